import { ORIGIN, addScaled, distance, lerp } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { SplineCurveForm, SplineSurfaceForm } from '../../writer/forms';

/** Coefficient j goes with the power j of a parameter that runs from 0 to 1 over the segment. */
export type Polynomial = readonly Vec3[];
/** `[j][k]` goes with u to the power j and v to the power k. */
export type PolynomialPatch = readonly Polynomial[];

/** The control points of a Bézier curve of this degree, which may be higher than the polynomial's. */
function toBezier(coefficients: Polynomial, degree: number): Vec3[] {
  return Array.from({ length: degree + 1 }, (_, i) => {
    let point = ORIGIN;
    // The share is C(i, j) / C(degree, j).
    for (let j = 0, share = 1; j <= i && j < coefficients.length; share *= (i - j) / (degree - j), j++)
      point = addScaled(point, coefficients[j], share);
    return point;
  });
}

/** For Bézier pieces that share their end points. */
export function bezierKnots(breaks: readonly number[], degree: number): number[] {
  return breaks.flatMap((t, i) => Array<number>(i === 0 || i === breaks.length - 1 ? degree + 1 : degree).fill(t));
}

const degreeOf = (orders: readonly number[]) => orders.reduce((most, order) => Math.max(most, order - 1), 1);

/** The control points of pieces in a row. Where two do not meet, both end half-way. */
class Net {
  readonly points: Vec3[] = [];
  gap = 0;

  put(index: number, point: Vec3): void {
    const known = this.points[index] as Vec3 | undefined;
    if (known) this.gap = Math.max(this.gap, distance(known, point));
    this.points[index] = known ? lerp(known, point, 0.5) : point;
  }
}

/** The same curve with the same parameters; `gap` is the widest between two segments, which has been closed. */
export function powerCurve(
  breaks: readonly number[],
  segments: readonly Polynomial[],
): { form: SplineCurveForm; gap: number } {
  const degree = degreeOf(segments.map((segment) => segment.length));
  const net = new Net();
  segments.forEach((segment, n) => toBezier(segment, degree).forEach((point, i) => net.put(n * degree + i, point)));
  return { form: { kind: 'spline', degree, knots: bezierKnots(breaks, degree), points: net.points }, gap: net.gap };
}

/** Likewise. `patchAt` counts along u and along v. */
export function powerSurface(
  breaks: readonly [readonly number[], readonly number[]],
  patchAt: (i: number, k: number) => PolynomialPatch,
): { form: SplineSurfaceForm; gap: number } {
  const patches = breaks[0].slice(1).map((_, i) => breaks[1].slice(1).map((_, k) => patchAt(i, k)));
  const p = degreeOf(patches.flat().map((patch) => patch.length));
  const q = degreeOf(patches.flat().map((patch) => patch[0].length));
  const width = (breaks[1].length - 1) * q + 1;
  const net = new Net();
  net.points.length = (patches.length * p + 1) * width;
  patches.forEach((row, i) =>
    row.forEach((patch, k) => {
      const alongV = patch.map((polynomial) => toBezier(polynomial, q));
      for (let b = 0; b <= q; b++) {
        const column = alongV.map((points) => points[b]);
        toBezier(column, p).forEach((point, a) => net.put((i * p + a) * width + k * q + b, point));
      }
    }),
  );
  const knots = [bezierKnots(breaks[0], p), bezierKnots(breaks[1], q)] as const;
  return { form: { kind: 'spline', degrees: [p, q], knots, points: net.points }, gap: net.gap };
}
