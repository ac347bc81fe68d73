import { afterEach, expect, test, vi } from 'vitest';
import { Shapes } from '../shape/shapes';
import { DEFECTS } from '../testing/defects';
import { open } from '../testing/measure';
import { box, cylinder } from '../testing/solids';
import { part } from '../testing/step-builder';
import { Bodies } from './proof/bodies';

const SOUND_SOLIDS = 4;

function model() {
  return part((step) => {
    const block = (k: number) => box(step, 10, 20, 30, [50 * k, 0, 0]);
    const [turned, short, loose] = [1, 2, 3].map(block);
    DEFECTS.faceSense(step, turned[0]);
    const sound = [cylinder(step, 4, 9), ...[4, 5, 6].map(block)];
    // The face that the second shell does not list is still in the file, and the third is a closed sheet.
    return [...[turned, short.slice(1), ...sound].map((faces) => step.solid(faces)), step.sheet(loose)];
  });
}

async function repaired() {
  const session = await open(model());
  const outcome = await session.repair({ unsafe: true });
  return { outcome, text: new TextDecoder().decode(session.modified().bytes) };
}

afterEach(() => vi.restoreAllMocks());

test('in a large file the sound solids are let go, and the repairs come to the same result', async () => {
  const read = vi.spyOn(Bodies.prototype, 'read');
  const atRest = () => (read.mock.contexts.at(-1) as Bodies).all.filter((state) => state.isAtRest).length;
  const small = await repaired();
  expect(small.outcome.repairs.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['restore-faces', 'orient-faces']),
  );
  expect(atRest()).toBe(0);

  vi.spyOn(Shapes.prototype, 'keepsAllBodies', 'get').mockReturnValue(false);
  expect(await repaired()).toEqual(small);
  expect(atRest()).toBe(SOUND_SOLIDS);
});
