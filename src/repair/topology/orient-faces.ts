import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { backwardLoops } from '../../check/geometry/face-sense';
import { meshBody } from '../../mesh/body/body-mesher';
import { factsOf } from '../../mesh/body/facts';
import { orientShell } from '../../mesh/body/orientation';
import type { FaceFacts } from '../../mesh/face/face-mesher';
import { DEFAULT_QUALITY } from '../../mesh/quality';
import { facesOf } from '../../shape/brep';
import type { Body } from '../../shape/brep';
import type { Repair } from '../repair';

/**
 * On a closed surface, loops that run the wrong way make the face the other side of them. Of the two ways to make such a
 * face agree with its neighbours, turning only its bounds is right if that leaves the smaller face.
 */
function* isWrongSide({ face, area }: FaceFacts, body: Body): Work<boolean> {
  if (!face.surface?.ranges.some((range) => range.period)) return false;
  const other = { ...face, loops: face.loops.map((loop) => ({ ...loop, orientation: !loop.orientation })) };
  const shell = {
    id: face.id,
    reversed: false,
    closed: false,
    isVoid: false,
    faces: [{ face: other, reversed: false }],
  };
  const mesh = (yield* meshBody(
    body.with({ shells: [shell], wires: [], patches: [], points: [] }),
    DEFAULT_QUALITY,
  )).meshes.get(other);
  return mesh !== undefined && !mesh.failure && mesh.area < 0.9 * area;
}

export const ORIENT_FACES: Repair = {
  name: 'orient-faces',
  kind: 'safe',
  title: 'Fix face and bound senses',
  explanation:
    'Each face is turned to agree with most of its shell, and each of its bounds to have the face on its left. Only same_sense and orientation flags change.',
  uncovers: ['geometry.inside-out', 'geometry.void-orientation', 'geometry.wrong-outer-bound'],
  summarise: (mended) => `Corrected the sense or the bounds of ${count(mended, 'face')}.`,
  treats: ['geometry.face-sense', 'topology.opposed-neighbours'],
  plan: (body) => [
    {
      reshapes: facesOf(body.shells).map(({ id }) => id),
      *apply({ invert }) {
        const facts = yield* factsOf(body);
        let mended = 0;
        for (const { mesh, disagrees } of body.shells.flatMap((shell) => orientShell(shell, facts.faces).faces)) {
          const { face } = mesh;
          if (mesh.failure || face.incomplete || face.loops.some((loop) => loop.boundId === loop.id)) continue;
          // Which way a sliver's loops run proves nothing, so it is left as it is.
          if (backwardLoops(mesh).length < mesh.backwards.size) continue;
          const loops = face.loops.filter((loop) => !loop.vertex && mesh.backwards.has(loop) !== disagrees);
          for (const loop of loops) invert.bound(loop);
          if (disagrees && !(mesh.backwards.size === 0 && (yield* isWrongSide(mesh, body)))) invert.sense(face);
          if (disagrees || loops.length > 0) mended++;
        }
        return mended;
      },
    },
  ],
};
