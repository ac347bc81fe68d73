import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { backwardLoops } from '../../check/geometry/face-sense';
import { facesOnWrongSide } from '../../check/geometry/wrong-side';
import { factsOf } from '../../mesh/body/facts';
import { meshAlone } from '../../mesh/body/lone-face';
import { orientShell } from '../../mesh/body/orientation';
import type { FaceFacts } from '../../mesh/face/face-mesher';
import type { Body } from '../../shape/brep';
import type { Repair, Step, Tools } from '../repair';
import { doubtfulFaces } from './doubtful-faces';

/**
 * On a closed surface, loops that run the wrong way make the face the other side of them. Of the two ways to make such a
 * face agree with its neighbours, turning only its bounds is right if that leaves the smaller face.
 */
function* isWrongSide({ face, area }: FaceFacts, body: Body): Work<boolean> {
  if (!face.surface?.ranges.some((range) => range.period)) return false;
  const other = { ...face, loops: face.loops.map((loop) => ({ ...loop, orientation: !loop.orientation })) };
  const mesh = yield* meshAlone(body, other);
  return !mesh.failure && mesh.area < 0.9 * area;
}

export const ORIENT_FACES: Repair = {
  name: 'orient-faces',
  kind: 'safe',
  title: 'Fix face and bound senses',
  explanation:
    'Each face is turned to agree with most of its shell, and each of its bounds to have the face on its left. On a sphere or a torus, a face that doubles back on its neighbours takes the other side of its loops. Only same_sense and orientation flags change.',
  uncovers: ['geometry.inside-out', 'geometry.void-orientation', 'geometry.wrong-outer-bound'],
  summarise: (mended) => `Corrected the sense or the bounds of ${count(mended, 'face')}.`,
  treats: ['geometry.face-sense', 'geometry.wrong-side', 'topology.opposed-neighbours'],
  *plan(body, { decline }) {
    const doubts = yield* doubtfulFaces(body);
    const facts = new Map((yield* factsOf(body)).faces);
    for (const face of doubts.keys()) facts.set(face, { ...(facts.get(face) as FaceFacts), uses: [] });
    const steps: Step[] = (yield* facesOnWrongSide(body))
      .filter((face) => !doubts.has(face))
      .map((face) => ({ reshapes: [face.id], apply: ({ invert }) => (invert.sense(face), 1) }));
    for (const { mesh, disagrees } of body.shells.flatMap((shell) => orientShell(shell, facts).faces)) {
      const { face } = mesh;
      const doubt = doubts.get(face);
      if (doubt !== undefined && mesh.backwards.size > 0) decline(doubt, face.id);
      if (doubt !== undefined || mesh.failure || face.loops.some((loop) => loop.boundId === loop.id)) continue;
      // Which way a sliver's loops run proves nothing, so it is left as it is.
      if (backwardLoops(mesh).length < mesh.backwards.size) continue;
      const loops = face.loops.filter((loop) => !loop.vertex && mesh.backwards.has(loop) !== disagrees);
      if (!disagrees && loops.length === 0) continue;
      const isOtherSide = disagrees && mesh.backwards.size === 0 && (yield* isWrongSide(mesh, body));
      const apply = ({ invert }: Tools) => {
        for (const loop of loops) invert.bound(loop);
        if (disagrees && !isOtherSide) invert.sense(face);
        return 1;
      };
      steps.push({ apply, reshapes: isOtherSide ? [face.id] : undefined });
    }
    return steps;
  },
};
