import { Curve } from '../../../geometry/curve';
import type { Jet } from '../../../geometry/curve';
import { clamp, enclose, interval, subdivide } from '../../../geometry/interval';
import type { Interval } from '../../../geometry/interval';
import { GAUSS } from '../../../geometry/quadrature';
import { length } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { curveOf, segment, wholeSpline } from '../../../writer/forms';
import type { Arc } from '../../../writer/forms';
import type { SourceRecord } from '../../foreign/translation';

/** An arc with the parameters that IGES gives it, which surfaces made from it inherit. */
export interface Piece extends Arc {
  readonly first: number;
  readonly last: number;
  /** Where the two parameters are not proportional: the arc's for that of IGES, and its derivative. */
  readonly warp?: (t: number) => readonly [number, number];
}

export const asPiece = (arc: Arc, first = arc.from, last = arc.to): Piece => ({ ...arc, first, last });

export const pointOn = ({ curve, from, to }: Arc, share: number): Vec3 =>
  curveOf(curve).point(from + share * (to - from));

export function polylineThrough(points: readonly Vec3[], source?: SourceRecord): Arc {
  if (points.length <= 2) return segment(points[0], points[points.length - 1], source);
  return wholeSpline({ kind: 'spline', degree: 1, knots: [0, ...points.keys(), points.length - 1], points, source });
}

/** The index of the interval between ascending stops that holds the value, or of the nearest. */
function intervalOf(stops: readonly number[], value: number): number {
  let [low, high] = [0, stops.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (value >= stops[middle]) low = middle;
    else high = middle;
  }
  return low;
}

/** Pieces end to end, with IGES's parameter: each takes up as much of it as it has on its own. */
export class Path extends Curve {
  readonly kind = 'composite curve';
  readonly range: Interval;
  readonly stops: readonly number[];

  constructor(
    readonly pieces: readonly Piece[],
    first = pieces[0].first,
  ) {
    super();
    let reached = first;
    this.stops = [first, ...pieces.map((piece) => (reached += piece.last - piece.first))];
    this.range = interval(first, reached);
  }

  evaluate(t: number, out: Jet): void {
    const index = intervalOf(this.stops, t);
    const { curve, from, to, first, last, warp } = this.pieces[index];
    const past = t - this.stops[index];
    const pace = (to - from) / (last - first) || 0;
    const [own, rate] = warp?.(first + past) ?? [from + past * pace, pace];
    curveOf(curve).evaluate(own, out);
    for (let k = 3; k < 6; k++) out[k] *= rate;
  }

  override joints(from: number, to: number): number[] {
    const all = this.pieces.flatMap((piece, i) => {
      const inner = piece.to > piece.from ? (curveOf(piece.curve).joints?.(piece.from, piece.to) ?? []) : [];
      const pace = (piece.last - piece.first) / (piece.to - piece.from);
      return [this.stops[i], ...inner.map((t) => this.stops[i] + (t - piece.from) * pace)];
    });
    return all.filter((t) => t > from && t < to);
  }
}

/** Converts between the parameter of a bounded curve and the length along it. */
export class Odometer {
  readonly total: number;
  private readonly stops: number[];
  private readonly lengths: number[];

  constructor(private readonly curve: Curve) {
    const { first, last } = curve.range;
    const joints = enclose(first, curve.joints?.(first, last), last);
    this.stops = subdivide(joints, Math.max(2, Math.ceil(32 / joints.length)));
    let sum = 0;
    this.lengths = this.stops.map((t, i) => (sum += i > 0 ? this.between(this.stops[i - 1], t) : 0));
    this.total = sum;
  }

  lengthTo(t: number): number {
    const index = intervalOf(this.stops, t);
    return this.lengths[index] + this.between(this.stops[index], t);
  }

  parameterAt(way: number): number {
    const { stops, lengths } = this;
    const index = intervalOf(lengths, way);
    const [low, high] = [stops[index], stops[index + 1]];
    let t = low + (high - low) * ((way - lengths[index]) / (lengths[index + 1] - lengths[index]) || 0);
    for (let i = 0; i < 6; i++) {
      const speed = length(this.curve.derivative(t));
      if (speed > 0) t = clamp(t + (way - lengths[index] - this.between(low, t)) / speed, low, high);
    }
    return t;
  }

  private between(from: number, to: number): number {
    const speedAt = (place: number) => length(this.curve.derivative(from + place * (to - from)));
    return (to - from) * GAUSS.reduce((sum, [place, weight]) => sum + weight * speedAt(place), 0);
  }
}
