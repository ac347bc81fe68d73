import { Binary } from '../../part21/value';
import type { Instance } from '../../part21/value';
import { baseOf } from '../dictionary/declarations';
import type { DefinedType, Type } from '../dictionary/declarations';
import type { Layout } from '../dictionary/layout';
import type { AggregateKind } from '../syntax/ast';

export const UNKNOWN = Symbol('UNKNOWN');
export type Logical = boolean | typeof UNKNOWN;

/** `null` is the indeterminate value, `?`. */
export type Plain = null | Logical | number | string | Binary | Item | Aggregate | EntityValue;

/** A value in an expression. None ever changes: assigning to an element or attribute makes a copy. */
export type Datum = Plain | Tagged;

/** A value with the type that TYPEOF could not tell from it: a defined type, or REAL for a whole number. */
export class Tagged {
  constructor(
    readonly type: Type,
    readonly value: Plain,
    /** Written with its type's name, as the choice from a select. */
    readonly chosen = false,
  ) {}
}

/** Of an enumeration; in lower case. */
export class Item {
  constructor(
    readonly name: string,
    readonly type?: DefinedType,
  ) {}
}

export type Bounds = readonly [number | null, number | null];
export type Key = string | number | boolean | null | typeof UNKNOWN;

/** @internal */
export class Aggregate {
  private knownKeys?: Set<Key>;

  /** The kind `aggregate` is that of `[a, b]`, which takes its kind from where it is used. */
  constructor(
    readonly kind: AggregateKind,
    private readonly elements: readonly Datum[],
    readonly bounds?: Bounds,
  ) {}

  get items(): readonly Datum[] {
    return this.elements;
  }

  get size(): number {
    return this.elements.length;
  }

  get firstIndex(): number {
    return this.kind === 'array' ? (this.bounds?.[0] ?? 1) : 1;
  }

  get ordered(): boolean {
    return this.kind !== 'set' && this.kind !== 'bag';
  }

  /** From 0. */
  at(offset: number): Datum {
    return offset < this.size ? (this.elements[offset] ?? null) : null;
  }

  has(key: Key): boolean {
    return (this.knownKeys ??= new Set(this.elements.map(keyOf))).has(key);
  }

  withBounds(bounds: Bounds | undefined): Aggregate {
    return new Aggregate(this.kind, this.elements, bounds);
  }
}

export const EMPTY_SET = new Aggregate('set', []);

let constructed = 0;

/** How many entity values expressions have built. */
export function constructedSoFar(): number {
  return constructed;
}

export class EntityValue {
  /** By member number, filled as attributes are read. */
  readonly values: (Datum | undefined)[];
  /** Decoded when the first attribute is read. */
  instance?: Instance;
  private knownKey?: string;

  /** A value that an expression builds gets a negative number. */
  constructor(
    readonly layout: Layout,
    readonly id = -++constructed,
  ) {
    this.values = new Array<Datum | undefined>(layout.members.size);
  }

  /** Whether they are one instance. */
  isSame(other: EntityValue): boolean {
    return this.id === other.id;
  }

  get key(): string {
    return (this.knownKey ??= `\0#${this.id}`);
  }
}

export function plain(datum: Datum): Plain {
  return datum instanceof Tagged ? datum.value : datum;
}

const REAL: Type = { kind: 'real' };

export function real(value: number): Datum {
  return Number.isInteger(value) ? new Tagged(REAL, value) : value;
}

/** A whole number is of the kind that its place declares. */
export const TO_NUMBER: Partial<Record<Type['kind'], (value: Datum) => Datum>> = {
  real(value) {
    if (typeof value === 'number') return real(value);
    return value instanceof Tagged && baseOf(value.type).kind === 'integer' ? new Tagged(REAL, value.value) : value;
  },
  integer: (value) => (value instanceof Tagged && value.type.kind === 'real' ? value.value : value),
};

/** Of a number: whether it is a REAL and no INTEGER. */
export function isReal(datum: Datum): boolean {
  if (!(datum instanceof Tagged)) return !Number.isInteger(datum);
  return baseOf(datum.type).kind === 'real' || !Number.isInteger(datum.value);
}

/** Whatever is no logical, `?` above all, counts as UNKNOWN. */
export function logical(datum: Datum): Logical {
  const value = plain(datum);
  return typeof value === 'boolean' ? value : UNKNOWN;
}

export function numberOf(datum: Datum): number | null {
  const value = plain(datum);
  return typeof value === 'number' ? value : null;
}

/** The same for two values just if they are instance equal. Strings, the commonest, are their own keys. */
export function keyOf(datum: Datum): Key {
  const value = plain(datum);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof EntityValue) return value.key;
  if (value instanceof Item) return `\0.${value.name}`;
  if (value instanceof Binary) return `\0%${value.bits}`;
  // Quoting would double the escapes at each level.
  const keys = value.items.map(keyOf).map((key) => (typeof key === 'string' ? `${key.length}'${key}` : String(key)));
  return `\0(${(value.ordered ? keys : keys.sort()).join()})`;
}

/** Choices from a select differ if their types do: a slant of 0 and a rotation of 0 are two elements of a set. */
export function elementKey(item: Datum): Key {
  const key = keyOf(item);
  return item instanceof Tagged && item.chosen && 'name' in item.type ? `\0${item.type.name}(${String(key)})` : key;
}

const MAX_SHOWN = 8;

/** For messages. */
export function show(datum: Datum): string {
  const value = plain(datum);
  if (value === null) return '?';
  if (value === UNKNOWN) return 'UNKNOWN';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string') return `'${value.length > 60 ? `${value.slice(0, 60)}…` : value}'`;
  if (value instanceof Item) return value.name;
  if (value instanceof Binary) return `%${value.bits}`;
  if (value instanceof EntityValue) {
    return value.id >= 0 ? `#${value.id}` : value.layout.records.map((record) => `${record.name}(…)`).join(' || ');
  }
  return `[${value.items.slice(0, MAX_SHOWN).map(show).join(', ')}${value.items.length > MAX_SHOWN ? ', …' : ''}]`;
}
