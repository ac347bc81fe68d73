import { MultiMap } from '../base/multi-map';
import type { Work } from '../base/work';
import type { ExchangeFile } from '../part21/exchange-file';
import { scanReferences } from '../part21/scan/references';
import { forEachReference } from '../part21/value';
import type { Instance } from '../part21/value';
import type { Changes } from '../part21/writer';

const ROWS_PER_STEP = 4096;

function forEachTarget(instance: Instance, visit: (id: number) => void): void {
  for (const record of instance.records) forEachReference(record.values, visit);
}

/** Who refers to whom in a file, packed once. Forks of a model share it. */
export class ReferenceIndex {
  /** The rows that refer to row r are `sources[firsts[r]]` up to `sources[firsts[r + 1]]`. */
  private firsts = new Uint32Array();
  private sources = new Uint32Array();
  /** 1 for each row that refers to some other more than once. */
  private repeaters = new Uint8Array();
  /** Referrers of numbers that the file does not define. */
  private readonly dangling = new MultiMap<number, number>();

  constructor(private readonly file: ExchangeFile) {}

  /** Must have run to its end before the first question. */
  *build(): Work<this> {
    const { file } = this;
    const { table } = file;
    const firsts = new Uint32Array(table.count + 2);
    this.repeaters = new Uint8Array(table.count);
    const lastSource = new Int32Array(table.count).fill(-1);
    let pairs = new Uint32Array(table.count * 4 + 2);
    let length = 0;
    let source = 0;
    const link = (id: number) => {
      const target = table.rowOf(id);
      if (target < 0) {
        if (this.dangling.all(id).at(-1) !== table.ids[source]) this.dangling.add(id, table.ids[source]);
        return;
      }
      if (lastSource[target] === source) return void (this.repeaters[source] = 1);
      lastSource[target] = source;
      if (length === pairs.length) {
        const larger = new Uint32Array(length * 2);
        larger.set(pairs);
        pairs = larger;
      }
      pairs[length++] = target;
      pairs[length++] = source;
      firsts[target + 2]++;
    };
    for (; source < table.count; source++) {
      if (source % ROWS_PER_STEP === 0) yield source / table.count;
      if (!scanReferences(file.bytes, table.starts[source], table.ends[source], link))
        forEachTarget(file.decode(source), link);
    }

    for (let row = 2; row < firsts.length; row++) firsts[row] += firsts[row - 1];
    this.sources = new Uint32Array(length / 2);
    for (let i = 0; i < length; i += 2) this.sources[firsts[pairs[i] + 1]++] = pairs[i + 1];
    this.firsts = firsts;
    return this;
  }

  repeats(id: number): boolean {
    return this.repeaters[this.file.table.rowOf(id)] !== 0;
  }

  referrers(id: number): number[] {
    const { table } = this.file;
    const row = table.rowOf(id);
    if (row < 0) return [...(this.dangling.get(id) ?? [])];
    const found = [];
    for (let i = this.firsts[row]; i < this.firsts[row + 1]; i++) found.push(table.ids[this.sources[i]]);
    return found;
  }
}

/** The references of a model's edited instances, kept up edit by edit. */
export class EditedReferences {
  private readonly sources = new Map<number, Set<number>>();

  constructor(changes: Changes) {
    for (const instance of changes.values()) if (instance) this.add(instance);
  }

  add(instance: Instance): void {
    const { sources } = this;
    forEachTarget(instance, (id) => sources.set(id, (sources.get(id) ?? new Set<number>()).add(instance.id)));
  }

  remove(instance: Instance): void {
    forEachTarget(instance, (id) => this.sources.get(id)?.delete(instance.id));
  }

  referrers(id: number): Iterable<number> {
    return this.sources.get(id) ?? [];
  }
}
