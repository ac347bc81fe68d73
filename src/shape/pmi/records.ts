import { MultiMap } from '../../base/multi-map';
import { inheritedCount, ownPositionsOf } from '../../entities/attributes';
import type { EntityName, OwnAttribute } from '../../entities/attributes';
import { Entity, Unusable } from '../../entities/entity';
import type { Model } from '../../model/model';
import { Enum, Typed, forEachReference } from '../../part21/value';
import type { Value } from '../../part21/value';

// PMI has subtypes beyond counting, and each edition adds more, so they are told by their names.

export const idsLike = (model: Model, pattern: RegExp): number[] =>
  model.idsWhere(({ names }) => names.some((name) => pattern.test(name)));

export const isLike = (model: Model, id: number, pattern: RegExp): boolean =>
  model.typeOf(id)?.names.some((name) => pattern.test(name)) ?? false;

/** The attributes that `name` declares. In a simple instance they follow `inherited` others: more, if it has a second supertype. */
export function declared<Name extends EntityName>(
  model: Model,
  id: number,
  name: Name,
  inherited = inheritedCount(name),
): Entity<OwnAttribute<Name>> {
  const instance = model.get(id);
  if (!instance) throw new Unusable(id, `#${id} is not in the file`);
  const { complex, records } = instance;
  const values = complex ? records.find((record) => record.name === name)?.values : records[0].values.slice(inherited);
  return new Entity(model, instance, values ?? [], ownPositionsOf(name));
}

export function nameOf(model: Model, id: number): string {
  return declared(model, id, 'REPRESENTATION_ITEM').text('name');
}

/** Those in one attribute, be it a reference, a list or a typed list. */
export function referencesIn<Key extends string>(entity: Entity<Key>, key: NoInfer<Key>): number[] {
  const ids: number[] = [];
  forEachReference([entity.value(key) ?? null], (id) => ids.push(id));
  return ids;
}

/** The enumeration items in a value, at any depth. */
export function enumerationsIn(value: Value | undefined): string[] {
  if (value instanceof Typed) return enumerationsIn(value.value);
  if (Array.isArray(value)) return value.flatMap(enumerationsIn);
  return value instanceof Enum ? [value.name] : [];
}

export const inWords = (name: string): string => name.toLowerCase().replaceAll('_', ' ');
export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** An attribute, with the entity that declares it. */
type Declared = { [Name in EntityName]: readonly [entity: Name, attribute: OwnAttribute<Name>] }[EntityName];

/** For all instances whose names match: what `to` refers to, or else the instance, by what `from` refers to. */
export function subtypeRelation(
  model: Model,
  pattern: RegExp,
  from: Declared,
  to?: Declared,
): MultiMap<number, number> {
  const map = new MultiMap<number, number>();
  for (const id of idsLike(model, pattern)) {
    const read = ([name, key]: Declared) => referencesIn(declared(model, id, name), key as never);
    const targets = to ? read(to) : [id];
    for (const key of read(from)) for (const target of targets) map.add(key, target);
  }
  return map;
}

/** The same for two attributes of one entity. */
export function relation<Name extends EntityName>(
  model: Model,
  pattern: RegExp,
  name: Name,
  from: OwnAttribute<Name>,
  to?: OwnAttribute<Name>,
): MultiMap<number, number> {
  return subtypeRelation(model, pattern, [name, from] as Declared, to && ([name, to] as Declared));
}
