import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frame } from '../../geometry/transform';
import { distance } from '../../geometry/vec3';
import { surfaceOf } from '../../writer/forms';
import { fitPatch } from '../patch/patch';
import { recogniseCircle, recogniseLine } from './curves';
import { recogniseBlend, recogniseSurfaces } from './surfaces';

const TOLERANCE = 1e-4;
const Z = { origin: [0, 0, 0], direction: [0, 0, 1] };
const along = (at, count = 16) => Array.from({ length: count + 1 }, (_, i) => at(i / count));
const circle = (radius, z) => along((t) => [radius * Math.cos(2 * Math.PI * t), radius * Math.sin(2 * Math.PI * t), z]);

/** The sides of a polygon in a surface's parameter plane. */
const boundary = (point, corners, count?) =>
  corners.map(([u, v], i) => {
    const [toU, toV] = corners[(i + 1) % corners.length];
    return along((t) => point(u + t * (toU - u), v + t * (toV - v)), count);
  });

const coordinate = fc.integer({ min: -90, max: 90 });
const placement = fc
  .tuple(
    fc.tuple(coordinate, coordinate, coordinate),
    fc.tuple(coordinate, coordinate, fc.integer({ min: 1, max: 90 })),
  )
  .map(([origin, axis]) => frame(origin, axis));

const SURFACES = {
  plane: {},
  cylinder: { radius: 4 },
  cone: { radius: 4, semiAngle: 0.5 },
  sphere: { radius: 4 },
  torus: { major: 9, minor: 2 },
};
const RECTANGLE = [[0.2, 0.1], [1.9, 0.1], [1.9, 1.2], [0.2, 1.2]]; // prettier-ignore
const SKEWED = [[0.1, 0], [2.4, 0.3], [2, 1.4], [0.5, 1.1]]; // prettier-ignore

test.each([
  ...Object.keys(SURFACES).map((kind) => [kind, 'parameter lines', RECTANGLE]),
  ...['cylinder', 'cone', 'sphere'].map((kind) => [kind, 'curves of no simple kind', SKEWED]),
])('a %s is found from %s on it', (kind, _, corners) => {
  fc.assert(
    fc.property(placement, (placed) => {
      const surface = surfaceOf({ kind, frame: placed, ...SURFACES[kind] });
      const [{ form, determined }] = recogniseSurfaces(
        boundary((u, v) => surface.point(u, v), corners),
        TOLERANCE,
      );
      expect([form.kind, determined]).toEqual([kind, true]);
      const [found, inside] = [surfaceOf(form), surface.point(1.1, 0.7)];
      expect(found.gapAt(inside, found.project(inside))).toBeLessThan(TOLERANCE);
    }),
    { seed: 7, numRuns: 8 },
  );
});

test('circles about one axis determine a cylinder, but not a plane, a cone or a sphere', () => {
  const kinds = (...curves) =>
    recogniseSurfaces(curves, TOLERANCE).map(({ form, determined }) => [form.kind, determined]);
  expect(kinds(circle(3, 0), circle(3, 5))).toEqual([['cylinder', true]]);
  expect(kinds(circle(3, 0))).toEqual([['plane', false]]);
  expect(kinds(circle(3, 0), circle(5, 0))).toEqual([['plane', true]]);
  expect(kinds(circle(3, 0), circle(5, 1))).toEqual([['cone', false], ['sphere', false]]); // prettier-ignore
});

test('a blend touches both faces, or there is none', () => {
  const wall = { point: [10, 0, 0], normal: [1, 0, 0] };
  const top = (radius) => ({ point: [0, radius, 2], normal: [0, 0, 1] });
  const blend = recogniseBlend(Z, [wall, top(8)], TOLERANCE);
  expect([blend.kind, blend.major, blend.minor]).toEqual(['torus', 8, 2]);
  expect(recogniseBlend(Z, [wall, top(7)], TOLERANCE)).toBeUndefined();
});

test('lines and circles are told from what only resembles them', () => {
  const arc = along((t) => [1 + 5 * Math.cos(t), 2, 3 + 5 * Math.sin(t)]);
  const { frame: placed, radius } = recogniseCircle(arc, TOLERANCE);
  expect(distance(placed.origin, [1, 2, 3]) + Math.abs(radius - 5)).toBeLessThan(1e-9);
  expect(recogniseLine(arc, TOLERANCE)).toBeUndefined();
  expect(
    recogniseCircle(
      along((t) => [5 * Math.cos(3 * t), 5.01 * Math.sin(3 * t), 0]),
      TOLERANCE,
    ),
  ).toBeUndefined();
  expect(
    Math.abs(
      recogniseLine(
        along((t) => [3 * t, 4 * t, 1]),
        TOLERANCE,
      ).direction[1],
    ),
  ).toBeCloseTo(0.8, 12);
});

test.each([
  [
    'four',
    [
      [-4, -3],
      [4, -3],
      [4, 3],
      [-4, 3],
    ],
  ],
  [
    'three',
    [
      [-4, -3],
      [4, -3],
      [0, 4],
    ],
  ],
  [
    'five',
    [
      [-4, -3],
      [4, -3],
      [5, 1],
      [0, 4],
      [-5, 1],
    ],
  ],
])('a patch with %s corners keeps to its boundary, and near the saddle that this came from', (_, corners) => {
  // prettier-ignore
  const saddle = (x, y) => [x, y, (x * y) / 10 + Math.sin(x / 2) / 5];
  const curves = boundary(saddle, corners, 48);
  expect(recogniseSurfaces(curves, TOLERANCE)).toEqual([]);
  const patch = surfaceOf(fitPatch(curves, 0.002));
  const gapOf = (point) => patch.gapAt(point, patch.project(point));
  expect(Math.max(...boundary(saddle, corners, 7).flat().map(gapOf))).toBeLessThan(0.003);
  expect(gapOf(saddle(0.5, -0.5))).toBeLessThan(0.15);
});
