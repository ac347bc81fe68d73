import { expect, test } from 'vitest';
import { DEFAULT_QUALITY, Session } from '../../index';
import { igesFile } from '../../testing/iges-builder';

test('the rounding in straight edges does not set the steps of a pinched face', async () => {
  const file = igesFile((iges) => {
    const triangle = iges.part(106, [1, 4, 0, 0, 0, 3, 0, 0, 3, 0, 0], { form: 63 });
    iges.add(118, [triangle, iges.line([0, 0, 9], [9, 0, 9]), 0, 0], { form: 1 });
  });
  const counts: number[] = [];
  const session = await Session.open('pinched.igs', file.bytes());
  await session.mesh(DEFAULT_QUALITY, ({ faces }) => counts.push(...faces.map((face) => face.triangleCount)));
  expect(counts).toHaveLength(1);
  expect(counts[0]).toBeGreaterThan(0);
  expect(counts[0]).toBeLessThan(5000);
});
