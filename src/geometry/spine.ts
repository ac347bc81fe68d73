import type { Curve, Jet } from './curve';
import { DerivedCurve, evaluateByDifference } from './derived-curves';
import { clamp, confine, enclose, interval, isBounded, repeatWithin, subdivide } from './interval';
import type { Interval } from './interval';
import { Surface } from './surface';
import type { Axis, Uv } from './surface';
import { DIFFERENCE_STEP, SPINE_JUMP } from './tolerances/evaluation';
import { frame, fromFrame, invert, transformPoint, transformVector } from './transform';
import type { Frame, Mat4 } from './transform';
import { add, addScaled, distance, dot, lerp, normalise, scale, subtract } from './vec3';
import type { Vec3 } from './vec3';

const STATIONS = { least: 64, perPiece: 8, most: 4096 };
const FEWEST_STRETCHES = 8;
const MOST_HALVINGS = 30;

/** A smooth curve with axes that travel along it: z is its tangent. */
export class Spine {
  /** `across` gives the direction of x, which need not be square to the curve. */
  constructor(
    readonly curve: Curve,
    private readonly across: (t: number, point: Vec3) => Vec3,
    readonly range: Interval = curve.range,
  ) {}

  /** With x along the normal of a surface on which the curve lies. */
  static onSurface(curve: Curve, surface: Surface, reversed = false): Spine {
    return new Spine(curve, (_, point) => scale(surface.normal(...surface.project(point)), reversed ? -1 : 1));
  }

  /** Axes that start with this x and do not twist about the curve. */
  static untwisted(curve: Curve, x: Vec3): Spine {
    const { first, last } = curve.range;
    const pieces = (curve.joints?.(first, last).length ?? 0) + 1;
    const count = clamp(STATIONS.perPiece * pieces, STATIONS.least, STATIONS.most);
    let before = tangentAt(curve, first);
    const xs = subdivide([first, last], count).map((t) => {
      const tangent = tangentAt(curve, t);
      x = carried(x, before, tangent);
      before = tangent;
      return x;
    });
    const across = (t: number) => {
      const place = clamp(((t - first) / (last - first)) * count, 0, count) || 0;
      const station = Math.min(Math.floor(place), count - 1);
      return lerp(xs[station], xs[station + 1], place - station);
    };
    // Even on a closed curve they need not come back as they left.
    return new Spine(curve, across, interval(first, last));
  }

  frameAt(t: number): Frame {
    const point = this.curve.point(t);
    return frame(point, tangentAt(this.curve, t), this.across(t, point));
  }

  matrixAt(t: number): Mat4 {
    return fromFrame(this.frameAt(t));
  }

  /** Whether the axes turn or move all at once somewhere in a bounded range. That would tear what is swept, of this size. */
  jumps(size: number): boolean {
    const change = (a: Frame, b: Frame) =>
      distance(a.x, b.x) + distance(a.z, b.z) + distance(a.origin, b.origin) / size;
    const places = subdivide([this.range.first, this.range.last], STATIONS.least);
    const frames = places.map((t) => this.frameAt(t));
    return frames.slice(1).some((after, i) => {
      let [from, to, before] = [places[i], places[i + 1], frames[i]];
      // A steady change halves with the stretch. A jump stays in one half.
      for (let halvings = 0; change(before, after) > SPINE_JUMP; halvings++) {
        if (halvings === MOST_HALVINGS) return true;
        const middle = (from + to) / 2;
        const between = this.frameAt(middle);
        if (change(before, between) > change(between, after)) [to, after] = [middle, between];
        else [from, before] = [middle, between];
      }
      return false;
    });
  }
}

/** A vector square to one unit tangent, after the least rotation that takes that to another. */
export function carried(across: Vec3, from: Vec3, to: Vec3): Vec3 {
  const halfway = normalise(add(from, to));
  return addScaled(across, halfway, -2 * dot(across, halfway));
}

/** At an end it is taken from just inside, where a corner or a vanishing derivative cannot mislead. */
function tangentAt(curve: Curve, t: number): Vec3 {
  const { first, last } = curve.range;
  const margin = isBounded(curve.range) ? DIFFERENCE_STEP ** 2 * (last - first) : 0;
  return normalise(curve.derivative(clamp(confine(t, curve.range), first + margin, last - margin)));
}

/** The way of a point that is fixed in a spine's axes. */
export class SpineTrace extends DerivedCurve {
  readonly kind = 'offset curve';

  constructor(
    private readonly spine: Spine,
    private readonly local: Vec3,
  ) {
    super(spine.curve);
    this.range = spine.range;
  }

  evaluate(t: number, out: Jet): void {
    evaluateByDifference(this, t, out);
  }

  override point(t: number): Vec3 {
    return transformPoint(this.spine.matrixAt(t), this.local);
  }
}

/** A spine's axes at `u`, and at the ends of a short stretch of this `width` around it. */
interface Station {
  readonly u: number;
  readonly matrix: Mat4;
  readonly before: Mat4;
  readonly after: Mat4;
  readonly width: number;
}

/** A curve that is fixed in a spine's axes: u is the spine's parameter, v the curve's. */
export class SpineSweep extends Surface {
  readonly kind = 'sweep';
  readonly ranges: readonly [Interval, Interval];
  /** Given as joints: the turning of the axes is no polynomial, so one piece of the spine is too long to integrate. */
  private readonly stretches: readonly number[];
  /** The last one. Finding the axes may take dozens of points of other curves, so a walk along the profile does it once. */
  private station: Station | undefined;

  constructor(
    private readonly profile: Curve,
    private readonly spine: Spine,
  ) {
    super();
    this.ranges = [spine.range, profile.range];
    const { first, last } = spine.range;
    const breaks = isBounded(spine.range) ? enclose(first, spine.curve.joints?.(first, last), last) : undefined;
    this.stretches = breaks ? subdivide(breaks, Math.ceil(FEWEST_STRETCHES / (breaks.length - 1))) : [];
  }

  evaluate(u: number, v: number, out: Jet): void {
    const [local, along] = [this.profile.point(v), this.profile.derivative(v)];
    const { matrix, before, after, width } = this.station?.u === u ? this.station : (this.station = this.stationAt(u));
    out.set(transformPoint(matrix, local));
    out.set(scale(subtract(transformPoint(after, local), transformPoint(before, local)), 1 / width), 3);
    out.set(transformVector(matrix, along), 6);
  }

  private stationAt(u: number): Station {
    const { spine } = this;
    const { first, last, period } = spine.range;
    const step = DIFFERENCE_STEP * (isBounded(spine.range) ? last - first : 1);
    const [from, to] = period ? [u - step, u + step] : [Math.max(first, u - step), Math.min(last, u + step)];
    return { u, matrix: spine.matrixAt(u), before: spine.matrixAt(from), after: spine.matrixAt(to), width: to - from };
  }

  project(p: Vec3, near?: Uv, reach = 0): Uv {
    const local = near && this.descend(p, near);
    if (local && local.gap <= reach) return local.uv;
    const u = this.spine.curve.project(p);
    const found = this.descend(p, [u, this.profile.project(transformPoint(invert(this.spine.matrixAt(u)), p))]);
    return local && local.gap < found.gap ? local.uv : found.uv;
  }

  override joints(axis: Axis, from: number, to: number): number[] {
    return axis === 0
      ? repeatWithin(this.stretches, this.spine.range, from, to)
      : (this.profile.joints?.(from, to) ?? []);
  }

  override corners(axis: Axis, from: number, to: number): number[] {
    return (axis === 1 && this.profile.corners?.(from, to)) || [];
  }
}
