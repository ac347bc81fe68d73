import fc from 'fast-check';
import { incircle, orient2d } from 'robust-predicates';
import { expect, test } from 'vitest';
import { next, previous } from './half-edges';
import { triangulate } from './triangulate';

function outlineOf(...loops) {
  const segments = [];
  for (const loop of loops) {
    const first = segments.length;
    loop.forEach((_, i) => segments.push({ from: first + i, to: first + ((i + 1) % loop.length), weight: 1 }));
  }
  return { coordinates: loops.flat(2), segments };
}

const twiceArea = (loop) =>
  loop.reduce((sum, [x, y], i) => sum + x * loop[(i + 1) % loop.length][1] - y * loop[(i + 1) % loop.length][0], 0);

/** The triangles cover the region exactly, their boundary is the outline, and every inner edge is Delaunay. */
function expectSound(loops, inner, size) {
  const outline = outlineOf(...loops);
  const { corners, twins, overlapping } = triangulate(outline, inner, size, size);
  const all = [...outline.coordinates, ...inner];
  const at = (edge) => all.slice(2 * corners[edge], 2 * corners[edge] + 2);
  let covered = 0;
  const faults = [];
  corners.forEach((_, edge) => {
    const triangle = [edge, next(edge), previous(edge)].map(at);
    if (edge % 3 === 0) covered += twiceArea(triangle);
    if (orient2d(...triangle.flat()) >= 0) faults.push(`${edge} is turned over`);
    const twin = twins[edge];
    if (twin < 0) return;
    if (twins[twin] !== edge || corners[twin] !== corners[next(edge)]) faults.push(`${edge} has a false twin`);
    if (incircle(...triangle.flat(), ...at(previous(twin))) > 0) faults.push(`${edge} is not Delaunay`);
  });
  expect(faults).toEqual([]);
  expect(overlapping).toBe(false);
  expect(covered).toBe(loops.reduce((sum, loop) => sum + twiceArea(loop), 0));
  const border = corners.flatMap((from, edge) => (twins[edge] < 0 ? `${from} ${corners[next(edge)]}` : []));
  expect(border.sort()).toEqual(outline.segments.map(({ from, to }) => `${from} ${to}`).sort());
  expect(new Set(corners).size).toBe(all.length / 2);
}

const star = (radii) =>
  radii.map((radius, i) =>
    [Math.cos, Math.sin].map((wave) => 512 + Math.round(radius * wave((2 * Math.PI * i) / radii.length))),
  );

test('jagged outlines with a jagged hole', () => {
  const radii = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 8, maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(radii(200, 510), radii(40, 180), (outer, hole) =>
      expectSound([star(outer), star(hole).reverse()], [], 1024),
    ),
    { seed: 1, numRuns: 150 },
  );
});

test.each([3, 70])('a grid of %i cells each way, in which all points lie on lines and circles', (cells) => {
  const steps = Array.from({ length: cells }, (_, i) => i);
  const sides = [(i) => [i, 0], (i) => [cells, i], (i) => [cells - i, cells], (i) => [0, cells - i]];
  const inner = steps.slice(1).flatMap((x) => steps.slice(1).flatMap((y) => [x, y]));
  expectSound([sides.flatMap((side) => steps.map(side))], inner, 128);
});

test.each([
  ['cross', [[0, 0], [8, 8], [8, 0], [0, 8]]], // prettier-ignore
  ['touch', [[0, 0], [8, 0], [8, 8], [4, 0], [0, 8]]], // prettier-ignore
  ['have two points in one place', [[0, 0], [8, 0], [4, 4], [8, 8], [0, 8], [4, 4]]], // prettier-ignore
])('segments that %s give nothing', (_, loop) => {
  expect(triangulate(outlineOf(loop), [], 8, 8)).toBeUndefined();
});
