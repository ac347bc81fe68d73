import { expect, test } from 'vitest';
import { fromColumns } from '../../geometry/transform';
import { measureTriangles } from '../../mesh/face/triangle-measures';
import { open } from '../../testing/measure';
import { box } from '../../testing/solids';
import { part } from '../../testing/step-builder';
import { canMerge, merged } from './merge';

const RED = [1, 0, 0, 1];
const quarterTurn = (x: number) => fromColumns([0, 1, 0], [-1, 0, 0], [0, 0, 1], [x, 0, 0]);

async function block(...occurrences) {
  const [mesh] = await (await open(part((step) => step.solid(box(step, 10, 20, 30))))).mesh();
  return { source: mesh, mesh, occurrences: occurrences.map((each) => ({ matrix: quarterTurn(0), ...each })) };
}

test('a merged body has each shown occurrence in its place and colour, with its normals turned', async () => {
  const bodies = [await block({}, { hidden: true }), await block({ matrix: quarterTurn(100), colour: RED })];
  const { mesh } = merged(bodies);
  expect(mesh.bounds).toEqual([-10, -5, -15, 110, 5, 15]);
  expect(mesh.faces.map(({ colour }) => colour)).toEqual([...Array(6).fill(undefined), ...Array(6).fill(RED)]);
  expect(mesh.edgePositions).toHaveLength(2 * 12 * 6);
  const at = (array, i) => [...array.subarray(3 * i, 3 * i + 3)];
  const points = Array.from({ length: mesh.positions.length / 3 }, (_, i) => ({
    sample: { point: at(mesh.positions, i) },
  }));
  expect(measureTriangles(points, [...mesh.indices], [0, 0, 0]).volume).toBeCloseTo(2 * 6000);
  const rightmost = mesh.faces.find(({ firstVertex }) =>
    [0, 1, 2].every((k) => points[firstVertex + k].sample.point[0] === 110),
  );
  expect(at(mesh.normals, rightmost.firstVertex)[0]).toBe(1);
});

test('what would look different is not merged', async () => {
  const mirror = fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]);
  expect(canMerge(await block({ colour: RED }))).toBe(true);
  for (const unlike of [{ matrix: mirror }, { ghost: true }, { colour: [1, 0, 0, 0.5] }, { moment: 'before' }])
    expect(canMerge(await block(unlike))).toBe(false);
});
