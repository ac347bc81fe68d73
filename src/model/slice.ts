import { HASH, ZERO, isBreak, isDigit } from '../part21/bytes';
import { ExchangeFile } from '../part21/exchange-file';
import { formatInstance } from '../part21/format';
import type { Reading } from '../part21/reading';
import { InstanceTable } from '../part21/scan/instance-table';
import { Scanner } from '../part21/scan/scanner';
import type { InstanceType } from '../part21/value';
import { Model } from './model';

/** Some instances of a model and all that they refer to, as plain data for another thread. */
export interface Slice {
  /** The text of the instances, back to back. It is not scanned again, since damaged text might then part elsewhere. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly ids: InstanceTable['ids'];
  readonly ends: Uint32Array<ArrayBuffer>;
  /** Places in `types`. */
  readonly typeNumbers: Uint32Array<ArrayBuffer>;
  readonly types: readonly InstanceType[];
  readonly usesShortNames: boolean;
  /** The file's. A slice has too little text to guess the same. */
  readonly reading: Reading;
  /** Numbers that are referred to and have no instance. */
  readonly absent: readonly number[];
}

const ENCODER = new TextEncoder();

/** Cuts slices from one state of a model. It decodes nothing: a `#` in a string at worst brings an instance too many. */
export class Slicer {
  /** By row: the number of the last cut that took it. */
  private readonly taken: Uint8Array;
  private cuts = 0;
  /** Those that are taken and have no row. */
  private readonly others = new Set<number>();
  /** Taken and not yet copied. Going depth first follows the order in which files are written, which the cache likes. */
  private readonly pending: number[] = [];
  private readonly rows = new InstanceTable(0);
  private absent: number[] = [];
  private text = new Uint8Array(1 << 16);
  private length = 0;

  constructor(private readonly model: Model) {
    this.taken = new Uint8Array(model.file.table.count);
  }

  cut(roots: readonly number[]): Slice {
    const { table, usesShortNames } = this.model.file;
    const { pending, rows } = this;
    this.clear();
    for (const id of roots) this.take(id);
    while (pending.length > 0) this.add(pending.pop() as number);
    return {
      bytes: this.text.slice(0, this.length),
      ids: rows.ids.slice(0, rows.count),
      ends: rows.ends.slice(0, rows.count),
      typeNumbers: rows.typeNumbers.slice(0, rows.count),
      types: table.types.map(({ names, complex }) => ({ names, complex })),
      usesShortNames,
      reading: this.model.file.derivedReading,
      absent: this.absent,
    };
  }

  private clear(): void {
    if (++this.cuts > 255) {
      this.taken.fill(0);
      this.cuts = 1;
    }
    this.others.clear();
    this.absent = [];
    this.pending.length = this.rows.count = this.length = 0;
  }

  private take(id: number): void {
    const row = this.model.file.table.rowOf(id);
    if (row < 0 ? this.others.has(id) : this.taken[row] === this.cuts) return;
    if (row < 0) this.others.add(id);
    else this.taken[row] = this.cuts;
    this.pending.push(id);
  }

  private add(id: number): void {
    const { file, changes } = this.model;
    const { bytes, table } = file;
    const start = this.length;
    const row = table.rowOf(id);
    const edited = changes.size > 0 ? changes.get(id) : undefined;
    if (edited) {
      const text = ENCODER.encode(formatInstance(edited));
      const names = edited.records.map((record) => record.name);
      this.copy(text, 0, text.length);
      this.rows.add(id, table.typeNumber(names, edited.complex), start, this.length);
    } else if (edited === undefined && row >= 0) {
      this.copy(bytes, table.starts[row], table.ends[row]);
      this.rows.add(id, table.typeNumbers[row], start, this.length);
    } else this.absent.push(id);
  }

  /** Appends the text of one instance, and takes those that it refers to. */
  private copy(bytes: Uint8Array, start: number, end: number): void {
    const needed = this.length + end - start;
    if (needed > this.text.length) {
      const larger = new Uint8Array(Math.ceil(1.5 * needed));
      larger.set(this.text);
      this.text = larger;
    }
    const { text } = this;
    let to = this.length;
    text[to++] = HASH;
    for (let at = start + 1; at < end;) {
      if ((text[to++] = bytes[at++]) !== HASH) continue;
      let id = 0;
      for (; at < end; at++) {
        const byte = bytes[at];
        if (isDigit(byte)) id = id * 10 + (byte - ZERO);
        else if (!isBreak(byte)) break;
        text[to++] = byte;
      }
      this.take(id);
    }
    this.length = to;
  }
}

/** A model in which each instance of the slice reads as it did in the whole. It has no header and no true lines. */
export function modelOf({ bytes, ids, ends, typeNumbers, types, usesShortNames, reading }: Slice): Model {
  const scanner = new Scanner(bytes, reading);
  const { table, words } = scanner;
  words.usesShortNames = usesShortNames;
  const numbers = types.map(({ names, complex }) => table.typeNumber(names, complex));
  for (let row = 0; row < ids.length; row++)
    table.add(ids[row], numbers[typeNumbers[row]], row > 0 ? ends[row - 1] : 0, ends[row]);
  return new Model(new ExchangeFile(scanner));
}
