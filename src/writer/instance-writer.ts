import type { Attribute, EntityName } from '../entities/attributes';
import { record } from '../entities/records';
import type { Values } from '../entities/records';
import { FARTHEST } from '../geometry/tolerances';
import type { EntityRecord } from '../part21/value';
import type { Units } from '../shape/units';

/** A record of a file in another format. Lines count from 1. */
export interface SourceRecord {
  /** As a reader of that format would name it: `FACE FC267`, `Trimmed surface (144) D37`. */
  readonly label: string;
  readonly line: number;
  readonly lastLine?: number;
}

/** What was given is no curve, surface or topology. The message goes on from a label: "FACE F1: " + "it has no boundary." */
export class Unwritable extends Error {
  constructor(
    message: string,
    /** The record at fault, if it has one and that is not the one being translated. */
    readonly record?: SourceRecord,
  ) {
    super(message);
  }
}

/** A number that can be written. Adding zero takes the sign off a negative zero. */
export function real(value: number): number {
  if (!(Math.abs(value) < FARTHEST)) throw new Unwritable(`its geometry has a number out of range (${value}).`);
  return value + 0;
}

/** Where new instances go: into the text of a translation, or into a model. Each method returns an instance's number. */
export abstract class InstanceWriter {
  protected written = new WeakMap<object, number>();

  /** Those in which lengths and angles are written. They are always given in millimetres and radians. */
  constructor(readonly units: Pick<Units, 'length' | 'angle'> = { length: 1, angle: 1 }) {}

  /** Of a simple instance if there is one record. */
  protected abstract write(records: readonly EntityRecord[]): number;

  add<Name extends EntityName>(name: Name, values: Values<Attribute<Name>>): number {
    return this.write([record(name, values)]);
  }

  /** Of `partialRecord`s, in any order. */
  addComplex(...records: EntityRecord[]): number {
    return this.write(records.sort((a, b) => (a.name < b.name ? -1 : 1)));
  }

  /** The instance for an object, written when it is first asked for. */
  once(key: object, write: () => number): number {
    let id = this.written.get(key);
    if (id === undefined) this.written.set(key, (id = write()));
    return id;
  }

  /** What `work` writes comes from this record. Only a translation keeps track of that. */
  from<Result>(_record: SourceRecord | undefined, work: () => Result): Result {
    return work();
  }
}
