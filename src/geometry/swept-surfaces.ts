import { Box } from './box';
import type { Curve, Jet } from './curve';
import { DerivedCurve, MappedCurve, TrimmedCurve } from './derived-curves';
import { FULL_TURN, UNBOUNDED, confine, interval, isBounded, subdivide, unwrap } from './interval';
import type { Interval } from './interval';
import { Surface, bestFit } from './surface';
import type { Axis, Pole, Uv } from './surface';
import { CLOSURE } from './tolerances';
import { SAME_PARAMETER, SHORTEST_SHEET } from './tolerances/evaluation';
import { fromColumns, transformPoint } from './transform';
import type { Mat4 } from './transform';
import {
  ORIGIN,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
  addScaled,
  cross,
  distance,
  dot,
  length,
  norm,
  normalise,
  subtract,
} from './vec3';
import type { Vec3 } from './vec3';

/** The map that looks along a unit direction: it removes that component. */
function flatten(direction: Vec3): Mat4 {
  const [x, y, z] = [X_AXIS, Y_AXIS, Z_AXIS].map((axis) => addScaled(axis, direction, -dot(axis, direction)));
  return fromColumns(x, y, z, ORIGIN);
}

/** Some exporters take the normal of a swept surface from the basis of a trimmed profile, whatever the trim's sense. */
const runsBackwards = (profile: Curve) => profile instanceof TrimmedCurve && profile.sign < 0;

function projectNear(curve: Curve, p: Vec3, near: number | undefined, reach: number): number {
  if (near === undefined) return curve.project(p);
  const local = curve.descend(p, confine(near, curve.range));
  return distance(p, curve.point(local)) <= reach ? local : curve.project(p);
}

/** A curve moved along a vector: u is the curve's parameter, v counts lengths of the vector. */
export class Extrusion extends Surface {
  readonly kind = 'extrusion';
  readonly ranges: readonly [Interval, Interval];
  override readonly doubtfulSense: boolean;
  private readonly flatten: Mat4;
  private readonly outline: Curve;

  constructor(
    readonly profile: Curve,
    readonly along: Vec3,
  ) {
    super();
    this.ranges = [profile.range, UNBOUNDED];
    this.doubtfulSense = runsBackwards(profile);
    this.flatten = flatten(normalise(along));
    this.outline = new MappedCurve(profile, this.flatten);
  }

  evaluate(u: number, v: number, out: Jet): void {
    this.profile.evaluate(u, out);
    for (let k = 0; k < 3; k++) {
      out[k] += v * this.along[k];
      out[6 + k] = this.along[k];
    }
  }

  project(p: Vec3, near?: Uv, reach = 0): Uv {
    const u = projectNear(this.outline, transformPoint(this.flatten, p), near?.[0], reach);
    return [u, dot(subtract(p, this.profile.point(u)), this.along) / dot(this.along, this.along)];
  }

  override joints(axis: Axis, from: number, to: number): number[] {
    return (axis === 0 && this.profile.joints?.(from, to)) || [];
  }

  override corners(axis: Axis, from: number, to: number): number[] {
    return (axis === 0 && this.profile.corners?.(from, to)) || [];
  }
}

/** A profile as distance from an axis and height along it, which turning does not change. */
class Meridian extends DerivedCurve {
  readonly kind = 'meridian';

  constructor(
    profile: Curve,
    private readonly origin: Vec3,
    private readonly axis: Vec3,
    range: Interval,
  ) {
    super(profile);
    this.range = range;
  }

  evaluate(t: number, out: Jet): void {
    this.basis.evaluate(t, out);
    const { origin, axis } = this;
    const ax = axis[0], ay = axis[1], az = axis[2]; // prettier-ignore
    let x = out[0] - origin[0], y = out[1] - origin[1], z = out[2] - origin[2]; // prettier-ignore
    const dx = out[3], dy = out[4], dz = out[5]; // prettier-ignore
    const height = x * ax + y * ay + z * az;
    x -= height * ax;
    y -= height * ay;
    z -= height * az;
    const radius = norm(x, y, z);
    out[0] = radius;
    out[1] = height;
    out[3] = radius > 0 ? (x * dx + y * dy + z * dz) / radius : 0;
    out[4] = dx * ax + dy * ay + dz * az;
    out[2] = out[5] = 0;
  }
}

