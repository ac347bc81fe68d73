import { expect, test } from 'vitest';
import { Session } from '../index';
import { SAMPLES } from './samples';
import { inMixedLayout, warmUpModel } from './warm-up-model';

// `npx vitest run samples -u` writes the files again.
test.each(Object.entries(SAMPLES))('public/samples/%s is what the builder makes', async (name, build) => {
  await expect(build().text(name)).toMatchFileSnapshot(`../../public/samples/${name}`);
});

test('the model for warming up is what the builder makes, is sound, and has each common kind of surface', async () => {
  const text = inMixedLayout(warmUpModel().text('warm-up.stp'));
  await expect(text).toMatchFileSnapshot('../../public/samples/warm-up.stp');
  const session = await Session.open('warm-up.stp', new TextEncoder().encode(text));
  const kinds = new Set((await session.mesh()).flatMap(({ faces }) => faces.map(({ surface }) => surface)));
  expect([...kinds].sort()).toEqual([
    'cone',
    'cylinder',
    'extrusion',
    'plane',
    'revolution',
    'sphere',
    'spline',
    'torus',
  ]);
  expect(await session.check(2)).toEqual([]);
});

const settings = { level: 3, heuristics: true };

test('the assembly has no finding at all', async () => {
  const session = await Session.open('assembly.stp', SAMPLES['assembly.stp']().bytes());
  expect(await session.check(settings)).toEqual([]);
  expect((await session.scene()).placements).toHaveLength(13);
});

test('the damaged part has one finding for each fault, and none after the repairs', async () => {
  const session = await Session.open('damaged.stp', SAMPLES['damaged.stp']().bytes());
  expect((await session.check(settings)).map((finding) => finding.code).sort()).toEqual([
    'geometry.edge-sense',
    'geometry.face-sense',
    'topology.misordered-loop',
    'topology.opposed-neighbours',
    'topology.split-vertex',
  ]);
  expect((await session.repair(settings)).findings).toEqual([]);
});
