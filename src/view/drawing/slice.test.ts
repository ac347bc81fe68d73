import { expect, it } from 'vitest';
import { length, polygonNormal } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { regionsOf, slice } from './slice';

const UP: Vec3 = [0, 0, 1];

/** The walls of square tubes about Z, from 0 to 1. Like the faces of a body, they share no vertex. */
function walls(halves: readonly number[], gap = 0) {
  const corner = (half: number, k: number) => [k % 4 < 2 ? half : -half, (k + 1) % 4 < 2 ? -half : half];
  const positions = halves.flatMap((half) =>
    [0, 1, 2, 3].flatMap((k) => {
      const [from, to] = [corner(half, k), corner(half + gap, k + 1)];
      return [...from, 0, ...to, 0, ...to, 1, ...from, 1];
    }),
  );
  const indices = Array.from({ length: 4 * halves.length }, (_, k) => [0, 1, 2, 0, 2, 3].map((i) => 4 * k + i));
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices.flat()) };
}

const areasAt = (mesh: ReturnType<typeof walls>, offset: number) =>
  regionsOf(slice(mesh, { normal: UP, offset }), UP).map((region) =>
    region.map(({ points }) => Math.round(length(polygonNormal(points)) / 2)),
  );

it('tells a hole from an island within it', () => {
  expect(areasAt(walls([1, 3, 5]), 0.3)).toEqual([[100, 36], [4]]);
});

it('cuts through vertices', () => expect(areasAt(walls([5]), 0)).toEqual([[100]]));

it('closes faces that do not quite meet', () => expect(areasAt(walls([5, 3], 1e-3), 0.3)).toEqual([[100, 36]]));

it('finds nothing beside the body', () => expect(areasAt(walls([5]), 2)).toEqual([]));
