import { repeated } from '../check/schema/values';
import type { Fault } from '../check/schema/values';
import { counted, describeType, describeValue, listed, typeName } from '../check/schema/wording';
import { CORE_SCHEMA } from '../express';
import type { Schema } from '../express';
import { baseOf, definedChain, isAggregateType, originalOf } from '../express/dictionary/declarations';
import type { AggregateType, Type } from '../express/dictionary/declarations';
import type { Member } from '../express/dictionary/layout';
import type { Model } from '../model/model';
import { formatValue } from '../part21/format';
import { Typed } from '../part21/value';
import type { Instance, Value } from '../part21/value';
import { checkArguments } from './arguments';
import { detach } from './deletion';
import type { Consequence, DeleteMode } from './deletion';
import { EditError } from './edit-error';
import type { Subject } from './edit-error';
import { parseInstance, toValue } from './input';
import type { Input } from './input';
import { Judge, withValue } from './judge';
import type { Owner } from './judge';
import { blankInstance, legalLayout } from './new-instance';
import { chosenType } from './type-path';

/** An aggregate: an attribute, or what `path` leads to inside it. An ARRAY has its own indices; all else counts from 0. */
export interface AggregatePath {
  readonly id: number;
  /** `name`, or `entity.name` where a complex instance has two of that name. */
  readonly attribute: string;
  readonly path?: readonly number[];
}

/** The options of `new Editor`. */
export interface EditorOptions {
  /** Lets required attributes be unset and aggregates be too short, as while a script builds an instance. */
  readonly unfinished?: boolean;
}

interface Aggregate {
  readonly instance: Instance;
  readonly member: Member;
  readonly subject: Subject;
  readonly items: readonly Value[];
  readonly type: AggregateType;
  readonly owner: Owner;
  /** The index of the first element. */
  readonly first: number;
  /** The attribute's value with other items here. */
  readonly rebuild: (items: Value) => Value;
}

/** An array is written out in full, so its bounds must not ask for more than memory holds. */
const LARGEST_ARRAY = 1 << 20;

/**
 * Changes a model, checking each change against the schema's structure: types, references, selects, bounds and
 * uniqueness. A change that is refused throws `EditError` and leaves all as it was.
 */
export class Editor {
  private readonly judge: Judge;
  private readonly unfinished: boolean;

  constructor(
    readonly model: Model,
    readonly schema: Schema = CORE_SCHEMA,
    options: EditorOptions = {},
  ) {
    checkArguments('new Editor', { model, schema, options });
    this.judge = new Judge(model, schema);
    this.unfinished = options.unfinished ?? false;
  }

  /** @internal An attribute's value, with its declaration. */
  attribute(id: number, attribute: string) {
    checkArguments('Editor.attribute', { id, attribute });
    const instance = this.instance(id);
    if (instance.damaged) throw new EditError('is damaged, so only its whole text can be replaced', { id });
    const { member, subject } = this.memberOf(instance, attribute);
    return { instance, member, subject, value: instance.records[member.record].values[member.index] ?? null };
  }

  /** The value of an attribute, by its name in the schema. `entity.attribute` tells two of one name apart. */
  get(id: number, attribute: string): Value {
    checkArguments('Editor.get', { id, attribute });
    return this.attribute(id, attribute).value;
  }

  /** Changes an attribute. `null` unsets it. */
  set(id: number, attribute: string, input: Input): void {
    checkArguments('Editor.set', { id, attribute });
    const { instance, member, subject } = this.attribute(id, attribute);
    const changed = withValue(instance, member, toValue(input, typeOf(member), this.schema, subject));
    refuse(this.judge.fault(changed, member, this.unfinished), subject);
    this.write(() => this.model.replace(changed));
  }

