import { subdivide } from '../../geometry/interval';
import { Knots } from '../../geometry/knots';
import { SplineCurve } from '../../geometry/spline-curve';
import { AXES, across, uvOn } from '../../geometry/surface';
import type { Axis, Surface } from '../../geometry/surface';
import { distance } from '../../geometry/vec3';
import type { SplineSurfaceForm } from '../../writer/forms';
import { clampedKnots, leastSquares } from './fit-curve';

const DEGREE = 3;
const SAMPLES_PER_PIECE = 4;
const MOST_PIECES = 64;
const TRIAL_LINES = 4;

type Ranges = readonly (readonly [number, number])[];

/** The fewest equal pieces that follow some lines of the surface along one parameter, and where to sample them. */
function basisAlong(surface: Surface, ranges: Ranges, axis: Axis, tolerance: number) {
  for (let pieces = 1; pieces <= MOST_PIECES; pieces *= 2) {
    const knots = new Knots(DEGREE, clampedKnots(DEGREE, subdivide(ranges[axis], pieces)));
    const parameters = subdivide(ranges[axis], pieces * SAMPLES_PER_PIECE + DEGREE);
    const follows = subdivide(ranges[across(axis)], TRIAL_LINES).every((other) => {
      const points = parameters.map((t) => surface.point(...uvOn(axis, t, other)));
      const curve = new SplineCurve(knots, leastSquares(knots, parameters, points));
      return parameters.every((t, i) => distance(curve.point(t), points[i]) <= tolerance / 2);
    });
    if (follows) return { knots, parameters };
  }
  return undefined;
}

/** A bicubic spline within a tolerance of a rectangle of any surface, with the same parameters. */
export function fitSurface(surface: Surface, ranges: Ranges, tolerance: number): SplineSurfaceForm | undefined {
  const [u, v] = AXES.map((axis) => basisAlong(surface, ranges, axis, tolerance));
  if (!u || !v) return undefined;
  const lineAt = (at: number) => v.parameters.map((t) => surface.point(at, t));
  const rows = u.parameters.map((at) => leastSquares(v.knots, v.parameters, lineAt(at)));
  const columnAt = (k: number) => rows.map((row) => row[k]);
  const columns = rows[0].map((_, k) => leastSquares(u.knots, u.parameters, columnAt(k)));
  const points = columns[0].flatMap((_, i) => columns.map((column) => column[i]));
  return { kind: 'spline', degrees: [DEGREE, DEGREE], knots: [u.knots.knots, v.knots.knots], points };
}
