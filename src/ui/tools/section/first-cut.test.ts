import { expect, test } from 'vitest';
import { normalise } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { Box } from '../../../view/drawing/box';
import { firstCut } from './first-cut';

function boxOf(min: Vec3, max: Vec3): Box {
  const box = new Box();
  for (const corner of [min, max]) box.add(corner);
  return box;
}

const OBLIQUE = normalise([0.8, -1, 0.9]);

test.each<[string, Vec3, Vec3, string]>([
  ['a shaft along Y, lengthwise', [10, 100, 10], OBLIQUE, 'Z'],
  ['a flange about Y, through its axis', [80, 8, 80], OBLIQUE, 'Z'],
  ['a plate, through its length and thickness', [50, 100, 5], OBLIQUE, 'X'],
  ['a plate seen from above, so that the cut shows', [50, 100, 5], [0, 0, 1], 'Z'],
  ['a flat sheet, never in its own plane', [50, 100, 0], [0, 0, 1], 'X'],
])('it cuts %s', (_, size, towardsViewer, name) => {
  const box = boxOf([0, 0, 0], size);
  expect(firstCut(box, [box], towardsViewer)).toMatchObject({ name, through: size.map((each) => each / 2) });
});

test('where the middle is empty, it cuts the largest body', () => {
  const bodies = [boxOf([0, 0, 0], [2, 2, 2]), boxOf([90, 40, 0], [100, 50, 10])];
  expect(firstCut(boxOf([0, 0, 0], [100, 50, 10]), bodies, OBLIQUE)).toMatchObject({ name: 'Y', through: [95, 45, 5] });
});
