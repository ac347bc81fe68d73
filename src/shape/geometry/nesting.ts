import { LIMITS, spelled } from '../../base/limits';
import { Unusable } from '../../entities/entity';

/** How large a point, curve or surface is, with all that it is made of. */
export interface Extent {
  /** What is used twice counts twice. */
  readonly pieces: number;
  readonly levels: number;
  readonly offsets: number;
}

interface Open {
  readonly id: number;
  readonly piecesBefore: number;
  /** The most among what it is made of. */
  levels: number;
  offsets: number;
}

const POINTS_PER_PIECE = 100;

/** Of a curve or surface that is made of no other. */
export const extentOfLeaf = (controlPoints: number): Extent => ({
  pieces: 1 + controlPoints / POINTS_PER_PIECE,
  levels: 1,
  offsets: 0,
});

/**
 * Watches geometry being read from other geometry. A few lines can define a curve by itself, or double it thirty times,
 * and neither shows in any single instance.
 */
export class Nesting {
  private readonly open: Open[] = [];
  /** Since the outermost was entered. What failed counts too, or the trying of alternatives would never end. */
  private pieces = 0;

  get isIdle(): boolean {
    return this.open.length === 0;
  }

  /** Runs `read`, which calls `include` for all that #id is made of. */
  measure<T>(id: number, what: string, isOffset: boolean, read: () => T): { value: T; extent: Extent } {
    const { open } = this;
    if (open.length === 0) this.pieces = 0;
    const entry = { id, piecesBefore: this.pieces, levels: 0, offsets: 0 };
    this.include({ pieces: 1, levels: 1, offsets: 0 });
    if (open.some((outer) => outer.id === id)) throw new Unusable(id, `the ${what} #${id} is defined by itself`);
    open.push(entry);
    let value;
    try {
      value = read();
      if (isOffset && ++entry.offsets > LIMITS.offsetNesting)
        this.refuse(`holds more than ${LIMITS.offsetNesting} offsets of offsets`);
    } finally {
      open.pop();
    }
    const extent = {
      pieces: Math.max(1, this.pieces - entry.piecesBefore),
      levels: entry.levels + 1,
      offsets: entry.offsets,
    };
    this.include({ ...extent, pieces: 0 });
    return { value, extent };
  }

  /** Counts something towards what is being read. */
  include(extent: Extent): void {
    if (this.open.length === 0) return;
    const { pieces, levels, offsets } = extent;
    const inner = this.open[this.open.length - 1];
    if ((this.pieces += pieces) > LIMITS.geometryPieces)
      this.refuse(`is made of more than ${spelled(LIMITS.geometryPieces)} pieces`);
    if (this.open.length + levels > LIMITS.geometryNesting)
      this.refuse(`is defined through more than ${LIMITS.geometryNesting} levels of other geometry`);
    inner.levels = Math.max(inner.levels, levels);
    inner.offsets = Math.max(inner.offsets, offsets);
  }

  includePoints(count: number): void {
    if (count > LIMITS.controlPoints && !this.isIdle)
      this.refuse(`has more than ${spelled(LIMITS.controlPoints)} control points`);
    this.include({ pieces: count / POINTS_PER_PIECE, levels: 0, offsets: 0 });
  }

  private refuse(problem: string): never {
    const { id } = this.open[0];
    throw new Unusable(id, `#${id} ${problem}, the most that Steplens evaluates`, true);
  }
}
