import { expect, test } from 'vitest';
import { atOnce } from '../../../base/work';
import { DEFAULT_QUALITY } from '../../../mesh/quality';
import { DEFECTS, anatomy } from '../../../testing/defects';
import { box } from '../../../testing/solids';
import { part } from '../../../testing/step-builder';
import type { Ref, StepBuilder } from '../../../testing/step-builder';
import { Session } from '../../session';
import { compareGeometry } from './comparison';
import type { Subject } from './comparison';

const NONE = { face: 0, edge: 0, vertex: 0 };

async function repairedCube(damage: (step: StepBuilder, faces: Ref[]) => unknown): Promise<Session> {
  const step = part((step) => {
    const faces = box(step, 10, 10, 10);
    damage(step, faces);
    return step.solid(faces);
  });
  const session = await Session.open('cube.stp', step.bytes());
  await session.repair({ unsafe: true });
  return session;
}

const compared = (session: Session, subject: Subject = {}) =>
  atOnce(compareGeometry(session, subject, DEFAULT_QUALITY));

function liftCorner(step: StepBuilder, faces: Ref[]): void {
  const { start } = anatomy(step, faces[0]);
  const [x, y, z] = step.args(step.args(start)[1] as Ref)[1] as number[];
  step.args(start)[1] = step.point([x + 0.03, y, z + 0.04]);
}

/** Without its bounds it cannot be put back, and another has to be made. */
function loseFace(step: StepBuilder, faces: Ref[]): void {
  step.args(faces[0])[1] = [];
  faces.shift();
}

test('a moved vertex is found with its distance, for the whole, the repair and each change that is part of it', async () => {
  const session = await repairedCube(liftCorner);
  const [{ name: repair, instances }] = session.repairs;
  const ofChanges = instances.map((id) => compared(session, { repair, id })).filter(({ places }) => places.length > 0);
  expect(ofChanges).not.toEqual([]);
  for (const { counts, places } of [compared(session), compared(session, { repair }), ...ofChanges]) {
    expect(counts).toMatchObject({ added: NONE, moved: { face: 0, vertex: 1 }, removed: NONE });
    expect(places).toMatchObject([{ element: 'vertex', body: 0, shift: { distance: expect.closeTo(0.05) } }]);
  }
});

test('a new face is drawn only after, and is to be left out before', async () => {
  const { counts, sketches, places, newcomers } = compared(await repairedCube(loseFace));
  expect(counts).toEqual({ added: { ...NONE, face: 1 }, moved: NONE, removed: NONE });
  expect(sketches.map(({ moment, triangles }) => [moment, triangles.length / 9])).toEqual([['after', 2]]);
  expect(places).toMatchObject([{ radius: expect.closeTo(Math.sqrt(50)) }]);
  expect(newcomers).toEqual([{ file: undefined, ids: [places[0].id] }]);
});

test('a face that the user has deleted is drawn only before', async () => {
  const session = await repairedCube(() => undefined);
  const { model } = session.fileNamed();
  await session.edit('Delete', (editor) => editor.delete(model.idsNamed('ADVANCED_FACE')[0], 'detach'));
  const { counts, sketches } = compared(session, { repair: 'edit-1' });
  expect([counts.removed, sketches.map(({ moment }) => moment)]).toEqual([{ ...NONE, face: 1 }, ['before']]);
});

test('a corrected sense changes no geometry', async () => {
  const session = await repairedCube((step, faces) => DEFECTS.faceSense(step, faces[0]));
  expect([session.repairs.length, compared(session).places]).toEqual([1, []]);
});
