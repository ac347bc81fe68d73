import type { InstanceType } from './value';

/** Where each instance is in the file: one row per instance, in file order, held in typed arrays. */
export class InstanceTable {
  count = 0;
  highestId = 0;
  ids: Float64Array;
  typeNumbers: Uint32Array;
  /** The position of the `#`. */
  starts: Uint32Array;
  /** The position after the `;`. */
  ends: Uint32Array;
  readonly types: InstanceType[] = [];
  private readonly typesByKey = new Map<string, number>();
  /** Row + 1 by instance number, with open addressing: numbers may be sparse and huge. */
  private slots = new Uint32Array(1);

  constructor(capacity: number) {
    this.ids = new Float64Array(capacity);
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
    this.ids[row] = id;
    this.typeNumbers[row] = type;
    this.starts[row] = start;
    this.ends[row] = end;
    if (id > this.highestId) this.highestId = id;
  }

  /** Builds the look-up by number. The first instance with a number keeps it; later ones leave the table. */
  finish(onDuplicate: (firstRow: number, start: number, end: number) => void): void {
    const { ids, typeNumbers, starts, ends } = this;
    this.slots = new Uint32Array(2 ** Math.ceil(Math.log2(this.count * 2 + 2)));
    let kept = 0;
    for (let row = 0; row < this.count; row++) {
      const slot = this.slotOf(ids[row]);
      if (this.slots[slot]) {
        onDuplicate(this.slots[slot] - 1, starts[row], ends[row]);
        continue;
      }
      if (kept < row) for (const column of [ids, typeNumbers, starts, ends]) column[kept] = column[row];
      this.slots[slot] = ++kept;
    }
    this.count = kept;
  }

  /** -1 if no instance has this number. */
  rowOf(id: number): number {
    return this.slots[this.slotOf(id)] - 1;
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
    const copy = <T extends Float64Array | Uint32Array>(from: T, to: T) => (to.set(from), to);
    this.ids = copy(this.ids, new Float64Array(capacity));
    this.typeNumbers = copy(this.typeNumbers, new Uint32Array(capacity));
    this.starts = copy(this.starts, new Uint32Array(capacity));
    this.ends = copy(this.ends, new Uint32Array(capacity));
  }
}
