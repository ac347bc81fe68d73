import type { Model } from '../model/model';
import { Enum, Int, Ref, Typed } from '../part21/value';
import type { EntityRecord, Instance, Value } from '../part21/value';
import { ownPositionsOf, positionsOf } from './attributes';
import type { Attribute, EntityName, OwnAttribute, Positions } from './attributes';
import { ancestry, lineOf } from './lineage';

/** An instance cannot be turned into a shape. It is thrown as far as the face, edge or link that needs it. */
export class Unusable extends Error {
  /** `ours` if the file is in order and Steplens lacks the means. */
  constructor(
    readonly id: number,
    message: string,
    readonly ours = false,
  ) {
    super(message);
  }
}

/** The result, or why there is none. Any other exception is a bug of ours and goes on. */
export function attempt<T>(read: () => T): T | Unusable {
  try {
    return read();
  } catch (error) {
    return asUnusable(error);
  }
}

/** The result, or nothing if it is unusable: for what the view can do without. */
export function optional<T>(read: () => T): T | undefined {
  const result = attempt(read);
  return result instanceof Unusable ? undefined : result;
}

/** "a plane", "an edge_curve". */
export const one = (name: string): string => `${/^[aeio]/i.test(name) ? 'an' : 'a'} ${name.toLowerCase()}`;

/** For a `catch`: hands on what is no `Unusable`. */
export function asUnusable(error: unknown): Unusable {
  if (error instanceof Unusable) return error;
  throw error;
}

const NO_NAMES: ReadonlySet<string> = new Set();

/** Every name that the instance answers to. */
export function namesOf(model: Model, id: number): ReadonlySet<string> {
  const type = model.typeOf(id);
  return type ? ancestry(type) : NO_NAMES;
}

export function isA(model: Model, id: number, name: string): boolean {
  const type = model.typeOf(id);
  return type !== undefined && ancestry(type).has(name);
}

export function idsOf(model: Model, name: string): number[] {
  return model.idsWhere((type) => ancestry(type).has(name));
}

/** Reads each instance of an entity. One that is unusable costs only itself. */
export function forEachOf<Name extends EntityName>(
  model: Model,
  name: Name,
  read: (entity: EntityOf<Name>) => unknown,
): void {
  for (const id of idsOf(model, name)) optional(() => read(Entity.read(model, id, name)));
}

/** What to do with an instance, by its entity. */
export type ByEntity<Rest extends unknown[], Result> = {
  readonly [Name in EntityName]?: (entity: EntityOf<Name>, ...rest: Rest) => Result;
};

/** The most specific of the instance's names that the table has, with its function, which takes it as read by that name. */
export function dispatch<Rest extends unknown[], Result>(
  model: Model,
  id: number,
  byEntity: ByEntity<Rest, Result>,
  what: string,
): { name: EntityName; read: (entity: Entity, ...rest: Rest) => Result } {
  const name = mostSpecific(model, id, byEntity, what) as EntityName;
  return { name, read: byEntity[name] as (entity: Entity, ...rest: Rest) => Result };
}

function mostSpecific(model: Model, id: number, table: object, what: string): string {
  const type = model.typeOf(id);
  if (!type) throw new Unusable(id, `#${id} is not in the file`);
  if (!type.complex && Object.hasOwn(table, type.names[0])) return type.names[0];
  for (const name of ancestry(type)) if (Object.hasOwn(table, name)) return name;
  const name = type.names.join(' and ');
  const known = ancestry(type).size > 1 && !ancestry(type).has(what.toUpperCase());
  throw new Unusable(
    id,
    known ? `#${id} is ${one(name)}, not ${one(what)}` : `#${id} is ${one(name)}, which is not supported`,
    !known,
  );
}

function inSimpleOrder(records: readonly EntityRecord[], name: string): Value[] {
  const line = lineOf(name);
  const values: Value[] = [];
  for (let i = line.length - 1; i >= 0; i--) {
    let k = 0;
    while (k < records.length && records[k].name !== line[i]) k++;
    if (k < records.length) for (const value of records[k].values) values.push(value);
    else if (line[i] === 'REPRESENTATION_ITEM') values.push('');
  }
  return values;
}

export type EntityOf<Name extends EntityName> = Entity<Attribute<Name>>;

/** The attributes of an instance by name, however it is written. `values` are as its simple form would list them. */
export class Entity<in Key extends string = never> {
  constructor(
    readonly model: Model,
    readonly instance: Instance,
    readonly values: readonly Value[],
    private readonly positions: Positions<Key>,
  ) {}

  /** The instance as a `name`, which it must be. */
  static read<Name extends EntityName>(model: Model, id: number, name: Name): EntityOf<Name> {
    const instance = model.get(id);
    if (!instance) throw new Unusable(id, `#${id} is not in the file`);
    const { records } = instance;
    if (records[0].name !== name && !isA(model, id, name)) {
      throw new Unusable(id, `#${id} is ${one(records[0].name)}, not ${one(name)}`);
    }
    const values = instance.complex ? inSimpleOrder(records, name) : records[0].values;
    return new Entity(model, instance, values, positionsOf(name));
  }

