import type { Work } from '../base/work';
import type { Model } from '../model/model';
import type { ExchangeFile } from '../part21/exchange-file';
import { formatInstance, formatRecord } from '../part21/format';
import { isIntact } from '../part21/value';

/** How an instance differs between two versions. */
export type DifferenceKind = 'added' | 'removed' | 'changed';

/** An instance that differs between two versions, with its text in each. */
export interface Difference {
  readonly id: number;
  readonly kind: DifferenceKind;
  readonly before?: string;
  readonly after?: string;
}

/** A header entity that differs between two versions, with its text in each. */
export interface HeaderDifference {
  readonly entity: string;
  readonly before?: string;
  readonly after?: string;
}

const ROWS_PER_STEP = 2048;

/** Layout, comments and spelling make no difference: `1.0` is `1.`. */
function isSame(a: ExchangeFile, rowA: number, b: ExchangeFile, rowB: number): boolean {
  const [start, end] = [a.table.starts[rowA], a.table.ends[rowA]];
  const shift = b.table.starts[rowB] - start;
  if (end + shift === b.table.ends[rowB]) {
    let at = start;
    while (at < end && a.bytes[at] === b.bytes[at + shift]) at++;
    if (at === end) return true;
  }
  const [before, after] = [a.decode(rowA), b.decode(rowB)];
  return isIntact(before) && isIntact(after) && formatInstance(before) === formatInstance(after);
}

function headerDifferences(a: ExchangeFile, b: ExchangeFile): HeaderDifference[] {
  const textOf = ({ header }: ExchangeFile, entity: string) =>
    header.flatMap((record) => (record.name === entity ? `${formatRecord(record)};` : [])).join('\n') || undefined;
  return [...new Set([...a.header, ...b.header].map(({ name }) => name))]
    .map((entity) => ({ entity, before: textOf(a, entity), after: textOf(b, entity) }))
    .filter(({ before, after }) => before !== after);
}

/** Two versions, instance by instance. It holds both files and the numbers that differ; text is made page by page. */
export class Comparison {
  readonly header: readonly HeaderDifference[];

  private constructor(
    private readonly before: Model,
    private readonly after: Model,
    private readonly ids: Float64Array,
    readonly counts: Readonly<Record<DifferenceKind, number>>,
    readonly namesDiffer: boolean,
  ) {
    this.header = headerDifferences(before.file, after.file);
  }

  /** Of two models without edits. */
  static *of(before: Model, after: Model, namesDiffer: boolean): Work<Comparison> {
    const [a, b] = [before.file, after.file];
    const rows = a.table.count + b.table.count;
    const counts = { added: 0, removed: 0, changed: 0 };
    const ids = [];
    for (let row = 0; row < a.table.count; row++) {
      if (row % ROWS_PER_STEP === 0) yield row / rows;
      const other = b.table.rowOf(a.table.ids[row]);
      if (other >= 0 && isSame(a, row, b, other)) continue;
      counts[other < 0 ? 'removed' : 'changed']++;
      ids.push(a.table.ids[row]);
    }
    for (let row = 0; row < b.table.count; row++) {
      if (row % ROWS_PER_STEP === 0) yield (a.table.count + row) / rows;
      if (a.table.rowOf(b.table.ids[row]) < 0) ids.push(b.table.ids[row]);
    }
    counts.added = ids.length - counts.removed - counts.changed;
    return new Comparison(before, after, new Float64Array(ids).sort(), counts, namesDiffer);
  }

  /** How many instances differ. */
  get size(): number {
    return this.ids.length;
  }

  /** In the order of their numbers, from index `first`. Each text is cut after `textLimit` characters. */
  page(first = 0, max = 100, textLimit = Infinity): Difference[] {
    return Array.from(this.ids.subarray(first, first + max), (id) => {
      const [before, after] = [this.before.textOf(id, textLimit), this.after.textOf(id, textLimit)];
      return { id, kind: before === undefined ? 'added' : after === undefined ? 'removed' : 'changed', before, after };
    });
  }
}
