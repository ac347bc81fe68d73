import type { Model } from '../model/model';
import { Enum, Int, Ref, Typed } from '../part21/value';
import type { EntityRecord, Instance, Value } from '../part21/value';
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

/** The most specific of the instance's names that the table has. */
export function dispatch<T>(
  model: Model,
  id: number,
  table: Readonly<Record<string, T>>,
  what: string,
): { name: string; read: T } {
  const type = model.typeOf(id);
  if (!type) throw new Unusable(id, `#${id} is not in the file`);
  if (!type.complex && Object.hasOwn(table, type.names[0])) return { name: type.names[0], read: table[type.names[0]] };
  for (const name of ancestry(type)) if (Object.hasOwn(table, name)) return { name, read: table[name] };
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
  let values: Value[] = [];
  for (let i = line.length - 1; i >= 0; i--) {
    const own = records.find((record) => record.name === line[i])?.values;
    if (own) values = values.concat(own);
    else if (line[i] === 'REPRESENTATION_ITEM') values.push('');
  }
  return values;
}

/** The attributes of an instance by position, as its simple form would list them, however it is written. */
export class Entity {
  constructor(
    readonly model: Model,
    readonly instance: Instance,
    readonly values: readonly Value[],
  ) {}

  /** The instance as a `name`, which it must be. */
  static read(model: Model, id: number, name: string): Entity {
    const instance = model.get(id);
    if (!instance) throw new Unusable(id, `#${id} is not in the file`);
    const { records } = instance;
    if (records[0].name !== name && !isA(model, id, name)) {
      throw new Unusable(id, `#${id} is ${one(records[0].name)}, not ${one(name)}`);
    }
    return new Entity(model, instance, instance.complex ? inSimpleOrder(records, name) : records[0].values);
  }

  /** For an entity with subtypes beyond counting: a simple instance is taken on trust. */
  static readAny(model: Model, id: number, name: string): Entity {
    const instance = model.get(id);
    return instance && !instance.complex
      ? new Entity(model, instance, instance.records[0].values)
      : Entity.read(model, id, name);
  }

  get id(): number {
    return this.instance.id;
  }

  is(name: string): boolean {
    return isA(this.model, this.id, name);
  }

  /** The attributes that only this part of a complex instance has. */
  own(name: string): Entity | undefined {
    const record = this.instance.complex ? this.instance.records.find((part) => part.name === name) : undefined;
    return record && new Entity(this.model, this.instance, record.values);
  }

  /** The instance that an attribute refers to, as a `name`. */
  follow(index: number, name: string): Entity {
    return Entity.read(this.model, this.ref(index), name);
  }

  ref(index: number): number {
    const value = this.values[index];
    if (value instanceof Ref) return value.id;
    throw this.lacks('a reference', index);
  }

  optionalRef(index: number): number | undefined {
    const value = this.values[index];
    return value instanceof Ref ? value.id : undefined;
  }

  refs(index: number): number[] {
    return this.toRefs(this.list(index), index);
  }

  /** The references in a list; whatever else is there, or in place of the list, is passed over. */
  someRefs(index: number): number[] {
    const list = this.values[index];
    const ids = [];
    for (let i = 0; Array.isArray(list) && i < list.length; i++) {
      const value = list[i];
      if (value instanceof Ref) ids.push(value.id);
    }
    return ids;
  }

  number(index: number): number {
    return this.toNumber(this.values[index], index);
  }

  numbers(index: number): number[] {
    return this.toNumbers(this.list(index), index);
  }

  numberRows(index: number): number[][] {
    return this.list(index).map((row) => this.toNumbers(this.toList(row, index), index));
  }

  refRows(index: number): number[][] {
    return this.list(index).map((row) => this.toRefs(this.toList(row, index), index));
  }

  list(index: number): readonly Value[] {
    return this.toList(this.values[index], index);
  }

  /** True unless the file says `.F.`. */
  flag(index: number): boolean {
    return this.enumeration(index) !== 'F';
  }

  enumeration(index: number): string | undefined {
    const value = this.values[index];
    return value instanceof Enum ? value.name : undefined;
  }

  text(index: number): string {
    const value = this.values[index];
    const plain = value instanceof Typed ? value.value : value;
    return typeof plain === 'string' ? plain.trim() : '';
  }

  toNumber(value: Value | undefined, index: number): number {
    if (typeof value === 'number') return value;
    if (value instanceof Int) return value.value;
    if (value instanceof Typed) return this.toNumber(value.value, index);
    throw this.lacks('a number', index);
  }

  private toNumbers(values: readonly Value[], index: number): number[] {
    const numbers = [];
    for (let i = 0; i < values.length; i++) numbers.push(this.toNumber(values[i], index));
    return numbers;
  }

  private toRefs(values: readonly Value[], index: number): number[] {
    const ids = [];
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!(value instanceof Ref)) throw this.lacks('a reference', index);
      ids.push(value.id);
    }
    return ids;
  }

  private toList(value: Value | undefined, index: number): readonly Value[] {
    if (Array.isArray(value)) return value;
    throw this.lacks('a list', index);
  }

  private lacks(what: string, index: number): Unusable {
    return new Unusable(this.id, `#${this.id} lacks ${what} in attribute ${index + 1}`);
  }
}
