import { Box } from './box';

const LEAF_SIZE = 6;

interface Branch {
  readonly box: Box;
  /** Its part of the order. */
  readonly from: number;
  readonly to: number;
  halves?: readonly [Branch, Branch];
}

export function overlap(a: Box, b: Box, reach = 0): boolean {
  for (let k = 0; k < 3; k++) if (!(a.min[k] <= b.max[k] + reach && b.min[k] <= a.max[k] + reach)) return false;
  return true;
}

/** Finds the boxes near a box. A branch is split when a search first enters it, so what is never asked for is free. */
export class BoxTree {
  private readonly order: Uint32Array;
  private readonly root: Branch;

  constructor(readonly boxes: readonly Box[]) {
    this.order = Uint32Array.from(boxes.keys());
    this.root = this.branch(0, boxes.length);
  }

  /** The indexes of the boxes within `reach` of this one along every axis. */
  near(box: Box, reach = 0): number[] {
    const found = [];
    const stack = [this.root];
    for (let branch = stack.pop(); branch; branch = stack.pop()) {
      if (!overlap(branch.box, box, reach)) continue;
      if (branch.to - branch.from > LEAF_SIZE) {
        branch.halves ??= this.split(branch);
        stack.push(branch.halves[0], branch.halves[1]);
        continue;
      }
      for (let i = branch.from; i < branch.to; i++) {
        if (overlap(this.boxes[this.order[i]], box, reach)) found.push(this.order[i]);
      }
    }
    return found;
  }

  private branch(from: number, to: number): Branch {
    const box = new Box();
    for (let i = from; i < to; i++) {
      const part = this.boxes[this.order[i]];
      if (part.empty) continue;
      box.add(part.min);
      box.add(part.max);
    }
    return { box, from, to, halves: undefined };
  }

  /** Across the axis along which the centres spread most. */
  private split({ from, to }: Branch): [Branch, Branch] {
    const { boxes, order } = this;
    const centres = new Box();
    for (let i = from; i < to; i++) centres.add(boxes[order[i]].centre);
    const spreads = centres.max.map((high, k) => high - centres.min[k]);
    const axis = Math.max(0, spreads.indexOf(Math.max(...spreads)));
    const twiceMiddle = centres.min[axis] + centres.max[axis];
    let cut = from;
    for (let i = from; i < to; i++) {
      const index = order[i];
      if (!(boxes[index].min[axis] + boxes[index].max[axis] < twiceMiddle)) continue;
      order[i] = order[cut];
      order[cut++] = index;
    }
    if (cut === from || cut === to) cut = (from + to) >> 1;
    return [this.branch(from, cut), this.branch(cut, to)];
  }
}
