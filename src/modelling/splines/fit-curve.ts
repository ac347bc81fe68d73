import { Basis, Knots } from '../../geometry/knots';
import { SplineCurve } from '../../geometry/spline-curve';
import { CONVERGED, FIT_STIFFNESS } from '../../geometry/tolerances/modelling';
import { addScaled, distance, lerp, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { SplineCurveForm } from '../../writer/forms';
import { lengthsAlong } from '../samples';

const DEGREE = 3;
/** Each piece keeps this many gaps between samples, so that it cannot swing unseen between them. */
const LEAST_GAPS = 2;
const CORRECTIONS = 2;

/** The knots of a spline that ends on its first and last control point. */
export const clampedKnots = (degree: number, breaks: readonly number[]): number[] => [
  ...new Array<number>(degree).fill(breaks[0]),
  ...breaks,
  ...new Array<number>(degree).fill(breaks[breaks.length - 1]),
];

/** The control points, on clamped knots, that meet the first and last point and come nearest to the others. */
export function leastSquares(knots: Knots, parameters: readonly number[], points: readonly Vec3[]): Vec3[] {
  const { count, degree } = knots;
  const [start, end] = [points[0], points[points.length - 1]];
  // The unknowns are offsets from the chord. `bands[i][k]` is the entry of the normal equations at i and i + k.
  const chordAt = (t: number) => lerp(start, end, (t - knots.first) / (knots.last - knots.first));
  const bands = Array.from({ length: count }, () => new Float64Array(degree + 1).fill(FIT_STIFFNESS, 0, 1));
  const offsets = new Array<Vec3>(count).fill([0, 0, 0]);
  const basis = new Basis();
  parameters.forEach((t, n) => {
    const first = knots.locate(t, basis);
    const offset = addScaled(points[n], chordAt(t), -1);
    for (let i = 0; i <= degree; i++) {
      offsets[first + i] = addScaled(offsets[first + i], offset, basis.values[i]);
      for (let k = i; k <= degree; k++) bands[first + i][k - i] += basis.values[i] * basis.values[k];
    }
  });
  const last = count - 1;
  for (let i = 1; i < last; i++) {
    for (let k = 1; k <= degree && i + k < last; k++) {
      const factor = bands[i][k] / bands[i][0];
      for (let j = k; j <= degree; j++) bands[i + k][j - k] -= factor * bands[i][j];
      offsets[i + k] = addScaled(offsets[i + k], offsets[i], -factor);
    }
  }
  for (let i = last - 1; i > 0; i--) {
    for (let k = 1; k <= degree && i + k < last; k++) offsets[i] = addScaled(offsets[i], offsets[i + k], -bands[i][k]);
    offsets[i] = scale(offsets[i], 1 / bands[i][0]);
  }
  return offsets.map((offset, i) =>
    i === 0 ? start : i === last ? end : addScaled(chordAt(knots.placeOf(i)), offset, 1),
  );
}

export interface FittedCurve {
  readonly form: SplineCurveForm;
  /** How far the furthest point is from it. Above the tolerance only if the points are too few to follow closer. */
  readonly deviation: number;
}

/**
 * A cubic spline with continuous curvature from the first point to the last, within a tolerance of those between.
 * Only the pieces that miss are split, so it has few. Its parameter is close to its length. Two points must differ.
 */
export function fitCurve(given: readonly Vec3[], tolerance: number): FittedCurve {
  const points = given.filter((point, i) => i === 0 || distance(point, given[i - 1]) > CONVERGED);
  const lengths = lengthsAlong(points);
  const degree = Math.min(DEGREE, points.length - 1);
  for (let breaks = [0, points.length - 1]; ;) {
    const knots = new Knots(
      degree,
      clampedKnots(
        degree,
        breaks.map((index) => lengths[index]),
      ),
    );
    let [parameters, net, gaps]: [number[], Vec3[], number[]] = [lengths, [], []];
    for (let i = 0; i < CORRECTIONS; i++) {
      net = leastSquares(knots, parameters, points);
      const curve = new SplineCurve(knots, net);
      parameters = parameters.map((t, n) => curve.descend(points[n], t));
      gaps = parameters.map((t, n) => distance(points[n], curve.point(t)));
    }
    const deviation = Math.max(...gaps);
    const finer = breaks.flatMap((to, i) => {
      const from = breaks[Math.max(i - 1, 0)];
      const misses = to - from >= 2 * LEAST_GAPS && Math.max(...gaps.slice(from, to + 1)) > tolerance;
      return misses ? [(from + to) >> 1, to] : to;
    });
    if (finer.length === breaks.length)
      return { form: { kind: 'spline', degree, knots: knots.knots, points: net }, deviation };
    breaks = finer;
  }
}