  /**
   * Several entities make a complex instance, with their supertypes added. Attributes that are not given stay unset,
   * even if they are required. Returns the number, which is the next free one unless `id` is given.
   */
  create(entity: string | readonly string[], attributes: Record<string, Input> = {}, id = this.model.nextId): number {
    checkArguments('Editor.create', { entity, attributes, id });
    let instance = blankInstance([entity].flat(), id, this.schema, this.judge);
    const given = Object.entries(attributes).map(([name, input]) => {
      const { member, subject } = this.memberOf(instance, name);
      instance = withValue(instance, member, toValue(input, typeOf(member), this.schema, subject));
      return { member, subject };
    });
    for (const { member, subject } of given) refuse(this.judge.fault(instance, member, this.unfinished), subject);
    return this.add(instance);
  }

  /** @internal What `create` takes for these entities, in the order of the file. */
  attributesOf(entities: readonly string[]): Member[] {
    checkArguments('Editor.attributesOf', { entities });
    const { records } = this.judge.layoutOf(blankInstance(entities, 0, this.schema, this.judge));
    return records.flatMap(({ parameters }) => parameters).filter(({ effective }) => effective.kind !== 'derived');
  }

  /** `text` is what follows `#12=` in a file. */
  createFromText(text: string, id = this.model.nextId): number {
    checkArguments('Editor.createFromText', { text, id });
    return this.add(this.checked(parseInstance(id, text, { id })));
  }

  /** Gives an instance another entity or number of parameters, or mends a damaged one. */
  replaceWithText(id: number, text: string): void {
    checkArguments('Editor.replaceWithText', { id, text });
    this.instance(id);
    const instance = this.checked(parseInstance(id, text, { id }));
    this.write(() => this.model.replace(instance));
  }

  /** What `delete(id, 'detach')` would do to each referrer. */
  previewDelete(id: number): Consequence[] {
    checkArguments('Editor.previewDelete', { id });
    return this.detached(id).flatMap(({ consequences }) => consequences);
  }

  /** Deletes an instance. It is refused while others refer to it, unless `mode` says what to do with them. */
  delete(id: number, mode: DeleteMode = 'refuse'): void {
    checkArguments('Editor.delete', { id });
    const entity = typeName(this.judge.typeOf(this.instance(id)));
    if (!['refuse', 'detach', 'dangle'].includes(mode))
      throw new EditError(`cannot be deleted with "${mode}": expected refuse, detach or dangle`, { id, entity });
    const referrers = mode === 'dangle' ? [] : this.detached(id).map(({ instance }) => instance);
    if (mode === 'refuse' && referrers.length > 0) {
      const numbers = referrers.map((each) => `#${each.id}`);
      throw new EditError(`cannot be deleted, since it is used by ${listed(numbers, 'and')}`, { id, entity });
    }
    this.write(() => {
      for (const referrer of referrers) if (!referrer.damaged) this.model.replace(referrer);
      this.model.delete(id);
    });
  }

  /** The elements of an aggregate, its kind, and the index of the first. */
  elements(aggregate: AggregatePath): { items: readonly Value[]; kind: AggregateType['kind']; first: number } {
    checkArguments('Editor.elements', { aggregate });
    const { items, type, first } = this.aggregate(aggregate);
    return { items, kind: type.kind, first };
  }

  /** Puts an element before the one at `index`, or else at the end. */
  insert(aggregate: AggregatePath, input: Input, index?: number): void {
    checkArguments('Editor.insert', { aggregate, index: index ?? 0 });
    const at = this.aggregate(aggregate);
    if (at.type.kind === 'array') throw new EditError('is an array, so its elements can only be replaced', at.subject);
    const position = index === undefined || index === at.items.length ? at.items.length : positionOf(at, index);
    const element = toValue(input, at.type.element, this.schema, at.subject);
    this.writeItems(at, at.items.toSpliced(position, 0, element), element);
  }

  /** Changes the element at `index`. */
  replace(aggregate: AggregatePath, index: number, input: Input): void {
    checkArguments('Editor.replace', { aggregate, index });
    const at = this.aggregate(aggregate);
    const element = toValue(input, at.type.element, this.schema, at.subject);
    this.writeItems(at, at.items.with(positionOf(at, index), element), element);
  }

