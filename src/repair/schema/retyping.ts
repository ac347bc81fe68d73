import { baseOf, isAggregateType } from '../../express/dictionary/declarations';
import type { SelectType, Type } from '../../express/dictionary/declarations';
import { choicesOf } from '../../express/dictionary/selects';
import { Enum, Int, Ref, Typed } from '../../part21/value';
import type { Value } from '../../part21/value';
import { targetsOf } from '../edits';
import { MAX_TYPE_DEPTH, mapElements } from './attribute-types';
import type { Conformance, Slot } from './conformance';

const TRUTHS = { t: ['t', 'true'], f: ['f', 'false'], u: ['u', 'unknown'] };

/** Without the differences between British and American spelling, or between blanks and underscores. */
const spelling = (word: string) =>
  word.toLowerCase().replace(/[^a-z0-9]/g, '').replace('meter', 'metre').replace('color', 'colour').replace('ized', 'ised'); // prettier-ignore

function itemFor(value: Value, type: Type): Value | undefined {
  const word = value instanceof Enum ? value.name : value;
  if (typeof word !== 'string') return undefined;
  const item =
    type.kind === 'enumeration'
      ? [...type.items].find((each) => spelling(each) === spelling(word))
      : Object.entries(TRUTHS).find(([, words]) => words.includes(spelling(word)))?.[0];
  return item === undefined ? undefined : new Enum(item.toUpperCase());
}

/** Writes the value of a parameter in the form that its type asks for, where that says the same. */
export class Retyping {
  constructor(
    private readonly conformance: Conformance,
    private readonly slot: Slot,
  ) {}

  /** The very same value if it is right, or cannot be made so. */
  as(type: Type, value: Value, depth = 0): Value {
    if (depth > MAX_TYPE_DEPTH || value === null || this.fits(type, value)) return value;
    const base = baseOf(type);
    if (isAggregateType(base) && Array.isArray(value))
      return mapElements(value, (element) => this.as(base.element, element, depth + 1));
    const other = this.converted(base, value, depth + 1);
    return other !== undefined && this.fits(type, other) ? other : value;
  }

  private fits(type: Type, value: Value): boolean {
    return !this.conformance.partFault(this.slot, type, value);
  }

  private converted(base: Type, value: Value, depth: number): Value | undefined {
    if (base.kind === 'select') return this.chosen(base, value, depth);
    if (value instanceof Typed)
      return this.as(base, value.value instanceof Int && base.kind === 'real' ? value.value.value : value.value, depth);
    if (isAggregateType(base)) return [this.as(base.element, value, depth)];
    if (Array.isArray(value)) return value.length === 1 ? this.as(base, value[0], depth) : undefined;
    if (base.kind === 'integer') return Number.isSafeInteger(value) ? new Int(value as number) : undefined;
    if (base.kind === 'string') return value instanceof Int ? String(value.value) : undefined;
    return itemFor(value, base);
  }

  /** With the name of the one choice that it can be, or of the measure that its entity or its unit calls for. */
  private chosen(select: SelectType, value: Value, depth: number): Value | undefined {
    const inner = value instanceof Typed ? value.value : value;
    if (inner instanceof Ref) return inner;
    if (Array.isArray(inner) && inner.length === 1 && this.fits(select, inner[0])) return inner[0];
    const { types, incomplete } = choicesOf(select);
    const readings = [...types].flatMap((choice) => {
      const kind = baseOf(choice).kind;
      const plain = inner instanceof Int && kind === 'real' ? inner.value : inner;
      // The name says what was meant; without one, a number is no text.
      const isNamed = value instanceof Typed && value.name === choice.name.toUpperCase();
      const read = isNamed ? this.as(choice, plain, depth) : plain;
      return this.fits(choice, read) ? new Typed(choice.name.toUpperCase(), read) : [];
    });
    const named = readings.find(({ name }) => value instanceof Typed && name === value.name);
    if (named || incomplete) return named;
    if (readings.length === 1) return readings[0];
    const measures = this.measures();
    const called = readings.filter(({ name }) => measures.has(name));
    return called.length === 1 ? called[0] : undefined;
  }

  /** ISO 10303-41 names a measure, its unit and its measure with unit alike. */
  private measures(): Set<string> {
    const { conformance, slot } = this;
    const names = [slot.id, ...targetsOf(conformance.model, slot.id)].flatMap((id) => conformance.namesOf(id));
    return new Set(names.map((name) => name.replace(/(_MEASURE_WITH)?_UNIT$/, '_MEASURE')));
  }
}
