import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Session } from '../index';
import { Model } from '../model/model';
import { SourceFile } from '../session/files/source-file';
import { runRepairs } from '../session/history/repairing';
import { DEFECTS, turnOver } from '../testing/defects';
import { open } from '../testing/measure';
import { box, hole, polygon, prism, revolve } from '../testing/solids';
import { idOf, part } from '../testing/step-builder';
import { ORIENT_EDGES } from './topology/orient-edges';

const SETTINGS = { level: 2, heuristics: true };
const textOf = (session) => new TextDecoder().decode(session.modified().bytes);

const plate = (step) => prism(step, [polygon([0, 0], [9, 0], [12, 4], [9, 8], [0, 8], [-2, 4]), hole(4, 4, 2)], 3);
const soundPlate = () => part((step) => step.solid(plate(step)));

test.each([
  ['faceSense', 'orient-faces'],
  ['turnedFace', 'orient-faces'],
  ['boundOrientation', 'orient-faces'],
  ['reversedUse', 'reorder-loops'],
  ['loopOrder', 'reorder-loops'],
  ['edgeSense', 'orient-edges'],
  ['splitVertex', 'merge-vertices'],
])('%s is mended by %s, back to the very bytes of the sound file', async (defect, name) => {
  const step = soundPlate();
  DEFECTS[defect](step, step.all('ADVANCED_FACE')[2]);
  const session = await open(step);
  expect(await session.repair(SETTINGS)).toMatchObject({ repairs: [{ name }], rolledBack: [], findings: [] });
  expect(textOf(session)).toBe(soundPlate().text());
  expect(session.modified().name).toBe('part-mod.stp');
});

test('several faults at once are all mended, and a second repair changes nothing', async () => {
  const faults = fc.uniqueArray(fc.tuple(fc.integer({ min: 0, max: 5 }), fc.constantFrom(...Object.keys(DEFECTS))), {
    selector: ([face]) => face,
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(faults, fc.boolean(), async (planted, insideOut) => {
      const step = soundPlate();
      const faces = step.all('ADVANCED_FACE');
      for (const [face, defect] of planted) DEFECTS[defect](step, faces[face]);
      if (insideOut) faces.forEach((face) => turnOver(step, face));
      const session = await open(step);
      await session.repair(SETTINGS);
      expect(textOf(session)).toBe(soundPlate().text());
      const again = await Session.open('again.stp', session.modified().bytes);
      expect((await again.repair(SETTINGS)).repairs).toEqual([]);
      expect(again.modified()).toBeUndefined();
    }),
    { seed: 5, numRuns: 40 },
  );
});

test('a wrong bound on a dome is turned, instead of making the dome the rest of its sphere', async () => {
  const dome = (step) =>
    step.solid(
      revolve(step, [...polygon([0, 0], [3, 0]), { at: [3, 4], centre: [0, 0] }, { at: [0, 5] }], { seam: false }),
    );
  const step = part(dome);
  DEFECTS.boundOrientation(step, step.all('ADVANCED_FACE').at(-1));
  const session = await open(step);
  await session.repair(SETTINGS);
  expect(textOf(session)).toBe(part(dome).text());
});

test.each(['flag', 'faces'])('a void that is wrong by its %s is mended there', async (wrong) => {
  const hollow = (fault) => (step) => {
    const faces = box(step, 2, 2, 2, [1, 1, 1]).map((face) => (fault === 'faces' ? turnOver(step, face) : face));
    const inner = step.item('ORIENTED_CLOSED_SHELL', '*', step.item('CLOSED_SHELL', faces), fault === 'flag');
    return step.item('BREP_WITH_VOIDS', step.item('CLOSED_SHELL', box(step)), [inner]);
  };
  const session = await open(part(hollow(wrong)));
  await session.repair(SETTINGS);
  expect(textOf(session)).toBe(part(hollow()).text());
});

test('a face listed twice is listed once', async () => {
  const step = soundPlate();
  const faces = step.args(step.all('CLOSED_SHELL')[0])[1];
  faces.push(faces[0]);
  const session = await open(step);
  await session.repair(SETTINGS);
  expect(textOf(session)).toBe(soundPlate().text());
});

test('only the named repairs run, and they list what they changed', async () => {
  const step = soundPlate();
  const faces = step.all('ADVANCED_FACE');
  const edge = DEFECTS.edgeSense(step, faces[0]);
  DEFECTS.faceSense(step, faces[1]);
  const { repairs, findings } = await (await open(step)).repair({ ...SETTINGS, names: ['orient-edges'] });
  expect(repairs).toMatchObject([{ name: 'orient-edges', instances: [idOf(edge)] }]);
  expect(findings.map(({ code }) => code)).toEqual(['geometry.face-sense']);
});

function damagedFile() {
  const step = soundPlate();
  DEFECTS.edgeSense(step, step.all('ADVANCED_FACE')[0]);
  const file = new SourceFile('part.stp', Model.read(step.bytes()), []);
  return { file, check: () => file.check({ ...SETTINGS, meshed: false, sceneFlaws: () => [] }) };
}

test('a repair that makes things worse is undone, and the others stay', async () => {
  const { file, check } = damagedFile();
  const harmful = {
    ...ORIENT_EDGES,
    name: 'harm',
    treats: undefined,
    plan: (body) => [{ apply: ({ invert }) => (invert.sense(body.shells[0].faces[0].face), 1) }],
  };
  const outcome = await runRepairs(file, [ORIENT_EDGES, harmful], { check });
  expect(outcome).toMatchObject({ applied: [{ record: { name: 'orient-edges' } }], rolledBack: [{ name: 'harm' }] });
  expect(await check()).toEqual([]);
});

test('an inside-out primitive does not keep another solid from being turned', async () => {
  const step = part((each) => {
    const faces = box(each);
    for (const face of faces) turnOver(each, face);
    return [each.solid(faces), each.item('CSG_SOLID', each.item('BLOCK', each.placement([50, 0, 0]), -2, 3, 4))];
  });
  const session = await open(step);
  await session.repair({ ...SETTINGS, names: ['orient-solids'] });
  expect(session.repairs.map(({ summary }) => summary)).toEqual(['Turned 1 shell right side out.']);
});

test('cancelling undoes the repairs already made', async () => {
  const { file, check } = damagedFile();
  const controller = new AbortController();
  const onProgress = ({ task }) => task === 'second' && controller.abort();
  const run = runRepairs(file, [ORIENT_EDGES, { ...ORIENT_EDGES, title: 'second' }], {
    check,
    options: { signal: controller.signal, onProgress },
  });
  await expect(run).rejects.toThrow(/abort/i);
  expect(file.model.changes.size).toBe(0);
});
