import type { Curve } from '../geometry/curve';
import { enclose, subdivide, thin } from '../geometry/interval';
import { distance, distanceToSegment, lerp } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { curveOf } from '../writer/forms';
import type { Arc } from '../writer/forms';

const SAMPLES_PER_PIECE = 4;
const MOST_SAMPLES = 800;

/** Points from `from` to `to`, which may be the smaller: at least `parts` + 1, and some on each piece of a spline. */
export function sampleCurve(curve: Curve, from: number, to: number, parts: number): Vec3[] {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const breaks = enclose(low, curve.joints?.(low, high), high);
  const each = Math.max(breaks.length > 2 ? SAMPLES_PER_PIECE : 1, Math.ceil(parts / (breaks.length - 1)));
  const points = thin(subdivide(breaks, each), MOST_SAMPLES).map((t) => curve.point(t));
  return from <= to ? points : points.reverse();
}

export const sampleArc = ({ curve, from, to }: Arc, parts: number): Vec3[] =>
  sampleCurve(curveOf(curve), from, to, parts);

/** The length of a polyline up to each of its points. */
export function lengthsAlong(points: readonly Vec3[]): number[] {
  let sum = 0;
  return points.map((point, i) => (sum += i === 0 ? 0 : distance(points[i - 1], point)));
}

export const polylineLength = (points: readonly Vec3[]): number => lengthsAlong(points).at(-1) ?? 0;

/** `parts` + 1 points at equal distances along a polyline of at least two. */
export function respace(points: readonly Vec3[], parts: number): Vec3[] {
  const lengths = lengthsAlong(points);
  let i = 1;
  return subdivide([0, lengths[points.length - 1]], parts).map((reached) => {
    while (i < points.length - 1 && lengths[i] < reached) i++;
    return lerp(points[i - 1], points[i], (reached - lengths[i - 1]) / (lengths[i] - lengths[i - 1] || 1));
  });
}

export function distanceToPolyline(point: Vec3, polyline: readonly Vec3[]): number {
  let least = distance(point, polyline[0]);
  for (let i = 1; i < polyline.length; i++)
    least = Math.min(least, distanceToSegment(point, polyline[i - 1], polyline[i]));
  return least;
}
