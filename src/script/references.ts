/** What a script assigns to: as in a schema, but an attribute of an instance is changed in its model. */
import { originalOf } from '../express/dictionary/declarations';
import type { Attribute } from '../express/dictionary/declarations';
import type { Member } from '../express/dictionary/layout';
import { Aggregate, EntityValue, keyOf, plain, show } from '../express/evaluator/datum';
import type { Datum, Key } from '../express/evaluator/datum';
import { withAttribute } from '../express/evaluator/operations/entity-values';
import { describe, elementReference } from '../express/evaluator/statements/assignment';
import type { Reference } from '../express/evaluator/statements/assignment';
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

export interface ScriptReference extends Reference {
  readonly address?: Address;
}

/** A value that keeps doubling must stop the script before it stops the page. */
const MAX_SIZE = 1 << 22;

/** An aggregate in a model, as opposed to a copy of it: it shows later edits, and assigning to an element edits the model. */
export class Handle extends Aggregate {
  constructor(
    readonly reference: ScriptReference,
    { kind, bounds }: Aggregate,
  ) {
    super(kind, [], bounds);
  }

  override get items(): readonly Datum[] {
    const value = plain(this.reference.get());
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

/** The aggregate in the model, if the reference holds a handle of one; otherwise the reference itself. */
export function throughHandle(reference: ScriptReference): ScriptReference {
  const value = plain(reference.get());
  return value instanceof Handle ? value.reference : reference;
}

/** For a variable, a parameter or the result of a function. */
export function withinSize(name: string, datum: Datum): Datum {
  const value = plain(datum);
  if (typeof value === 'string' && value.length > MAX_SIZE)
    throw new Stop(`${name} has grown beyond ${MAX_SIZE} characters.`);
  if (value instanceof Aggregate && value.size > MAX_SIZE)
    throw new Stop(`${name} has grown beyond ${MAX_SIZE} elements.`);
  return datum;
}

export function referToAttribute(
  machine: Machine,
  of: ScriptReference,
  name: string,
  declared: Attribute | undefined,
): ScriptReference {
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

export function referToElement(machine: Machine, given: ScriptReference, index: number, last = index): ScriptReference {
  const of = throughHandle(given);
  const first = plain(of.get());
  const offset = first instanceof Aggregate && first.kind === 'array' ? index : index - 1;
  return {
    ...elementReference(of, index, last, machine.source.budget),
    address: of.address && { ...of.address, path: [...of.address.path, offset] },
  };
}
