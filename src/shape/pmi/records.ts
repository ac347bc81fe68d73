import { MultiMap } from '../../base/multi-map';
import { Entity, Unusable } from '../../entities/entity';
import type { Model } from '../../model/model';
import { Enum, Typed, forEachReference } from '../../part21/value';
import type { Value } from '../../part21/value';

// PMI has subtypes beyond counting, and each edition adds more, so they are told by their names.

export const idsLike = (model: Model, pattern: RegExp): number[] =>
  model.idsWhere(({ names }) => names.some((name) => pattern.test(name)));

export const isLike = (model: Model, id: number, pattern: RegExp): boolean =>
  model.typeOf(id)?.names.some((name) => pattern.test(name)) ?? false;

/** The attributes that `name` declares. In a simple instance they follow `inherited` others. */
export function declared(model: Model, id: number, name: string, inherited = 0): Entity {
  const instance = model.get(id);
  if (!instance) throw new Unusable(id, `#${id} is not in the file`);
  const { complex, records } = instance;
  const values = complex ? records.find((record) => record.name === name)?.values : records[0].values.slice(inherited);
  return new Entity(model, instance, values ?? []);
}

export function nameOf(model: Model, id: number): string {
  return declared(model, id, 'REPRESENTATION_ITEM').text(0);
}

/** Those in one attribute, be it a reference, a list or a typed list. */
export function referencesIn({ values }: Entity, index: number): number[] {
  const ids: number[] = [];
  forEachReference(values.slice(index, index + 1), (id) => ids.push(id));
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

type Attribute = readonly [entity: string, inherited: number, index: number];

/** As `relation`, for attributes that follow inherited ones. Each is given as to `declared`, with its index there. */
export function subtypeRelation(
  model: Model,
  pattern: RegExp,
  from: Attribute,
  to?: Attribute,
): MultiMap<number, number> {
  const map = new MultiMap<number, number>();
  for (const id of idsLike(model, pattern)) {
    const read = ([name, inherited, index]: Attribute) => referencesIn(declared(model, id, name, inherited), index);
    const targets = to ? read(to) : [id];
    for (const key of read(from)) for (const target of targets) map.add(key, target);
  }
  return map;
}

/** For all instances whose names match: what attribute `to` refers to, by what attribute `from` does. */
export function relation(
  model: Model,
  pattern: RegExp,
  name: string,
  from: number,
  to?: number,
): MultiMap<number, number> {
  return subtypeRelation(model, pattern, [name, 0, from], to === undefined ? undefined : [name, 0, to]);
}
