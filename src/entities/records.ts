import { FALSE, Ref, TRUE } from '../part21/value';
import type { EntityRecord, Value } from '../part21/value';
import { ownPositionsOf, positionsOf } from './attributes';
import type { Attribute, EntityName, OwnAttribute, Positions } from './attributes';

/** A value as code gives it. A boolean becomes `.T.` or `.F.`. */
export type Given = Value | boolean;

/** Every attribute, but a name or description that is left out is an empty text. */
export type Values<Key extends string> = { readonly [Each in Exclude<Key, Wording>]: Given } & {
  readonly [Each in Extract<Key, Wording>]?: Given;
};
type Wording = 'name' | 'description';

export const ref = (id: number): Ref => new Ref(id);
export const refs = (ids: readonly number[]): Ref[] => ids.map(ref);

export const asValue = (given: Given): Value => (given === true ? TRUE : given === false ? FALSE : given);

function inOrder(positions: Positions<string>, given: Readonly<Record<string, Given | undefined>>): Value[] {
  return Object.keys(positions).map((key) => (given[key] === undefined ? '' : asValue(given[key])));
}

/** The record of a simple instance. */
export function record<Name extends EntityName>(name: Name, values: Values<Attribute<Name>>): EntityRecord {
  return { name, values: inOrder(positionsOf(name), values) };
}

/** One record of a complex instance, which holds the entity's own attributes only. */
export function partialRecord<Name extends EntityName>(name: Name, values: Values<OwnAttribute<Name>>): EntityRecord {
  return { name, values: inOrder(ownPositionsOf(name), values) };
}
