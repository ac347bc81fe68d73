import type { Curve } from '../../geometry/curve';
import { isBounded, modulo, subdivide } from '../../geometry/interval';
import { AT_CURVE_ENDS, NEAR_CURVE_ENDS } from '../../geometry/tolerances/reading';
import { distance, lerp } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { edgesOf } from '../brep';
import type { Edge, Face } from '../brep';

/** The parameters of an edge's curve at its start and at its end. */
export type Span = readonly [number, number];

const MAX_POINTS = 32;

/** The part of its curve that an edge covers. On an open curve the vertices decide, whatever the edge's sense says. */
export function spanOf(edge: Edge, curve: Curve): Span {
  return (edge.span ??= findSpan(edge, curve));
}

const endMisfit = ({ start, end }: Edge, curve: Curve, span: Span) =>
  distance(curve.point(span[0]), start.point) + distance(curve.point(span[1]), end.point);

function findSpan(edge: Edge, curve: Curve): Span {
  const { start, end, sameSense, goesRound } = edge;
  const { first, last, period } = curve.range;
  const closed = start === end || goesRound;
  const apart = distance(start.point, end.point);
  const whole: Span = sameSense ? [first, last] : [last, first];
  if (!period) {
    if (isBounded(curve.range)) {
      const misfit = endMisfit(edge, curve, whole);
      if (misfit <= AT_CURVE_ENDS * apart) return whole;
      if (closed && misfit < NEAR_CURVE_ENDS * distance(start.point, curve.point((first + last) / 2))) return whole;
    }
    return [curve.project(start.point), curve.project(end.point)];
  }

  // A spline that all but closes may have a vertex on each of its ends.
  if (curve.joints && endMisfit(edge, curve, whole) < NEAR_CURVE_ENDS * apart) return whole;
  const sign = sameSense ? 1 : -1;
  const from = curve.project(start.point);
  if (start === end) return [from, from + sign * period];
  const arc = modulo(sign * (curve.project(end.point) - from), period);
  const shortWay = arc > period / 2 ? arc - period : arc;
  if (goesRound) return [from, from + sign * (period + shortWay)];
  // Vertices that only rounding tells apart may have swapped places; no loop asked for the way round.
  return [from, from + sign * (goesRound === false ? shortWay : arc)];
}

/** At least `count` + 1 points along a curved edge, from vertex to vertex; more if it has many pieces. */
export function pointsAlong(edge: Edge, count: number, points: Vec3[] = []): Vec3[] {
  const { curve } = edge;
  points.push(edge.start.point);
  if (curve && curve.kind !== 'line') {
    const span = spanOf(edge, curve);
    const from = span[0], to = span[1]; // prettier-ignore
    const pieces = curve.joints?.(Math.min(from, to), Math.max(from, to)).length ?? 0;
    const parts = Math.max(count, Math.min(pieces, MAX_POINTS));
    for (let k = 1; k < parts; k++) points.push(curve.point(from + ((to - from) * k) / parts));
  }
  points.push(edge.end.point);
  return points;
}

/** Points along an edge, also inside a straight one: that too may leave a curved surface between its ends. */
export function probesAlong(edge: Edge, segments: number): Vec3[] {
  const points = pointsAlong(edge, segments);
  return points.length > 2 || edge.problem
    ? points
    : subdivide([0, 1], segments).map((share) => lerp(points[0], points[1], share));
}

/** The points along all the edges of a face. */
export function pointsRound(face: Face, count: number): Vec3[] {
  const edges = edgesOf([face]);
  const points: Vec3[] = [];
  for (let i = 0; i < edges.length; i++) pointsAlong(edges[i], count, points);
  return points;
}

/** How far the edge's vertices are from the ends of its part of the curve: the larger of the two. */
export function vertexGap(edge: Edge): number {
  const { curve, start, end } = edge;
  if (!curve) return 0;
  const span = spanOf(edge, curve);
  return Math.max(distance(start.point, curve.point(span[0])), distance(end.point, curve.point(span[1])));
}
