import type { Jet } from './curve';
import { confine, isBounded } from './interval';
import type { Interval } from './interval';
import { AXES, Surface, across, uvOn } from './surface';
import type { Axis, Pole, Uv } from './surface';
import { DIFFERENCE_STEP, OFFSET_POLE, OFFSET_REACH } from './tolerances/evaluation';
import { invert, transformPoint, transformVector } from './transform';
import type { Mat4 } from './transform';
import { addScaled, distance, scale, subtract } from './vec3';
import type { Vec3 } from './vec3';

/** A surface made from another, whose parameters it keeps. */
abstract class DerivedSurface extends Surface {
  readonly ranges: readonly [Interval, Interval];
  override readonly doubtfulSense: boolean;

  constructor(readonly basis: Surface) {
    super();
    this.ranges = basis.ranges;
    this.doubtfulSense = basis.doubtfulSense;
  }

  override joints(axis: Axis, from: number, to: number): number[] {
    return this.basis.joints?.(axis, from, to) ?? [];
  }

  override corners(axis: Axis, from: number, to: number): number[] {
    return this.basis.corners?.(axis, from, to) ?? [];
  }
}

export class OffsetSurface extends DerivedSurface {
  readonly kind = 'offset';
  override readonly poles: readonly Pole[];

  constructor(
    basis: Surface,
    readonly distance: number,
  ) {
    super(basis);
    this.poles = basis.poles.flatMap((pole) => this.offsetPole(pole));
  }

  /** A smooth pole stays one; the apex of a cone opens into a circle. */
  private offsetPole({ axis, value }: Pole): Pole[] {
    const { first, last } = this.ranges[across(axis)];
    const [a, b] = [first, (first + last) / 2].map((other) => this.point(...uvOn(axis, value, other)));
    return distance(a, b) < OFFSET_POLE * Math.abs(this.distance) ? [{ axis, value, point: a }] : [];
  }

  /** The normal's derivatives are differences: they only steer searches and never place a point. */
  evaluate(u: number, v: number, out: Jet): void {
    const { basis } = this;
    const normal = basis.normal(u, v);
    const turns = AXES.map((axis) => {
      const range = this.ranges[axis];
      const t = axis === 0 ? u : v;
      let step = DIFFERENCE_STEP * (isBounded(range) ? range.last - range.first : 1);
      if (!range.period && confine(t + step, range) !== t + step) step = -step;
      const beside = axis === 0 ? basis.normal(u + step, v) : basis.normal(u, v + step);
      return scale(subtract(beside, normal), this.distance / step);
    });
    basis.evaluate(u, v, out);
    for (let k = 0; k < 6; k++) out[3 + k] += turns[k < 3 ? 0 : 1][k % 3];
    for (let k = 0; k < 3; k++) out[k] += this.distance * normal[k];
  }

  override point(u: number, v: number): Vec3 {
    return addScaled(this.basis.point(u, v), this.basis.normal(u, v), this.distance);
  }

  override pointAndNormal(u: number, v: number, out: Jet): void {
    this.basis.pointAndNormal(u, v, out);
    for (let k = 0; k < 3; k++) out[k] += this.distance * out[3 + k];
  }

  project(p: Vec3, near?: Uv, reach = 0): Uv {
    const local = near && this.descend(p, near);
    if (local && local.gap <= reach) return local.uv;
    const found = this.descend(p, this.basis.project(p, undefined, OFFSET_REACH * Math.abs(this.distance) + reach));
    return local && local.gap < found.gap ? local.uv : found.uv;
  }

  override sheetThrough(points: readonly Vec3[]): Surface {
    const sheet = this.basis.sheetThrough?.(points) ?? this.basis;
    return sheet === this.basis ? this : new OffsetSurface(sheet, this.distance);
  }
}

/** The image of a surface under a map that keeps angles. */
export class MappedSurface extends DerivedSurface {
  readonly kind = 'replica';
  override readonly poles: readonly Pole[];
  private readonly inverse: Mat4;

  constructor(
    basis: Surface,
    private readonly matrix: Mat4,
  ) {
    super(basis);
    this.inverse = invert(matrix);
    this.poles = basis.poles.map((pole) => ({ ...pole, point: transformPoint(matrix, pole.point) }));
  }

  evaluate(u: number, v: number, out: Jet): void {
    this.basis.evaluate(u, v, out);
    out.set(transformPoint(this.matrix, [out[0], out[1], out[2]]));
    for (const at of [3, 6]) out.set(transformVector(this.matrix, [out[at], out[at + 1], out[at + 2]]), at);
  }

  project(p: Vec3, near?: Uv, reach?: number): Uv {
    return this.basis.project(transformPoint(this.inverse, p), near, reach);
  }

  override sheetThrough(points: readonly Vec3[]): Surface {
    const sheet = this.basis.sheetThrough?.(points.map((p) => transformPoint(this.inverse, p))) ?? this.basis;
    return sheet === this.basis ? this : new MappedSurface(sheet, this.matrix);
  }
}
