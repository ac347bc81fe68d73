import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Ellipse, Line } from './elementary-curves';
import { Cone, Plane, Sphere, Torus } from './elementary-surfaces';
import { subdivide } from './interval';
import { Knots } from './knots';
import { gapBound } from './lies-on';
import { SplineCurve } from './spline-curve';
import { frame } from './transform';
import { ORIGIN, X_AXIS, Y_AXIS, Z_AXIS, add, normalise } from './vec3';
import type { Vec3 } from './vec3';

const BASE = frame(ORIGIN);
const line = (from: Vec3, along: Vec3) => (shift, turn) => new Line(add(from, shift), add(along, turn));
const circle = (centre: Vec3, axis: Vec3, radius: number) => (shift, turn, growth) =>
  new Ellipse(frame(add(centre, shift), normalise(add(axis, turn))), radius + growth, radius + growth);
const arch = (shift, turn) =>
  new SplineCurve(new Knots(2, [0, 0, 0, 6, 6, 6]), [shift, add([1, 2, 0], turn), [3, 0, 0]], [1, 3, 1]);

const PAIRS = {
  'line on a plane': [line([1, 2, 0], X_AXIS), new Plane(BASE)],
  'circle on a plane': [circle([1, 2, 0], Z_AXIS, 3), new Plane(BASE)],
  'spline on a plane': [arch, new Plane(BASE)],
  'line on a cylinder': [line([4, 0, 0], Z_AXIS), new Cone(BASE, 4)],
  'line on a cone': [line([4, 0, 0], [1, 0, 1]), new Cone(BASE, 4, Math.PI / 4)],
  'rim on a cylinder': [circle([0, 0, 7], [0, 0, -1], 4), new Cone(BASE, 4)],
  'rim on a cone': [circle([0, 0, 1], Z_AXIS, 5), new Cone(BASE, 4, Math.PI / 4)],
  'circle on a sphere': [circle([3, 0, 0], X_AXIS, 4), new Sphere(BASE, 5)],
  'parallel on a torus': [circle([0, 0, 2], Z_AXIS, 6), new Torus(BASE, 6, 2)],
  'meridian on a torus': [circle([6, 0, 0], Y_AXIS, 2), new Torus(BASE, 6, 2)],
};

test.each(Object.entries(PAIRS))('the bound for a %s is nil, and never hides a gap', (_, [curveWith, surface]) => {
  expect(gapBound(curveWith(ORIGIN, ORIGIN, 0), 0, 6, surface)).toBeLessThan(1e-12);
  const share = fc.oneof(fc.constant(0), fc.integer({ min: -100, max: 100 }));
  const property = fc.property(
    fc.array(share, { minLength: 7, maxLength: 7 }),
    fc.constantFrom(1e-6, 1e-3, 9e-3),
    (shares, size) => {
      const moves = shares.map((each) => each * size);
      const curve = curveWith(moves.slice(0, 3), moves.slice(3, 6), moves[6]);
      const gaps = subdivide([0, 6], 60).map((t) => surface.gapAt(curve.point(t), surface.project(curve.point(t))));
      expect(gapBound(curve, 0, 6, surface) + 1e-12).toBeGreaterThanOrEqual(Math.max(...gaps));
    },
  );
  fc.assert(property, { seed: 7, numRuns: 200 });
});