  /** For an entity with subtypes beyond counting: a simple instance is taken on trust. */
  static readAny<Name extends EntityName>(model: Model, id: number, name: Name): EntityOf<Name> {
    const instance = model.get(id);
    return instance && !instance.complex
      ? new Entity(model, instance, instance.records[0].values, positionsOf(name))
      : Entity.read(model, id, name);
  }

  /** For an entity whose first attributes some writers leave out: positions are counted from the last. */
  static readFromEnd<Name extends EntityName>(model: Model, id: number, name: Name): EntityOf<Name> {
    const entity = Entity.read(model, id, name);
    const { instance, values } = entity;
    const keys = Object.keys(positionsOf(name));
    if (values.length === keys.length) return entity;
    const shifted = Object.fromEntries(keys.map((key, i) => [key, i + values.length - keys.length]));
    return new Entity(model, instance, values, shifted);
  }

  get id(): number {
    return this.instance.id;
  }

  is(name: string): boolean {
    return isA(this.model, this.id, name);
  }

  /** The same values under the names of a subtype or a like entity. Attributes that the instance lacks are absent. */
  as<Name extends EntityName>(name: Name): EntityOf<Name> {
    return new Entity(this.model, this.instance, this.values, positionsOf(name));
  }

  /** The attributes that only this part of a complex instance has. */
  own<Name extends EntityName>(name: Name): Entity<OwnAttribute<Name>> | undefined {
    const record = this.instance.complex ? this.instance.records.find((part) => part.name === name) : undefined;
    return record && new Entity(this.model, this.instance, record.values, ownPositionsOf(name));
  }

  /** Nothing if the instance has too few parameters. */
  value(key: Key): Value | undefined {
    return this.values[this.positions[key]];
  }

  /** The instance that an attribute refers to, as a `name`. */
  follow<Name extends EntityName>(key: Key, name: Name): EntityOf<Name> {
    return Entity.read(this.model, this.ref(key), name);
  }

  ref(key: Key): number {
    const value = this.values[this.positions[key]];
    if (value instanceof Ref) return value.id;
    throw this.lacks('a reference', key);
  }

  optionalRef(key: Key): number | undefined {
    const value = this.values[this.positions[key]];
    return value instanceof Ref ? value.id : undefined;
  }

  refs(key: Key): number[] {
    return this.toRefs(this.list(key), key);
  }

  /** The references in a list; whatever else is there, or in place of the list, is passed over. */
  someRefs(key: Key): number[] {
    const list = this.values[this.positions[key]];
    const ids = [];
    for (let i = 0; Array.isArray(list) && i < list.length; i++) {
      const value = list[i];
      if (value instanceof Ref) ids.push(value.id);
    }
    return ids;
  }

  number(key: Key): number {
    return this.toNumber(this.values[this.positions[key]], key);
  }

  numbers(key: Key): number[] {
    return this.toNumbers(this.list(key), key);
  }

  numberRows(key: Key): number[][] {
    return this.list(key).map((row) => this.toNumbers(this.toList(row, key), key));
  }

  refRows(key: Key): number[][] {
    return this.list(key).map((row) => this.toRefs(this.toList(row, key), key));
  }

  list(key: Key): readonly Value[] {
    return this.toList(this.values[this.positions[key]], key);
  }

  /** True unless the file says `.F.`. */
  flag(key: Key): boolean {
    return this.enumeration(key) !== 'F';
  }

  enumeration(key: Key): string | undefined {
    const value = this.values[this.positions[key]];
    return value instanceof Enum ? value.name : undefined;
  }

  text(key: Key): string {
    const value = this.values[this.positions[key]];
    const plain = value instanceof Typed ? value.value : value;
    return typeof plain === 'string' ? plain.trim() : '';
  }

  toNumber(value: Value | undefined, key: Key): number {
    if (typeof value === 'number') return value;
    if (value instanceof Int) return value.value;
    if (value instanceof Typed) return this.toNumber(value.value, key);
    throw this.lacks('a number', key);
  }

  private toNumbers(values: readonly Value[], key: Key): number[] {
    const numbers = [];
    for (let i = 0; i < values.length; i++) numbers.push(this.toNumber(values[i], key));
    return numbers;
  }

  private toRefs(values: readonly Value[], key: Key): number[] {
    const ids = [];
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!(value instanceof Ref)) throw this.lacks('a reference', key);
      ids.push(value.id);
    }
    return ids;
  }

  private toList(value: Value | undefined, key: Key): readonly Value[] {
    if (Array.isArray(value)) return value;
    throw this.lacks('a list', key);
  }

  private lacks(what: string, key: Key): Unusable {
    return new Unusable(this.id, `#${this.id} lacks ${what} in attribute ${this.positions[key] + 1}`);
  }
}
