/** What can be assigned to. A place is found once, so the calls in `a[f(1)].b` run once however it is used. */
import { ANY, baseOf, isAggregateType, originalOf } from '../express/dictionary/declarations';
import type { Attribute, Type } from '../express/dictionary/declarations';
import type { Member } from '../express/dictionary/layout';
import { Aggregate, EntityValue, Item, Tagged, UNKNOWN, keyOf, plain, show } from '../express/evaluator/datum';
import type { Datum, Key } from '../express/evaluator/datum';
import { withAttribute } from '../express/evaluator/operations/entity-values';
import { indexed, withIndexed } from '../express/evaluator/operations/operators';
import { suggestion } from '../query/vocabulary';
import { Stop } from './errors';
import { Persistent } from './live-model';
import type { Machine } from './machine';

/** An attribute of an instance, or an aggregate within it: by an array's own indices, and otherwise from 0. */
export interface Address {
  readonly owner: Persistent;
  readonly member: Member;
  readonly path: readonly number[];
}

export interface Place {
  get(): Datum;
  set(value: Datum): void;
  readonly address?: Address;
}

/** A value that keeps doubling must stop the script before it stops the page. */
const MAX_SIZE = 1 << 22;

/** An aggregate in a model, as opposed to a copy of it: it shows later edits, and assigning to an element edits the model. */
export class Handle extends Aggregate {
  constructor(
    readonly place: Place,
    { kind, bounds }: Aggregate,
  ) {
    super(kind, [], bounds);
  }

  override get items(): readonly Datum[] {
    const value = plain(this.place.get());
    if (!(value instanceof Aggregate)) throw new Stop('The nested aggregate is no longer in its place.');
    return value.items;
  }

  override get size(): number {
    return this.items.length;
  }

  override at(offset: number): Datum {
    return this.items[offset] ?? null;
  }

  override has(key: Key): boolean {
    return this.items.some((item) => keyOf(item) === key);
  }

  override withBounds(): Aggregate {
    return this;
  }
}

/** The place of the aggregate that a variable holds a handle of; otherwise the place itself. */
export function behind(place: Place): Place {
  const value = plain(place.get());
  return value instanceof Handle ? value.place : place;
}

/** A changed aggregate is still the same choice from its select. */
export function retagged(before: Datum, after: Datum): Datum {
  return before instanceof Tagged ? new Tagged(before.type, plain(after), before.chosen) : after;
}

function admits(type: Type, datum: Datum): boolean {
  const [base, value] = [baseOf(type), plain(datum)];
  if (value === null || base.kind === 'generic' || base.kind === 'select') return true;
  if (isAggregateType(base)) return value instanceof Aggregate;
  switch (base.kind) {
    case 'entity':
      // Zero is what a look-up gives for no instance.
      return value instanceof EntityValue
        ? value.layout.entities.has(base) || value.layout.unknown.length > 0
        : value === 0;
    case 'integer':
      return Number.isInteger(value);
    case 'real':
    case 'number':
      return typeof value === 'number';
    case 'boolean':
    case 'logical':
      return typeof value === 'boolean' || value === UNKNOWN;
    case 'enumeration':
      return value instanceof Item;
    default:
      return base.kind !== 'string' || typeof value === 'string';
  }
}

export function describe(datum: Datum): string {
  const value = plain(datum);
  if (!(value instanceof Persistent)) return show(value);
  return `#${value.id} (${value.layout.records.map(({ name }) => name.toLowerCase()).join(' ')})`;
}

/** For a variable, a parameter or the result of a function. */
export function requireType(name: string, type: Type = ANY, datum: Datum): Datum {
  const value = plain(datum);
  if (!admits(type, datum))
    throw new Stop(
      `${name} is declared as ${'name' in type ? type.name : type.kind.toUpperCase()}, and cannot be ${describe(datum)}.`,
    );
  if (typeof value === 'string' && value.length > MAX_SIZE)
    throw new Stop(`${name} has grown beyond ${MAX_SIZE} characters.`);
  if (value instanceof Aggregate && value.size > MAX_SIZE)
    throw new Stop(`${name} has grown beyond ${MAX_SIZE} elements.`);
  return datum;
}

export function attributePlace(machine: Machine, of: Place, name: string, declared: Attribute | undefined): Place {
  const owner = of.get();
  if (!(owner instanceof EntityValue)) throw new Stop(`${show(owner)} is no instance, so it has no attribute ${name}.`);
  const { layout } = owner;
  const member = (declared && layout.members.get(originalOf(declared))) ?? layout.member(name);
  if (!member) {
    const names = [...layout.members.keys()].map((attribute) => attribute.name);
    throw new Stop(`${describe(owner)} has no attribute ${name}.${suggestion(name, names)}`);
  }
  const get = () => machine.source.instances.read(owner, member);
  if (!(owner instanceof Persistent))
    return { get, set: (value) => of.set(withAttribute(owner, member, value, machine.source)) };
  return { get, set: (value) => machine.changes.set(owner, member, value), address: { owner, member, path: [] } };
}

export function elementPlace(machine: Machine, given: Place, index: number, last = index): Place {
  const of = behind(given);
  const first = plain(of.get());
  const offset = first instanceof Aggregate && first.kind === 'array' ? index : index - 1;
  return {
    address: of.address && { ...of.address, path: [...of.address.path, offset] },
    get: () => indexed(of.get(), index, last),
    set(value) {
      const whole = of.get();
      const changed = withIndexed(whole, index, last, value, machine.source.budget);
      if (changed === undefined) throw new Stop(`${show(whole)} has no place ${index} for ${show(value)}.`);
      of.set(retagged(whole, changed));
    },
  };
}