  /** Takes out the element at `index`. In an ARRAY it is unset instead. */
  remove(aggregate: AggregatePath, index: number): void {
    checkArguments('Editor.remove', { aggregate, index });
    const at = this.aggregate(aggregate);
    const position = positionOf(at, index);
    this.writeItems(at, at.type.kind === 'array' ? at.items.with(position, null) : at.items.toSpliced(position, 1));
  }

  /**
   * Makes an empty aggregate an element of an ARRAY or LIST of selects, and returns its path. `typePath` names the
   * defined types from the select down to the aggregate. An ARRAY takes it at `index`; a LIST at `index` if it has
   * such an element, and else at its end. A new ARRAY has all its elements, unset.
   */
  createNested(aggregate: AggregatePath, index: number, typePath: readonly string[]): AggregatePath {
    checkArguments('Editor.createNested', { aggregate, index, typePath });
    const at = this.aggregate(aggregate);
    const { items, subject, type } = at;
    if (type.kind !== 'array' && type.kind !== 'list')
      throw new EditError(`is a ${type.kind}, but only an array or a list has indices`, subject);
    if (!Number.isInteger(index)) throw new EditError(`has no element ${index}`, subject);
    const chosen = chosenType(type.element, typePath, this.schema, subject);
    const element = new Typed(chosen.name.toUpperCase(), this.empty(at.instance, chosen, chosen, subject));
    const appends = type.kind === 'list' && (index < 0 || index >= items.length);
    const position = appends ? items.length : positionOf(at, index);
    this.writeItems(at, items.toSpliced(position, 1, element), element, true);
    return { ...aggregate, path: [...(aggregate.path ?? []), at.first + position] };
  }

  private instance(id: number): Instance {
    const instance = this.model.get(id);
    if (!instance) throw new EditError('does not exist', { id });
    return instance;
  }

  private memberOf(instance: Instance, name: string): { member: Member; subject: Subject } {
    const layout = this.judge.layoutOf(instance);
    const whole = { id: instance.id, entity: typeName(this.judge.typeOf(instance)) };
    const [own, owner] = name.toLowerCase().split('.').reverse();
    const subject = { ...whole, attribute: own };
    const declared = owner
      ? this.schema.entity(owner)?.lineage.flatMap(({ attributes }) => attributes.filter((each) => each.name === own))
      : undefined;
    const member = owner ? declared?.[0] && layout.members.get(originalOf(declared[0])) : layout.member(own);
    if (member && member.index >= 0) return { member, subject };
    if (member) throw new EditError(`is ${member.effective.kind}, so the file does not hold it`, subject);
    const known = layout.records.flatMap(({ parameters }) => parameters.map(({ effective }) => effective.name));
    const hint =
      layout.unknown.length > 0
        ? `${this.schema.name} has no entity ${listed(layout.unknown, 'or')}`
        : `it has ${listed(known, 'and') || 'none'}`;
    throw new EditError(`is not one of its attributes: ${hint}`, subject);
  }

  private checked(parsed: Instance): Instance {
    let instance = parsed;
    for (const [record, { name, entity, parameters }] of legalLayout(
      parsed,
      this.schema,
      this.judge,
    ).records.entries()) {
      const { values } = parsed.records[record];
      const whole = { id: parsed.id, entity: name };
      if (entity && values.length !== parameters.length)
        throw new EditError(`has ${counted(values.length, 'parameter')}, but expected ${parameters.length}`, whole);
      for (const member of parameters) {
        const subject = { ...whole, attribute: member.effective.name };
        instance = withValue(instance, member, toValue(values[member.index], typeOf(member), this.schema, subject));
        refuse(this.judge.fault(instance, member, this.unfinished), subject);
      }
    }
    return instance;
  }

  private add(instance: Instance): number {
    const { id } = instance;
    if (!Number.isSafeInteger(id) || id < 1) throw new EditError('is no instance number', { id });
    if (this.model.typeOf(id)) throw new EditError('exists already', { id });
    this.write(() => this.model.insert(instance));
    return id;
  }

  private detached(id: number) {
    this.instance(id);
    const referrers = this.model.referrers(id).filter((each) => each !== id);
    return referrers.map((each) => detach(this.instance(each), id, this.schema, this.judge));
  }

