import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { isGrave } from '../../check/finding';
import { DEFECTS } from '../../testing/defects';
import { box } from '../../testing/solids';
import { StepBuilder, part } from '../../testing/step-builder';
import { Session } from '../session';

type Files = Record<string, Uint8Array>;

function cube(defect?: keyof typeof DEFECTS): Uint8Array {
  return part((step) => {
    const faces = box(step, 10, 10, 10);
    if (defect) DEFECTS[defect](step, faces[0]);
    return step.solid(faces);
  }).bytes();
}

function holder(...names: string[]): Uint8Array {
  const step = new StepBuilder();
  const top = step.product('top');
  names.forEach((name, index) => {
    const child = step.product('child');
    const document = step.external(child, name);
    const role = step.add('IDENTIFICATION_ROLE', "'external document id and location'", '$');
    const source = step.add('EXTERNAL_SOURCE', `IDENTIFIER('${name}')`);
    step.add('APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT', `'${name}'`, role, source, [document]);
    step.place(top, child, step.placement([15 * index, 0, 0]));
  });
  return step.bytes();
}

const NESTED: Files = {
  'top.stp': holder('work/ARM.STP', 'sound.stp', 'edge.stp'),
  'sub/arm.stp': holder('face.stp'),
  'sub/face.stp': cube('faceSense'),
  'sound.stp': cube(),
  'edge.stp': cube('edgeSense'),
};

async function open(files: Files, root = 'top.stp') {
  const session = await Session.open(root, files[root]);
  const parts = await session.loadParts({ paths: Object.keys(files), read: (path) => files[path] });
  return { session, parts };
}

const faultyFiles = async (session: Session) => [
  ...new Set((await session.check()).filter(isGrave).map(({ file }) => file)),
];

const copiesOf = (session: Session, whole = false): Files =>
  Object.fromEntries(session.modifiedFiles({ whole }).map(({ path, bytes }) => [path, bytes]));

test('the copy of a nested assembly refers to the copies of its parts, and to the parts that were sound', async () => {
  const { session } = await open(NESTED);
  const { repairs } = await session.repair();
  expect(repairs.map(({ name, file }) => [name, file])).toEqual([
    ['orient-edges', 'edge.stp'],
    ['orient-faces', 'sub/face.stp'],
  ]);
  const copies = copiesOf(session);
  expect(Object.keys(copies)).toEqual(['top-mod.stp', 'sub/arm-mod.stp', 'edge-mod.stp', 'sub/face-mod.stp']);
  expect(new TextDecoder().decode(copies['top-mod.stp']).match(/[^']*arm[^']*/gi)).toEqual(
    Array(3).fill('work/arm-mod.stp'),
  );
  const again = await open({ ...NESTED, ...copies }, 'top-mod.stp');
  expect(again.parts).toEqual(['sub/arm-mod.stp', 'sound.stp', 'edge-mod.stp', 'sub/face-mod.stp']);
  expect(await faultyFiles(again.session)).toEqual([]);
  expect(session.modified()).toBeUndefined();
});

test('the whole can be opened alone, even if a sound part was packed', async () => {
  const { session } = await open({
    ...NESTED,
    'top.stp': holder('z.stp.gz', 'sound.stp', 'edge.stp'),
    'z.stp.gz': gzipSync(cube()),
  });
  await session.repair();
  const again = await open(copiesOf(session, true), 'top-mod.stp');
  expect(again.parts).toEqual(['z-mod.stp', 'sound.stp', 'edge-mod.stp']);
  expect(await faultyFiles(again.session)).toEqual([]);
});

test('a copy takes the name of no input and of no other copy', async () => {
  const parts = { 'a.stp': cube('faceSense'), 'a.step': cube('edgeSense'), 'A-mod.stp': cube() };
  const files = { 'top.stp': holder(...Object.keys(parts)), ...parts };
  const { session } = await open(files);
  await session.repair();
  const again = await open({ ...files, ...copiesOf(session) }, 'top-mod.stp');
  expect(again.parts).toEqual(['a-2-mod.stp', 'a-3-mod.stp', 'A-mod.stp']);
  expect(await faultyFiles(again.session)).toEqual([]);
});

test('all parts of a zipped assembly are copied into one folder, wherever the archive puts them', async () => {
  const { 'sound.stp': sound, ...rest } = NESTED;
  const session = await Session.open('rig.zip', zipSync({ ...rest, '../sound.stp': sound }));
  await session.repair();
  const again = await open(copiesOf(session), 'rig-mod.stp');
  expect(again.parts).toEqual(['arm', 'sound', 'edge', 'face'].map((name) => `rig-mod/${name}-mod.stp`));
  expect(await faultyFiles(again.session)).toEqual([]);
});

test('undo, redo, taking back and the review cover all files', async () => {
  const { session } = await open(NESTED);
  const before = await session.check();
  await session.repair({ names: ['orient-edges'] });
  await session.review();
  await session.repair();
  const review = await session.review();
  expect([review.before, review.after.filter(isGrave)]).toEqual([before, []]);
  expect(new Set(review.changes.map(({ file }) => file))).toEqual(new Set(['edge.stp', 'sub/face.stp']));
  expect(review.properties.after).toMatchObject({ volume: expect.closeTo(3000), complete: true });

  session.undo();
  expect([await faultyFiles(session), session.triedRepairs]).toEqual([['sub/face.stp'], ['orient-edges']]);
  session.undo();
  expect([await session.check(), session.modifiedFiles()]).toEqual([before, []]);
  session.redo();
  session.redo();
  await session.undoRepair('orient-edges');
  expect([await faultyFiles(session), session.modifiedPaths]).toEqual([['edge.stp'], ['sub/face.stp']]);
});

test('cancelling in a later file undoes the work on an earlier one', async () => {
  const { session } = await open(NESTED);
  const controller = new AbortController();
  const onProgress = () => session.modifiedPaths.includes('sub/face.stp') && controller.abort();
  await expect(session.repair(2, { signal: controller.signal, onProgress })).rejects.toThrow();
  expect([session.modifiedPaths, session.repairs, session.undoable.undo]).toEqual([[], [], undefined]);
});
