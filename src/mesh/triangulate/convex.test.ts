import fc from 'fast-check';
import { expect, test } from 'vitest';
import { triangulateConvex } from './convex';
import { triangulate } from './triangulate';
import type { Outline, Triangulation } from './triangulate';

const loopOf = (points: number[][]): Outline => ({
  coordinates: points.flat(),
  segments: points.map((_, from) => ({ from, to: (from + 1) % points.length, weight: 1 })),
});

/** Each half-edge with the corner at which its twin starts, in an order that no triangulator decides. */
const halfEdgesOf = ({ corners, twins }: Triangulation) =>
  corners
    .map((from, edge) => [from, corners[edge % 3 === 2 ? edge - 2 : edge + 1], corners[twins[edge]]].join())
    .sort();

test('a convex loop gets the triangles that the general method gives it', () => {
  // No four points of a parabola on one side of its axis lie on a circle, so there is only one answer.
  const places = fc.uniqueArray(fc.integer({ min: 1, max: 60 }), { minLength: 3, maxLength: 30 });
  const property = fc.property(places, (xs) => {
    const outline = loopOf(xs.sort((a, b) => a - b).map((x) => [64 * x, x * x]));
    const general = triangulate({ ...outline, segments: [...outline.segments].reverse() }, [], 4096, 4096);
    const direct = triangulateConvex(outline);
    expect(direct && halfEdgesOf(direct)).toEqual(general ? halfEdgesOf(general) : 'triangles');
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['a dent', [[0, 0], [4, 0], [1, 1], [0, 4]]],
  ['a clockwise loop', [[0, 0], [0, 4], [4, 0]]],
  ['a star', [[0, 3], [6, 3], [1, 0], [3, 5], [5, 0]].reverse()],
  ['a line', [[0, 0], [1, 1], [2, 2]]],
])('%s is left to the general method', (_, points) => {
  expect(triangulateConvex(loopOf(points))).toBeUndefined();
}); // prettier-ignore
