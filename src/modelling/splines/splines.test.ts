import { describe, expect, it } from 'vitest';
import { atOnce } from '../../base/work';
import { Torus } from '../../geometry/elementary-surfaces';
import { subdivide } from '../../geometry/interval';
import { frame } from '../../geometry/transform';
import { ORIGIN, distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { circleNet } from '../../testing/splines';
import { curveOf, surfaceOf, wholeSpline } from '../../writer/forms';
import type { SplineCurveForm, SplineSurfaceForm, SurfaceForm } from '../../writer/forms';
import { widestGap } from '../foot';
import { sampleArc } from '../samples';
import { extendCurve } from './extend';
import { extendTo } from './extend-to';
import { fitCurve } from './fit-curve';
import { fitSurface } from './fit-surface';
import { changeCurve, rebase } from './rebase';
import { refitSurface } from './refit';

const shares = (parts: number) => subdivide([0, 1], parts);

/** z = x² over x from 0 to 1, with x as its parameter. */
const PARABOLA: SplineCurveForm = {
  kind: 'spline',
  degree: 2,
  knots: [0, 0, 0, 1, 1, 1],
  points: [ORIGIN, [0.5, 0, 0], [1, 0, 1]],
};

/** Quarters of the cylinder of radius 1 and height 2 about z. */
function tube(quarters: number): SplineSurfaceForm {
  const { direction, points, weights } = circleNet(quarters);
  return {
    kind: 'spline',
    degrees: [2, 1],
    knots: [direction.knots, [0, 0, 1, 1]],
    points: points.flatMap(([x, y]) => [0, 2].map((z): Vec3 => [x, y, z])),
    weights: weights.flatMap((weight) => [weight, weight]),
  };
}

describe('fitting', () => {
  it.each([
    [1e-2, 24],
    [1e-4, 72],
  ])('follows a helix within %d with few control points', (tolerance, most) => {
    const helix = shares(400).map((s): Vec3 => [5 * Math.cos(12 * s), 5 * Math.sin(12 * s), 12 * s]);
    const { form, deviation } = fitCurve(helix, tolerance);
    expect(deviation).toBeLessThanOrEqual(tolerance);
    expect(form.points.length).toBeLessThan(most);
    for (const [x, y, z] of sampleArc(wholeSpline(form), 300))
      expect(distance([x, y, z], [5 * Math.cos(z), 5 * Math.sin(z), z])).toBeLessThan(6 * tolerance);
  });

  it('gives a part of a torus the same points and parameters', () => {
    const torus = new Torus(frame(ORIGIN), 10, 2);
    const spline = surfaceOf(
      fitSurface(
        torus,
        [
          [0, 2],
          [-1, 1],
        ],
        1e-4,
      ) as SurfaceForm,
    );
    for (const u of subdivide([0, 2], 7))
      for (const v of subdivide([-1, 1], 7)) expect(distance(spline.point(u, v), torus.point(u, v))).toBeLessThan(1e-4);
  });
});

describe('new knots', () => {
  it('leave an unclamped rational spline as it is', () => {
    const points: Vec3[] = [ORIGIN, [1, 2, 0], [3, 2, 1], [4, 0, 2], [6, 1, 0]];
    const form: SplineCurveForm = {
      kind: 'spline',
      degree: 3,
      knots: [0, 1, 2, 3, 4.5, 5, 6, 7, 8],
      points,
      weights: [1, 2, 1, 3, 1],
    };
    const finer = changeCurve(form, (strand) => rebase(strand, undefined, [3.5, 4.5, 4.9]));
    expect(finer.points).toHaveLength(8);
    for (const t of subdivide([3, 5], 9))
      expect(distance(curveOf(finer).point(t), curveOf(form).point(t))).toBeLessThan(1e-12);
  });
});

describe('extending', () => {
  it('continues the polynomial for a short way, and the tangent for a long one', () => {
    const curve = curveOf(extendCurve(PARABOLA, [0.25, 3]) as SplineCurveForm);
    const expected: Vec3[] = [
      [-0.25, 0, 0.0625],
      [0.5, 0, 0.25],
      [4, 0, 7],
    ];
    for (const point of expected) expect(distance(curve.point(point[0]), point)).toBeLessThan(1e-12);
  });

  it('keeps a rational cylinder round', () => {
    const beyond: Vec3[] = [
      [Math.cos(-0.1), Math.sin(-0.1), 1],
      [Math.cos(1.7), Math.sin(1.7), 2.3],
    ];
    expect(widestGap(beyond, [surfaceOf(extendTo(tube(1), beyond) as SurfaceForm)])).toBeLessThan(1e-8);
    expect(extendTo(tube(1), [[2, 2, 1]])).toBeUndefined();
  });

  it('lengthens the profile of a swept surface', () => {
    const swept: SurfaceForm = { kind: 'extrusion', profile: PARABOLA, along: [0, 1, 0] };
    const beyond: Vec3[] = [[1.1, 7, 1.21]];
    expect(widestGap(beyond, [surfaceOf(extendTo(swept, beyond) as SurfaceForm)])).toBeLessThan(1e-8);
  });
});

describe('refitting', () => {
  it('bends one rim of a tube, holds the other, and keeps the seam shut', () => {
    const rim = (z: number, swell: number) =>
      shares(200).map((s): Vec3 => {
        const radius = 1 + swell * Math.cos(6 * Math.PI * s);
        return [radius * Math.cos(2 * Math.PI * s), radius * Math.sin(2 * Math.PI * s), z];
      });
    const points = [...rim(0, 0), ...rim(2, 0.02)];
    const { form, deviation, gap } = atOnce(refitSurface(tube(4), points, 5e-4));
    const surface = surfaceOf(form);
    expect(Math.max(gap, widestGap(points, [surface]))).toBeLessThan(5e-4);
    expect(deviation).toBeLessThan(0.03);
    expect(distance(surface.point(0, 0.6), surface.point(4, 0.6))).toBeLessThan(1e-12);
  });
});
