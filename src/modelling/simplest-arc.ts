import { PRECISION } from '../geometry/tolerances/modelling';
import { distance, distanceToSegment } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { curveOf, segment, wholeSpline } from '../writer/forms';
import type { Arc } from '../writer/forms';
import { arcsBetween, circleThrough } from './intersect/conics';
import { fitCurve } from './splines/fit-curve';

/**
 * A curve from the first point to the last, within a tolerance of those between. It is a line or a circle only if
 * they lie on one far more closely than that, and so were meant to.
 */
export function simplestArc(points: readonly Vec3[], tolerance: number): Arc {
  const exactly = PRECISION * tolerance;
  const [start, end] = [points[0], points[points.length - 1]];
  if (points.every((point) => distanceToSegment(point, start, end) <= exactly)) return segment(start, end);
  const [first, second] = [1, 2].map((k) => points[Math.floor((k * points.length) / 3)]);
  for (const form of circleThrough(start, first, second)) {
    const circle = curveOf(form);
    if (points.every((point) => distance(point, circle.point(circle.project(point))) <= exactly))
      return arcsBetween(form, start, distance(start, end) <= exactly ? start : end)[0];
  }
  return wholeSpline(fitCurve(points, tolerance).form);
}
