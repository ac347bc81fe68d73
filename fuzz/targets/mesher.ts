import { measureShapes } from '../../src/mesh/mass/mass';
import { runTask } from '../../src/session/task';
import { mutateInstances } from '../mutate/instances';
import { shapeFile } from '../seeds/step';
import { encode } from '../target';
import type { Target } from '../target';
import { check, draw, open, repair } from './steps';

const GEOMETRY = /^(?!APPLICATION|PRODUCT|SHAPE_|.*UNIT|.*CONTEXT|DIMENSIONAL)/;

export const mesher: Target = {
  make: (random) => ({ 'case.stp': encode(mutateInstances(shapeFile(random), random, GEOMETRY)) }),
  async run({ 'case.stp': bytes }) {
    const session = await open('case.stp', bytes);
    if (!session) return false;
    const isDrawn = await draw(session);
    await runTask('Measuring', measureShapes(session.fileNamed().shapes));
    // The later steps cost several times the meshing, so only some cases take them.
    if (bytes.length % 2 === 0) await check(session, 3);
    if (bytes.length % 6 === 0) await repair(session, true);
    return isDrawn;
  },
};
