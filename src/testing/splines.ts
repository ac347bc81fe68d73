import type { Vec3 } from '../geometry/vec3';
import { NAME } from './step-builder';
import type { Argument, Ref, StepBuilder } from './step-builder';

/** A spline along one parameter. Its knots are listed as often as they count. */
export interface Direction {
  readonly degree: number;
  readonly knots: readonly number[];
}

function knotLists({ knots }: Direction): [Argument, Argument] {
  const values = [...new Set(knots)];
  return [values.map((value) => String(knots.filter((knot) => knot === value).length)), values];
}

export function clamped(degree: number, count: number): Direction {
  return {
    degree,
    knots: Array.from({ length: count + degree + 1 }, (_, i) => Math.min(Math.max(i - degree, 0), count - degree)),
  };
}

export function splineCurve(
  step: StepBuilder,
  direction: Direction,
  points: readonly Vec3[],
  weights?: readonly number[],
): Ref {
  const spline = [String(direction.degree), points.map((point) => step.point(point)), '.UNSPECIFIED.', false, false];
  const knots = [...knotLists(direction), '.UNSPECIFIED.'];
  if (!weights) return step.item('B_SPLINE_CURVE_WITH_KNOTS', ...spline, ...knots);
  return step.complex({
    BOUNDED_CURVE: [],
    B_SPLINE_CURVE: spline,
    B_SPLINE_CURVE_WITH_KNOTS: knots,
    CURVE: [],
    GEOMETRIC_REPRESENTATION_ITEM: [],
    RATIONAL_B_SPLINE_CURVE: [weights],
    REPRESENTATION_ITEM: [NAME],
  });
}

/** The attributes that every form of spline surface has. */
export function surfaceNet(
  step: StepBuilder,
  degrees: readonly number[],
  rows: readonly (readonly Vec3[])[],
): Argument[] {
  return [
    ...degrees.map(String),
    rows.map((row) => row.map((point) => step.point(point))),
    '.UNSPECIFIED.',
    false,
    false,
    false,
  ];
}

export function splineSurface(
  step: StepBuilder,
  [u, v]: readonly Direction[],
  rows: readonly (readonly Vec3[])[],
  weights?: readonly (readonly number[])[],
): Ref {
  const spline = surfaceNet(step, [u.degree, v.degree], rows);
  const [[uTimes, uKnots], [vTimes, vKnots]] = [u, v].map(knotLists);
  const knots = [uTimes, vTimes, uKnots, vKnots, '.UNSPECIFIED.'];
  if (!weights) return step.item('B_SPLINE_SURFACE_WITH_KNOTS', ...spline, ...knots);
  return step.complex({
    BOUNDED_SURFACE: [],
    B_SPLINE_SURFACE: spline,
    B_SPLINE_SURFACE_WITH_KNOTS: knots,
    GEOMETRIC_REPRESENTATION_ITEM: [],
    RATIONAL_B_SPLINE_SURFACE: [weights],
    REPRESENTATION_ITEM: [NAME],
    SURFACE: [],
  });
}

/** An exact unit circle, or the first `quarters` of it, as a rational quadratic. */
export function circleNet(quarters = 4): { direction: Direction; points: [number, number][]; weights: number[] } {
  const square: [number, number][] = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]]; // prettier-ignore
  const points = square.slice(0, 2 * quarters + 1);
  const knots = [0, ...points.map((_, i) => Math.floor(i / 2)), quarters, quarters];
  return { direction: { degree: 2, knots }, points, weights: points.map((_, i) => (i % 2 ? Math.SQRT1_2 : 1)) };
}

/** The spline surface that a profile, in radius and height, sweeps about z. u goes round. */
export function turnedSpline(
  step: StepBuilder,
  direction: Direction,
  profile: readonly (readonly number[])[],
  weights = profile.map(() => 1),
): Ref {
  const circle = circleNet();
  const rows = circle.points.map(([x, y]) => profile.map(([radius, z]): Vec3 => [radius * x, radius * y, z]));
  return splineSurface(
    step,
    [circle.direction, direction],
    rows,
    circle.weights.map((weight) => weights.map((other) => weight * other)),
  );
}
