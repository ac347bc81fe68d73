import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { sheetOf } from '../../check/geometry/gaps';
import { isA } from '../../entities/entity';
import { meshAlone } from '../../mesh/body/lone-face';
import { distinctFaceUses } from '../../mesh/body/orientation';
import type { Model } from '../../model/model';
import { edgesOf } from '../../shape/brep';
import type { Body, Face, Loop } from '../../shape/brep';
import { isClosedChain } from '../../shape/topology/chain';
import { setReferences } from '../edits';
import { ORIENTATION_FAULTS, UNREADABLE_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { hasCracks } from '../sewing/sewing';
import { isSound, loopOf, writeLoop } from './draft-face';
import { UNCOVERED_BY_CLOSING } from './fill-opening';
import { rimsOf } from './rims';
import type { Rim } from './rims';
import { liesOn } from './support';

const MOST_RIMS = 200;

/** Those that the file gives it, and not the natural bounds of its surface. */
const statedLoops = (model: Model, { loops }: Face) =>
  loops.filter(({ boundId, uses, vertex }) => isA(model, boundId, 'FACE_BOUND') && (uses.length > 0 || vertex));

/** The rims with which a face is sound, and which of them is then its outer one. */
function* boundsFor(
  body: Body,
  face: Face,
  own: readonly Loop[],
  rims: readonly Rim[],
  orientation: boolean,
): Work<{ rims: Rim[]; outer?: Rim }> {
  let best: { rims: Rim[]; outer?: Rim } = { rims: [] };
  // The two rims of a cylinder bound it only together.
  for (const more of rims.length > 1 ? [rims, ...rims.map((rim) => [rim])] : [rims]) {
    if (best.rims.length === rims.length) break;
    const tried = [...best.rims, ...more];
    const added = tried.map((each, i) => ({ ...loopOf(each, i), orientation }));
    const facts = yield* meshAlone(body, { ...face, incomplete: false, problem: undefined, loops: [...own, ...added] });
    const outer = tried[added.indexOf(facts.placement?.outermost as Loop)];
    // A face that has its outer bound cannot be inside another.
    if (isSound(facts) && !(outer && own.some((loop) => loop.outer))) best = { rims: tried, outer };
  }
  return best;
}

export const RESTORE_BOUNDS: Repair = {
  name: 'restore-bounds',
  kind: 'safe',
  title: 'Restore lost bounds',
  explanation:
    'A closed chain of free edges that lies within another face of the shell, or around it, is a bound which that face has lost. The face gets it back.',
  treats: ['topology.free-edge', 'topology.unbounded-face', ...UNREADABLE_FAULTS],
  uncovers: [...UNCOVERED_BY_CLOSING, ...ORIENTATION_FAULTS],
  summarise: (mended) => `Gave faces back ${count(mended, 'bound')}.`,
  *plan(body, context) {
    const { model, tolerance } = context;
    const steps: Step[] = [];
    for (const shell of body.shells.filter(({ declared, closed }) => declared && closed)) {
      if (yield* hasCracks(shell, context)) continue;
      const uses = distinctFaceUses(shell).map((use) => ({
        ...use,
        face: { ...use.face, loops: statedLoops(model, use.face) },
      }));
      let rims = rimsOf({ ...shell, faces: uses });
      for (const { face, reversed } of rims.length > MOST_RIMS ? [] : uses) {
        const surface = rims.length > 0 && sheetOf(face);
        if (!surface || !isA(model, face.id, 'FACE_SURFACE') || !face.loops.every((loop) => isClosedChain(loop.uses)))
          continue;
        yield 0;
        const vertices = new Set(edgesOf([face]).flatMap(({ start, end }) => [start, end]));
        // A rim that touches the face belongs in one of its loops, or beside it.
        const isApart = (rim: Rim) =>
          !rim.uses.every(({ edge }) => vertices.has(edge.start)) && !rim.faces.some(({ id }) => id === face.id);
        const near = rims.filter((rim) => isApart(rim) && liesOn(surface, rim.points, tolerance));
        const found = yield* boundsFor(body, face, face.loops, near, !reversed);
        if (found.rims.length === 0) continue;
        rims = rims.filter((rim) => !found.rims.includes(rim));
        steps.push({
          reshapes: [face.id],
          apply({ out }) {
            const bounds = found.rims.map((rim) =>
              out.topology.bound({ loop: writeLoop(out, rim), outer: rim === found.outer, orientation: !reversed }),
            );
            setReferences(model, face.id, 'FACE', 'bounds', [...face.loops.map(({ boundId }) => boundId), ...bounds]);
            return bounds.length;
          },
        });
      }
    }
    return steps;
  },
};
