import { Box } from '../../../geometry/box';
import { Curve } from '../../../geometry/curve';
import type { Jet } from '../../../geometry/curve';
import { CurveOnSurface } from '../../../geometry/derived-curves';
import { TURN, enclose, interval, modulo, subdivide } from '../../../geometry/interval';
import type { Interval } from '../../../geometry/interval';
import { AXES } from '../../../geometry/surface';
import type { Surface } from '../../../geometry/surface';
import { ALMOST_A_TURN, DIFFERENCE_STEP, FIDELITY, FINEST_FIT } from '../../../geometry/tolerances/translation';
import { frame } from '../../../geometry/transform';
import {
  add,
  addScaled,
  cross,
  distance,
  distanceToSegment,
  dot,
  length,
  scale,
  subtract,
} from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { curveOf, segment } from '../../../writer/forms';
import type { Arc } from '../../../writer/forms';
import { fitArc } from '../../foreign/fitting';

const SAMPLES = 24;

/** A curve known only by its points. It is differentiated towards the inside of each smooth piece. */
export class TracedCurve extends Curve {
  readonly kind = 'traced';
  readonly range: Interval;

  constructor(
    private readonly at: (t: number) => Vec3,
    private readonly stops: readonly number[],
  ) {
    super();
    this.range = interval(stops[0], stops[stops.length - 1]);
  }

  evaluate(t: number, out: Jet): void {
    const next = Math.max(1, this.stops.findLastIndex((stop, i) => stop <= t && i < this.stops.length - 1) + 1);
    const [low, high] = [this.stops[next - 1], this.stops[next]];
    const step = (t < (low + high) / 2 ? DIFFERENCE_STEP : -DIFFERENCE_STEP) * (high - low);
    const [a, b, c] = [t, t + step, t + 2 * step].map(this.at);
    out.set(a);
    out.set(scale(addScaled(subtract(a, c), subtract(b, a), 4), 1 / (2 * step)), 3);
  }

  override point(t: number): Vec3 {
    return this.at(t);
  }

  override joints(from: number, to: number): number[] {
    return this.stops.filter((t) => t > from && t < to);
  }
}

function lineThrough(points: readonly Vec3[], tolerance: number): Arc | undefined {
  const [start, end] = [points[0], points[points.length - 1]];
  return points.every((point) => distanceToSegment(point, start, end) <= tolerance) ? segment(start, end) : undefined;
}

function circleThrough(points: readonly Vec3[], tolerance: number): Arc | undefined {
  const [start, ...others] = [0, 1, 2].map((third) => points[Math.floor((third * points.length) / 3)]);
  const [a, b] = others.map((point) => subtract(point, start));
  const normal = cross(a, b);
  const toCentre = add(scale(cross(normal, a), dot(b, b)), scale(cross(b, normal), dot(a, a)));
  const centre = addScaled(start, toCentre, 1 / (2 * dot(normal, normal)));
  const radius = distance(centre, start);
  if (!(radius > tolerance && radius < 1e3 * length(a))) return undefined;
  const curve = {
    kind: 'ellipse',
    frame: frame(centre, normal, subtract(start, centre)),
    a: radius,
    b: radius,
  } as const;
  const circle = curveOf(curve);
  let angle = 0;
  for (const point of points.slice(1)) {
    const t = circle.project(point);
    const step = modulo(t - angle, TURN);
    if (distance(point, circle.point(t)) > tolerance || step > TURN / 4) return undefined;
    angle += step;
  }
  return angle < TURN + ALMOST_A_TURN ? { curve, from: 0, to: Math.min(angle, TURN) } : undefined;
}

/** A part of any curve in a form that STEP has: a line or a circle if it is one, else a spline. */
export function approximate(curve: Curve, from: number, to: number, tolerance: number): Arc {
  const [low, high] = from < to ? [from, to] : [to, from];
  const stops = enclose(low, curve.joints?.(low, high), high);
  const points = subdivide(stops, Math.max(2, Math.ceil(SAMPLES / (stops.length - 1)))).map((t) => curve.point(t));
  if (from > to) points.reverse();
  const within = Math.max(Math.min(tolerance, FIDELITY * Box.around(points).diagonal), FINEST_FIT * tolerance);
  return lineThrough(points, within) ?? circleThrough(points, within) ?? fitArc(curve, from, to, within);
}

/** A straight line of the parameter plane is smooth only between the joints of its surface. */
class LiftedLine extends CurveOnSurface {
  override joints(from: number, to: number): number[] {
    const [start, end] = [this.basis.point(from), this.basis.point(to)];
    const crossings = AXES.flatMap((axis) => {
      const [a, b] = [start[axis], end[axis]];
      const found = a === b ? [] : (this.surface.joints?.(axis, Math.min(a, b), Math.max(a, b)) ?? []);
      return found.map((value) => from + ((value - a) / (b - a)) * (to - from));
    });
    return crossings.sort((a, b) => a - b);
  }
}

/** The curve in space of an arc in a surface's parameter plane. */
export function lift({ curve, from, to }: Arc, surface: Surface, tolerance: number): Arc {
  const lifted = new (curve.kind === 'line' ? LiftedLine : CurveOnSurface)(curveOf(curve), surface);
  const arc = approximate(lifted, from, to, tolerance);
  return { ...arc, curve: { ...arc.curve, source: curve.source } };
}
