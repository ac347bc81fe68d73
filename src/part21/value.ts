/** The values an exchange file can hold. A plain `number` is a REAL, a `string` is decoded text, `null` is `$`. */
export type Value = null | number | string | Int | Ref | Enum | Binary | Typed | Derived | Unreadable | Value[];

/** A number written without a decimal point. */
export class Int {
  constructor(readonly value: number) {}
}

/** A reference to an instance, such as `#12`. */
export class Ref {
  constructor(readonly id: number) {}
}

/** An item of an enumeration such as `.NAME.`, in upper case. Booleans and logicals are the items T, F and U. */
export class Enum {
  constructor(readonly name: string) {}
}

/** A binary value such as `"0FF"`, held as a string of `0` and `1`. */
export class Binary {
  constructor(readonly bits: string) {}
}

/** A value with the name of its type, such as `LENGTH_MEASURE(2.5)`. */
export class Typed {
  constructor(
    readonly name: string,
    readonly value: Value,
  ) {}
}

/** `*`: a subtype derives this attribute. */
export class Derived {
  readonly derived = true;
}

/** A parameter that is no Part 21 value, such as `-1.#IND`. It never stands in for zero. */
export class Unreadable {
  constructor(readonly text: string) {}
}

export const DERIVED = new Derived();
export const TRUE = new Enum('T');
export const FALSE = new Enum('F');

/** An entity name, in upper case, with its parameters. */
export interface EntityRecord {
  readonly name: string;
  readonly values: readonly Value[];
}

/** One numbered entity instance of a file, such as `#12=LINE(…)`, with its values decoded. */
export interface Instance {
  readonly id: number;
  /** Written as `(A(..) B(..))`: each record then holds only its own attributes. Otherwise there is one record. */
  readonly complex: boolean;
  readonly records: readonly EntityRecord[];
  /** The text broke off or is malformed, so parameters may be missing. A syntax problem says where. */
  readonly damaged?: boolean;
}

/** What all instances written with the same entity names share. */
export interface InstanceType {
  readonly names: readonly string[];
  readonly complex: boolean;
}

export function simpleInstance(id: number, name: string, values: readonly Value[]): Instance {
  return { id, complex: false, records: [{ name, values }] };
}

/** Calls `visit` with every instance number that the values refer to, at any depth. */
export function forEachReference(values: readonly Value[], visit: (id: number) => void): void {
  for (const value of values) {
    if (value instanceof Ref) visit(value.id);
    else if (Array.isArray(value)) forEachReference(value, visit);
    else if (value instanceof Typed) forEachReference([value.value], visit);
  }
}

/** The values with each one, at any depth, replaced by what `change` makes of it. */
export function mapValues(values: readonly Value[], change: (value: Value) => Value): Value[] {
  return values.map((value) => {
    if (Array.isArray(value)) return mapValues(value, change);
    return value instanceof Typed ? new Typed(value.name, mapValues([value.value], change)[0]) : change(value);
  });
}

function isReadable(value: Value): boolean {
  if (Array.isArray(value)) return value.every(isReadable);
  return value instanceof Typed ? isReadable(value.value) : !(value instanceof Unreadable);
}

/** Whether all of its text was understood, so that writing it anew loses nothing. */
export function isIntact({ records, damaged }: Pick<Instance, 'records' | 'damaged'>): boolean {
  return !damaged && records.every((record) => record.values.every(isReadable));
}