/** Turns the vector at `from` about a unit axis and writes it at `to`. */
function turn(out: Jet, from: number, to: number, axis: Vec3, sine: number, cosine: number): void {
  const ax = axis[0], ay = axis[1], az = axis[2]; // prettier-ignore
  const x = out[from], y = out[from + 1], z = out[from + 2]; // prettier-ignore
  const along = (x * ax + y * ay + z * az) * (1 - cosine);
  out[to] = x * cosine + (ay * z - az * y) * sine + ax * along;
  out[to + 1] = y * cosine + (az * x - ax * z) * sine + ay * along;
  out[to + 2] = z * cosine + (ax * y - ay * x) * sine + az * along;
}

/** A curve turned about an axis: u is the angle, v the curve's parameter. */
export class Revolution extends Surface {
  readonly kind = 'revolution';
  readonly ranges: readonly [Interval, Interval];
  override readonly poles: readonly Pole[];
  private readonly meridian: Meridian;
  private readonly reach: number;

  /** `axis` is a unit vector. `part` limits the profile to one sheet. */
  constructor(
    readonly profile: Curve,
    readonly origin: Vec3,
    readonly axis: Vec3,
    part = profile.range,
    override readonly doubtfulSense = runsBackwards(profile),
  ) {
    super();
    this.ranges = [FULL_TURN, part];
    this.meridian = new Meridian(profile, origin, axis, part);
    const ends = isBounded(profile.range) ? [profile.range.first, profile.range.last] : [-1, 1];
    this.reach = CLOSURE * Box.around(subdivide(ends, 8).map((t) => profile.point(t))).diagonal;
    this.poles = (part.period ? [] : [part.first, part.last])
      .filter((value) => Number.isFinite(value) && this.meridian.point(value)[0] <= this.reach)
      .map((value) => ({ axis: 1, value, point: profile.point(value) }));
  }

  evaluate(u: number, v: number, out: Jet): void {
    this.profile.evaluate(v, out);
    const { origin, axis } = this;
    const sine = Math.sin(u), cosine = Math.cos(u); // prettier-ignore
    for (let k = 0; k < 3; k++) out[k] -= origin[k];
    turn(out, 0, 0, axis, sine, cosine);
    turn(out, 3, 6, axis, sine, cosine);
    out[3] = axis[1] * out[2] - axis[2] * out[1];
    out[4] = axis[2] * out[0] - axis[0] * out[2];
    out[5] = axis[0] * out[1] - axis[1] * out[0];
    for (let k = 0; k < 3; k++) out[k] += origin[k];
  }

  project(p: Vec3, near?: Uv, reach = 0): Uv {
    const { axis, origin } = this;
    const offset = subtract(p, origin);
    const target = cross(axis, offset);
    const v = projectNear(this.meridian, [length(target), dot(offset, axis), 0], near?.[1], reach);
    const source = cross(axis, subtract(this.profile.point(v), origin));
    return [Math.atan2(dot(cross(source, target), axis), dot(source, target)), v];
  }

  /** Each part of the profile between two places where it meets the axis sweeps a sheet of its own. */
  override sheetThrough(points: readonly Vec3[]): Surface {
    const { profile, origin, axis } = this;
    const { first, last, period } = profile.range;
    const view = flatten(axis);
    const margin = isBounded(profile.range) ? SHORTEST_SHEET * (last - first) : SAME_PARAMETER;
    const breaks = new MappedCurve(profile, view)
      .passages(transformPoint(view, origin), this.reach)
      .filter((t, i, all) => i === 0 || Math.abs(unwrap(t, all[0], period) - all[0]) > margin)
      .filter(
        (t, i, all) => (i === 0 || t - all[i - 1] > margin) && (period || (t > first + margin && t < last - margin)),
      );
    if (breaks.length === 0) return this;
    const ends = period ? [...breaks, breaks[0] + period] : [first, ...breaks, last];
    const doubtful = this.doubtfulSense || (period > 0 && breaks.length > 1);
    const sheets = ends
      .slice(1)
      .map((end, i) => new Revolution(profile, origin, axis, interval(ends[i], end), doubtful));
    return bestFit(sheets, points);
  }

  override joints(axis: Axis, from: number, to: number): number[] {
    return (axis === 1 && this.profile.joints?.(from, to)) || [];
  }

  override corners(axis: Axis, from: number, to: number): number[] {
    return (axis === 1 && this.profile.corners?.(from, to)) || [];
  }
}
