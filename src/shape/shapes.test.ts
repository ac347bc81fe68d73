import { expect, test } from 'vitest';
import { meshBody } from '../mesh/body/body-mesher';
import { factsOf } from '../mesh/body/facts';
import { DEFAULT_QUALITY } from '../mesh/quality';
import { Model } from '../model/model';
import { runTask } from '../session/task';
import { DEFECTS } from '../testing/defects';
import { box } from '../testing/solids';
import { part } from '../testing/step-builder';
import { Shapes } from './shapes';

/** With room for two of its three boxes. */
function crampedShapes(): Shapes {
  const step = part((step) => [1, 2, 3].map((size) => step.solid(box(step, size))));
  DEFECTS.faceSense(step, step.all('ADVANCED_FACE')[0]);
  return new Shapes(Model.read(step.text()), 70);
}

test('the oldest B-rep makes room for a new one', () => {
  const shapes = crampedShapes();
  const bodies = shapes.items.map((item) => shapes.body(item));
  expect([2, 1, 0].map((i) => shapes.body(shapes.items[i]) === bodies[i])).toEqual([true, true, false]);
});

test('none is dropped once they are to be kept', () => {
  const shapes = crampedShapes();
  shapes.keepBodies();
  const bodies = shapes.items.map((item) => shapes.body(item));
  expect(shapes.body(shapes.items[0])).toBe(bodies[0]);
});

test('what meshing learnt outlives the B-rep, and fits the next reading of it', async () => {
  const shapes = crampedShapes();
  await runTask('', factsOf(shapes.body(shapes.items[0])));
  for (const item of shapes.items) shapes.body(item);
  const body = shapes.body(shapes.items[0]);
  const step = factsOf(body).next();
  if (!step.done) throw new Error('It was meshed again.');
  const { meshes } = await runTask('', meshBody(body, DEFAULT_QUALITY));
  expect([...meshes.values()].some(({ backwards }) => backwards.size > 0)).toBe(true);
  for (const [face, { area, volume, uses, backwards, placement }] of meshes)
    expect(step.value.faces.get(face)).toMatchObject({ area, volume, uses, backwards, placement });
});

test('a variant of a body is meshed on its own, and leaves the results of the body alone', async () => {
  const shapes = crampedShapes();
  const body = shapes.body(shapes.items[0]);
  const whole = await runTask('', factsOf(body));
  const [shell] = body.shells;
  const variant = body.with({ shells: [{ ...shell, faces: shell.faces.slice(1) }] });
  expect((await runTask('', factsOf(variant))).faces.size).toBe(5);
  expect(await runTask('', factsOf(body))).toBe(whole);
});
