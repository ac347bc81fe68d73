import type { InstanceType } from '../value';

const LARGEST_INT32 = 2 ** 31 - 1;

/** Where each instance is in the file: one row per instance, in file order, held in typed arrays. */
export class InstanceTable {
  count = 0;
  highestId = 0;
  /** Doubles only if a number needs them: one read from such an array makes all that it is stored in slower. */
  ids: Int32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;
  typeNumbers: Uint32Array;
  /** The position of the `#`. */
  starts: Uint32Array;
  /** The position after the `;`. */
  ends: Uint32Array;
  readonly types: InstanceType[] = [];
  private readonly typesByKey = new Map<string, number>();
  /** Row + 1 by instance number, with open addressing: numbers may be sparse and huge. */
  private slots = new Int32Array(1);
  /** By type number: the first and the last row of that type, or -1. */
  private firstRows = new Int32Array(0);
  private lastRows = new Int32Array(0);

  constructor(capacity: number) {
    this.ids = new Int32Array(capacity);
    this.typeNumbers = new Uint32Array(capacity);
    this.starts = new Uint32Array(capacity);
    this.ends = new Uint32Array(capacity);
  }

  typeNumber(names: readonly string[], complex: boolean): number {
    const key = `${complex ? '(' : ''}${names.join(' ')}`;
    let number = this.typesByKey.get(key);
    if (number === undefined) this.typesByKey.set(key, (number = this.types.push({ names, complex }) - 1));
    return number;
  }

  add(id: number, type: number, start: number, end: number): void {
    if (this.count === this.ids.length) this.grow();
    const row = this.count++;
    if (id > LARGEST_INT32 && this.ids instanceof Int32Array) this.ids = new Float64Array(this.ids);
    this.ids[row] = id;
    this.typeNumbers[row] = type;
    this.starts[row] = start;
    this.ends[row] = end;
    if (id > this.highestId) this.highestId = id;
  }

  /** Builds the look-up by number. The first instance with a number keeps it; later ones leave the table. */
  finish(onDuplicate: (firstRow: number, start: number, end: number) => void): void {
    const { ids, typeNumbers, starts, ends } = this;
    const slots = (this.slots = new Int32Array(2 ** Math.ceil(Math.log2(this.count * 2 + 2))));
    const firstRows = (this.firstRows = new Int32Array(this.types.length).fill(-1));
    const lastRows = (this.lastRows = new Int32Array(this.types.length).fill(-1));
    let kept = 0;
    for (let row = 0; row < this.count; row++) {
      let slot = ids[row] & (slots.length - 1);
      if (slots[slot] !== 0) slot = this.slotOf(ids[row]);
      if (slots[slot] !== 0) {
        onDuplicate(slots[slot] - 1, starts[row], ends[row]);
        continue;
      }
      const type = typeNumbers[row];
      if (lastRows[type] < 0) firstRows[type] = kept;
      lastRows[type] = kept;
      if (kept < row) for (const column of [ids, typeNumbers, starts, ends]) column[kept] = column[row];
      slots[slot] = ++kept;
    }
    this.count = kept;
  }

  /** In file order. `wanted` holds 1 at the number of each type that is meant. */
  idsOfTypes(wanted: Uint8Array): number[] {
    const { ids, typeNumbers, firstRows, lastRows } = this;
    // Most questions are about a rare type, which files write in one place or not at all.
    let first = this.count, last = -1; // prettier-ignore
    for (let type = 0; type < lastRows.length; type++) {
      if (wanted[type] === 0 || lastRows[type] < 0) continue;
      first = Math.min(first, firstRows[type]);
      last = Math.max(last, lastRows[type]);
    }
    const found = [];
    for (let row = first; row <= last; row++) if (wanted[typeNumbers[row]] === 1) found.push(ids[row]);
    return found;
  }

  /** -1 if no instance has this number. */
  rowOf(id: number): number {
    const row = this.slots[id & (this.slots.length - 1)] - 1;
    return row < 0 || this.ids[row] === id ? row : this.slots[this.slotOf(id)] - 1;
  }

  private slotOf(id: number): number {
    const { slots, ids } = this;
    const mask = slots.length - 1;
    // Dense numbers land in their own slot. After a collision the stride depends on the whole number.
    let slot = id & mask;
    let stride = 0;
    while (slots[slot] !== 0 && ids[slots[slot] - 1] !== id) {
      stride ||= (Math.imul(id ^ (id / 2 ** 32), 0x9e3779b1) >>> 7) | 1;
      slot = (slot + stride) & mask;
    }
    return slot;
  }

  private grow(): void {
    const capacity = Math.ceil(this.count * 1.5) + 16;
    const copy = <T extends Float64Array | Int32Array | Uint32Array>(from: T, to: T) => (to.set(from), to);
    this.ids = copy(this.ids, this.ids instanceof Int32Array ? new Int32Array(capacity) : new Float64Array(capacity));
    this.typeNumbers = copy(this.typeNumbers, new Uint32Array(capacity));
    this.starts = copy(this.starts, new Uint32Array(capacity));
    this.ends = copy(this.ends, new Uint32Array(capacity));
  }
}
