/** The B-spline basis along one parameter. */
export class Knots {
  /** The number of control points that it weighs. */
  readonly count: number;
  readonly first: number;
  readonly last: number;
  /** The distinct knots from `first` to `last`. */
  readonly distinct: readonly number[];
  /** Those at which the spline is only continuous, ends included. */
  readonly sharp: readonly number[];
  /** After `locate`: the basis functions that are not zero, and their derivatives. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private span: number;

  /** `knots` holds each value as often as its multiplicity. It need not be clamped. */
  constructor(
    readonly degree: number,
    readonly knots: readonly number[],
  ) {
    this.count = knots.length - degree - 1;
    this.first = knots[degree];
    this.last = knots[this.count];
    this.distinct = knots.filter((t, i) => t >= this.first && t <= this.last && t !== knots[i - 1]);
    this.sharp = knots.filter(
      (t, i) =>
        t !== knots[i - 1] &&
        (t === this.first || t === this.last || (t > this.first && t < this.last && knots[i + degree - 1] === t)),
    );
    this.values = new Float64Array(degree + 1);
    this.slopes = new Float64Array(degree + 1);
    this.span = degree;
  }

  /** Fills `values` and `slopes` by the Cox-de Boor recurrence; returns the first control point they apply to. */
  locate(t: number): number {
    const { degree, knots, values, slopes } = this;
    const span = t >= knots[this.span] && t < knots[this.span + 1] ? this.span : (this.span = this.findSpan(t));
    values[0] = 1;
    for (let order = 1; order <= degree; order++) {
      let carried = 0;
      let previous = 0;
      for (let i = 0; i < order; i++) {
        const high = knots[span + i + 1];
        const low = knots[span + i + 1 - order];
        const share = values[i] / (high - low);
        values[i] = carried + (high - t) * share;
        carried = (t - low) * share;
        slopes[i] = order * (previous - share);
        previous = share;
      }
      values[order] = carried;
      slopes[order] = order * previous;
    }
    return span - degree;
  }

  private findSpan(t: number): number {
    const { knots } = this;
    let low = this.degree;
    let high = this.count;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (t >= knots[middle] && knots[middle] < this.last) low = middle;
      else high = middle;
    }
    return low;
  }
}

/** Control points as x·w, y·w, z·w, w. */
export function homogeneous(points: readonly (readonly number[])[], weights?: readonly number[]): Float64Array {
  const packed = new Float64Array(points.length * 4);
  for (let i = 0; i < points.length; i++) {
    const weight = weights ? weights[i] : 1;
    for (let k = 0; k < 3; k++) packed[4 * i + k] = points[i][k] * weight;
    packed[4 * i + 3] = weight;
  }
  return packed;
}
