import { Box } from './box';
import { Curve } from './curve';
import type { Jet } from './curve';
import { confine, interval, repeatWithin, subdivide } from './interval';
import type { Interval } from './interval';
import type { Surface } from './surface';
import { CLOSURE } from './tolerances';
import { DIFFERENCE_STEP, PARAMETER_ROUNDING } from './tolerances/evaluation';
import type { Mat4 } from './transform';
import { addScaled, cross, distance, normalise, scale, subtract } from './vec3';
import type { Vec3 } from './vec3';

function rangeByEvaluation(curve: Curve, first: number, last: number): Interval {
  const points = subdivide([first, last], 8).map((t) => curve.point(t));
  return interval(first, last, distance(points[0], points[8]) < CLOSURE * Box.around(points).diagonal);
}

/** A curve made from another, whose parameter it keeps. */
export abstract class DerivedCurve extends Curve {
  range: Interval;

  constructor(readonly basis: Curve) {
    super();
    this.range = basis.range;
  }

  override joints(from: number, to: number): number[] {
    return this.basis.joints?.(from, to) ?? [];
  }

  override corners(from: number, to: number): number[] {
    return this.basis.corners?.(from, to) ?? [];
  }
}

/** The basis from `from` to `to`. If it runs against the basis, its parameter is that of the basis negated. */
export class TrimmedCurve extends Curve {
  readonly kind: string;
  readonly range: Interval;
  readonly sign: 1 | -1;

  constructor(
    readonly basis: Curve,
    from: number,
    to: number,
  ) {
    super();
    this.kind = basis.kind;
    this.sign = to < from ? -1 : 1;
    const { period } = basis.range;
    this.range = interval(
      this.sign * from,
      this.sign * to,
      period > 0 && Math.abs(to - from) >= period * (1 - PARAMETER_ROUNDING),
    );
  }

  evaluate(t: number, out: Jet): void {
    this.basis.evaluate(this.sign * t, out);
    for (let k = 3; k < 6; k++) out[k] *= this.sign;
  }

  override joints(from: number, to: number): number[] {
    return this.fromBasis('joints', from, to);
  }

  override corners(from: number, to: number): number[] {
    return this.fromBasis('corners', from, to);
  }

  private fromBasis(what: 'joints' | 'corners', from: number, to: number): number[] {
    if (this.sign > 0) return this.basis[what]?.(from, to) ?? [];
    return (this.basis[what]?.(-to, -from) ?? []).map((t) => -t).reverse();
  }
}

/** Bounded curves end to end. Segment n takes the parameters from n to n + 1. */
export class CompositeCurve extends Curve {
  readonly kind = 'composite curve';
  readonly range: Interval;

  constructor(readonly segments: readonly Curve[]) {
    super();
    this.range = interval(0, segments.length);
    this.range = rangeByEvaluation(this, 0, segments.length);
  }

  evaluate(t: number, out: Jet): void {
    t = confine(t, this.range);
    const index = Math.min(Math.floor(t), this.segments.length - 1);
    const { first, last } = this.segments[index].range;
    this.segments[index].evaluate(first + (t - index) * (last - first), out);
    for (let k = 3; k < 6; k++) out[k] *= last - first;
  }

  override joints(from: number, to: number): number[] {
    return this.gather('joints', from, to);
  }

  override corners(from: number, to: number): number[] {
    return this.gather('corners', from, to);
  }

  private gather(what: 'joints' | 'corners', from: number, to: number): number[] {
    const all = this.segments.flatMap((segment, index) => {
      const { first, last } = segment.range;
      return [index, ...(segment[what]?.(first, last) ?? []).map((t) => index + (t - first) / (last - first))];
    });
    return repeatWithin(all, this.range, from, to);
  }
}

/** The image of a curve under an affine map, which may flatten it. */
export class MappedCurve extends DerivedCurve {
  readonly kind = 'replica';

  constructor(
    basis: Curve,
    private readonly matrix: Mat4,
  ) {
    super(basis);
  }

  evaluate(t: number, out: Jet): void {
    this.basis.evaluate(t, out);
    const m = this.matrix;
    const x = out[0], y = out[1], z = out[2], dx = out[3], dy = out[4], dz = out[5]; // prettier-ignore
    for (let k = 0; k < 3; k++) {
      out[k] = m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k];
      out[3 + k] = m[k] * dx + m[4 + k] * dy + m[8 + k] * dz;
    }
  }
}

/** Lies `distance` away from its basis, in the direction of `reference` × tangent. */
export class OffsetCurve extends DerivedCurve {
  readonly kind = 'offset curve';

  constructor(
    basis: Curve,
    private readonly distance: number,
    private readonly reference: Vec3,
  ) {
    super(basis);
  }

  evaluate(t: number, out: Jet): void {
    const { first, last } = this.range;
    const step = DIFFERENCE_STEP * Math.min(last - first, 10);
    const [before, after] = [Math.max(t - step, first), Math.min(t + step, last)];
    const [low, high] = this.range.period || after <= before ? [t - step, t + step] : [before, after];
    const derivative = scale(subtract(this.point(high), this.point(low)), 1 / (high - low));
    out.set(this.point(t));
    out.set(derivative, 3);
  }

  override point(t: number): Vec3 {
    return addScaled(this.basis.point(t), normalise(cross(this.reference, this.basis.derivative(t))), this.distance);
  }
}

/** Where such a curve is the profile of another one's surface, this is also `out`; the sums below allow that. */
const jet: Jet = new Float64Array(9);

/** A curve of a surface's parameter plane, lifted onto the surface. */
export class CurveOnSurface extends DerivedCurve {
  readonly kind = 'curve on a surface';

  constructor(
    basis: Curve,
    readonly surface: Surface,
  ) {
    super(basis);
    const { first, last, period } = basis.range;
    if (!period && Number.isFinite(last - first)) this.range = rangeByEvaluation(this, first, last);
  }

  evaluate(t: number, out: Jet): void {
    this.basis.evaluate(confine(t, this.range), out);
    const du = out[3], dv = out[4]; // prettier-ignore
    this.surface.evaluate(out[0], out[1], jet);
    for (let k = 0; k < 3; k++) {
      out[k] = jet[k];
      out[3 + k] = jet[3 + k] * du + jet[6 + k] * dv;
    }
  }
}
