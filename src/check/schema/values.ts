import { NotEvaluable } from '../../express';
import type { Evaluator, InstanceSource, Schema } from '../../express';
import { definedChain, isAggregateType } from '../../express/dictionary/declarations';
import type { AggregateType, DefinedType, Entity, SelectType, Type } from '../../express/dictionary/declarations';
import type { Layout } from '../../express/dictionary/layout';
import { choicesOf } from '../../express/dictionary/selects';
import { numberOf } from '../../express/evaluator/datum';
import type { Expression, SimpleType } from '../../express/syntax/ast';
import { formatValue } from '../../part21/format';
import { Binary, Derived, Enum, Int, Ref, Typed, Unreadable } from '../../part21/value';
import type { InstanceType, Value } from '../../part21/value';
import type { Code } from '../finding';
import { STRUCTURE_CODES as CODES } from './codes';
import { counted, describeInstance, describeType, describeValue, expectedSize } from './wording';

/** What is wrong with one parameter. */
export interface Fault {
  readonly code: Code;
  /** Goes on from the attribute's name: "is $, but …". */
  readonly text: string;
  /** The way to the element, such as `[2][1]`. */
  readonly path?: string;
  /** An instance that it refers to. */
  readonly target?: number;
  /** The number that is referred to and has no instance. */
  readonly missing?: number;
  readonly isEmptyAggregate?: boolean;
  /** The value is only a text, or what was meant is beyond doubt. */
  readonly isHarmless?: boolean;
}

/** `id` is the instance that holds the value. A sound value costs no allocation. */
export type ValueCheck = (value: Value, id: number) => Fault | undefined;

type Owner = Entity | DefinedType;

/** Up to this size, comparing all pairs is faster than hashing. */
const SMALL_AGGREGATE = 12;

/** For a value that a check has turned down. */
function mismatch(value: Value, type: Type): Fault | undefined {
  if (value instanceof Unreadable) return undefined;
  const isBareMeasure = type.kind === 'select' && (typeof value === 'number' || value instanceof Int);
  return { ...faultOf(value, type), isHarmless: type.kind === 'string' || isBareMeasure };
}

function faultOf(value: Value, type: Type): Fault {
  const expected = describeType(type);
  if (value === null) return { code: CODES.missingValue, text: `is $, but ${expected} is required` };
  if (value instanceof Derived)
    return { code: CODES.derived, text: `is *, but it is not derived: expected ${expected}` };
  const isItem = value instanceof Enum && ['enumeration', 'boolean', 'logical'].includes(type.kind);
  const isWhole = value instanceof Int && type.kind === 'real';
  const code = isItem ? CODES.enumeration : isWhole ? CODES.integerForReal : CODES.wrongType;
  return { code, text: `is ${describeValue(value)}, but expected ${expected}` };
}

function uniquenessKey(value: Value): unknown {
  if (value instanceof Ref) return value.id;
  // What is absent or unreadable equals nothing.
  return value === null || value instanceof Unreadable ? NaN : formatValue(value);
}

function indexOfRepeat(items: readonly Value[]): number {
  if (items.length < 2) return -1;
  const keys = items.map(uniquenessKey);
  if (keys.length <= SMALL_AGGREGATE) return keys.findIndex((key, i) => i > 0 && keys.lastIndexOf(key, i - 1) >= 0);
  const seen = new Set();
  return keys.findIndex((key) => !Number.isNaN(key) && seen.size === seen.add(key).size);
}

/** Compiles each type, once, to a function that checks a parameter against it. */
export class ValueChecks {
  private readonly compiled = new Map<Type, ValueCheck>();

  constructor(
    private readonly schema: Schema,
    private readonly source: InstanceSource,
    /** A function where the instances change between checks, since an evaluator remembers them. */
    private readonly evaluator: Evaluator | (() => Evaluator),
    /** Passes aggregates that are still being filled: too short, or with elements unset. */
    private readonly unfinished = false,
  ) {}

  /** `owner` is where the type is written; its bounds may refer to that. */
  of(type: Type, owner: Owner): ValueCheck {
    let check = this.compiled.get(type);
    if (!check) {
      // A type may contain itself.
      this.compiled.set(type, (value, id) => check?.(value, id));
      this.compiled.set(type, (check = this.compile(type, owner)));
    }
    return check;
  }

  private compile(type: Type, owner: Owner): ValueCheck {
    if (isAggregateType(type)) return this.aggregate(type, owner);
    switch (type.kind) {
      case 'type':
        return this.of(type.underlying, type);
      case 'entity':
        return this.reference(type, (layout) => layout.entities.has(type));
      case 'select':
        return this.select(type);
      case 'real':
        return (value) => (typeof value === 'number' ? undefined : mismatch(value, type));
      case 'integer':
        return (value) => (value instanceof Int ? undefined : mismatch(value, type));
      case 'number':
        return (value) => (typeof value === 'number' || value instanceof Int ? undefined : mismatch(value, type));
      case 'string':
      case 'binary':
        return this.sequence(type, owner);
      case 'generic':
        return () => undefined;
      default: {
        const open = type.kind === 'enumeration' && type.extensible && this.schema.standIn !== undefined;
        const items = type.kind === 'enumeration' ? type.items : type.kind === 'boolean' ? 'tf' : 'tfu';
        const names = new Set(Array.from(items, (item) => item.toUpperCase()));
        return (value) =>
          value instanceof Enum && (open || names.has(value.name)) ? undefined : mismatch(value, type);
      }
    }
  }