  private empty(instance: Instance, type: Type, owner: Owner, subject: Subject): Value[] {
    const base = baseOf(type);
    if (base.kind !== 'array') return [];
    const [low, high] = this.judge.bounds(instance, base, definedChain(type).at(-1) ?? owner);
    const length = low === undefined || high === undefined ? 0 : high - low + 1;
    if (length > LARGEST_ARRAY) throw new EditError(`would be an array of ${length} elements: too many`, subject);
    return Array.from({ length }, () => null);
  }

  private aggregate({ id, attribute, path = [] }: AggregatePath): Aggregate {
    const { instance, member, subject, value } = this.attribute(id, attribute);
    const open = (value: Value, type: Type, from: Pick<Aggregate, 'owner' | 'subject' | 'rebuild'>): Aggregate => {
      const named = value instanceof Typed && this.schema.type(value.name);
      if (named) return open(value.value, named, { ...from, rebuild: (v) => from.rebuild(new Typed(value.name, v)) });
      const base = baseOf(type);
      if (!isAggregateType(base) || (value !== null && !Array.isArray(value)))
        throw new EditError(
          `is ${describeValue(value)}, and no aggregate: it takes ${describeType(type)}`,
          from.subject,
        );
      const owner = definedChain(type).at(-1) ?? from.owner;
      const first = base.kind === 'array' ? (this.judge.bounds(instance, base, owner)[0] ?? 1) : 0;
      const items = value ?? this.empty(instance, type, owner, from.subject);
      return { ...from, instance, member, items, type: base, owner, first };
    };
    return path.reduce(
      (outer, index) => {
        const position = positionOf(outer, index);
        return open(outer.items[position], outer.type.element, {
          owner: outer.owner,
          subject: { ...subject, attribute: `${outer.subject.attribute}[${index}]` },
          rebuild: (inner) => outer.rebuild(outer.items.with(position, inner)),
        });
      },
      open(value, typeOf(member), { owner: member.effective.owner, subject, rebuild: (whole) => whole }),
    );
  }

  /** Faults that the attribute had before do not count, or it could not be mended or filled one element at a time. */
  private writeItems(at: Aggregate, items: Value[], element: Value = null, unfinished = this.unfinished): void {
    const { instance, member, subject } = at;
    const changed = withValue(instance, member, at.rebuild(items));
    if (element !== null) refuse(this.judge.elementFault(changed, element, at.type.element, at.owner), subject);
    for (const lenient of unfinished ? [true] : [true, false]) {
      const fault = this.judge.fault(changed, member, lenient);
      if (!fault) continue;
      if (!this.judge.fault(instance, member, lenient)) refuse(fault, { ...subject, attribute: member.effective.name });
      // A check stops at its first fault, so the old one would hide this.
      if (element !== null && (at.type.unique || at.type.kind === 'set') && occursTwice(element, items))
        refuse(repeated(element), subject);
    }
    this.write(() => this.model.replace(changed));
  }

  /** Outside a transaction, each change is one of its own. */
  private write(change: () => void): void {
    if (this.model.depth > 0) return change();
    this.model.begin();
    change();
    this.model.commit();
  }
}

export function typeOf({ effective, original }: Member): Type {
  return (effective.kind === 'derived' ? original : effective).type;
}

function refuse(fault: Fault | undefined, subject: Subject): void {
  if (fault) throw new EditError(fault.text, { ...subject, attribute: `${subject.attribute}${fault.path ?? ''}` });
}

function occursTwice(element: Value, items: readonly Value[]): boolean {
  const text = formatValue(element);
  return items.filter((item) => formatValue(item) === text).length > 1;
}

function positionOf({ items, first, subject }: Aggregate, index: number): number {
  if (Number.isInteger(index) && index >= first && index < first + items.length) return index - first;
  const range = items.length === 0 ? 'it is empty' : `its indices run from ${first} to ${first + items.length - 1}`;
  throw new EditError(`has no element ${index}: ${range}`, subject);
}