  /** An instance of an unknown entity passes: it has its own finding, and may be a subtype of anything. */
  private reference(type: Type, admits: (layout: Layout) => boolean): ValueCheck {
    const { source, schema } = this;
    const admitted = new Set<InstanceType>();
    let last: InstanceType | undefined;
    return (value) => {
      if (!(value instanceof Ref)) return mismatch(value, type);
      const target = source.typeOf(value.id);
      if (!target) {
        return {
          code: CODES.dangling,
          missing: value.id,
          text: `refers to #${value.id}, which does not exist; expected ${describeType(type)}`,
        };
      }
      if (target !== last && !admitted.has(target)) {
        const layout = schema.layoutOf(target);
        if (layout.unknown.length === 0 && !admits(layout)) {
          const text = `refers to ${describeInstance(value.id, target)}, but expected ${describeType(type)}`;
          return { code: CODES.wrongReference, text, target: value.id };
        }
        admitted.add(target);
      }
      last = target;
      return undefined;
    };
  }

  private select(type: SelectType): ValueCheck {
    const { schema } = this;
    const { entities, types, extensible, incomplete } = choicesOf(type);
    const open = schema.standIn ? extensible : [];
    const anyEntity = incomplete || open.some((each) => each.entitiesOnly);
    const anyUnknownType = incomplete || open.some((each) => !each.entitiesOnly);
    const reference = this.reference(
      type,
      (layout) => anyEntity || [...layout.entities].some((each) => entities.has(each)),
    );
    const byName = new Map<string, ValueCheck>();
    return (value, id) => {
      if (!(value instanceof Typed)) return reference(value, id);
      let check = byName.get(value.name);
      if (!check) {
        const named = schema.type(value.name);
        if (!named) return anyUnknownType ? undefined : mismatch(value, type);
        if (!definedChain(named).some((each) => types.has(each))) return mismatch(value, type);
        byName.set(value.name, (check = this.of(named, named)));
      }
      return check(value.value, id);
    };
  }

  /** A bound or a width; `null` if there is none. */
  limit(expression: Expression | undefined, owner: Owner): (id: number) => number | null | NotEvaluable {
    if (!expression || expression.kind === '?') return () => null;
    if (expression.kind === 'integer') return () => expression.value;
    return (id) => {
      const evaluator = typeof this.evaluator === 'function' ? this.evaluator() : this.evaluator;
      const self = () => (owner.kind === 'entity' ? evaluator.instances.get(id) : null);
      return evaluator.attempt(() => numberOf(evaluator.within(owner, expression, self())));
    };
  }

  private sequence(type: SimpleType, owner: Owner): ValueCheck {
    const isString = type.kind === 'string';
    if (isString && !type.width) return (value) => (typeof value === 'string' ? undefined : mismatch(value, type));
    const widthOf = this.limit(type.width, owner);
    return (value, id) => {
      const content = isString ? value : value instanceof Binary && value.bits;
      if (typeof content !== 'string') return mismatch(value, type);
      const width = widthOf(id);
      if (width instanceof NotEvaluable) return unknownLimit(width);
      const { length } = [...content];
      if (width === null || length === width || (length < width && !type.fixed)) return undefined;
      const found = counted(length, isString ? 'character' : 'bit');
      return { code: CODES.width, text: `has ${found}, but expected ${type.fixed ? 'exactly' : 'at most'} ${width}` };
    };
  }

  private aggregate(type: AggregateType, owner: Owner): ValueCheck {
    const { kind } = type;
    const optional = type.optional || (this.unfinished && kind === 'array');
    const element = this.of(type.element, owner);
    const lowOf = this.limit(type.bounds?.[0], owner);
    const highOf = this.limit(type.bounds?.[1], owner);
    const unique = type.unique || kind === 'set';
    return (value, id) => {
      if (!Array.isArray(value)) return mismatch(value, type);
      const low = lowOf(id);
      const high = highOf(id);
      let mildest: Fault | undefined;
      for (let i = 0; i < value.length; i++) {
        const fault = optional && value[i] === null ? undefined : element(value[i], id);
        if (!fault) continue;
        const first = kind === 'array' && typeof low === 'number' ? low : 1;
        const placed = { ...fault, path: `[${first + i}]${fault.path ?? ''}` };
        // A number that only lacks its point or its type must not hide a fault that matters.
        if (fault.code !== CODES.integerForReal && !fault.isHarmless) return placed;
        mildest ??= placed;
      }
      const repeat = unique ? indexOfRepeat(value) : -1;
      if (repeat >= 0) return repeated(value[repeat]);
      if (low instanceof NotEvaluable) return mildest ?? unknownLimit(low);
      if (high instanceof NotEvaluable) return mildest ?? unknownLimit(high);
      if (kind !== 'array')
        return wrongSize(value.length, this.unfinished ? 0 : (low ?? 0), high ?? Infinity) ?? mildest;
      return (
        (low === null || high === null ? undefined : wrongSize(value.length, high - low + 1, high - low + 1)) ?? mildest
      );
    };
  }
}

export function repeated(item: Value): Fault {
  const target = item instanceof Ref ? item.id : undefined;
  const what = target === undefined ? describeValue(item) : `#${target}`;
  return { code: CODES.duplicate, text: `holds ${what} twice, but its elements must differ`, target };
}

function wrongSize(size: number, least: number, most: number): Fault | undefined {
  if (size >= least && size <= most) return undefined;
  const expected = expectedSize(size, least, most);
  const found = size === 0 ? 'is empty' : `has ${counted(size, 'element')}`;
  return { code: CODES.size, text: `${found}, but expected ${expected}`, isEmptyAggregate: size === 0 };
}

function unknownLimit({ liesInFile, message }: NotEvaluable): Fault | undefined {
  if (liesInFile) return undefined;
  return { code: CODES.notChecked, text: `has a bound that could not be evaluated: ${message}` };
}
