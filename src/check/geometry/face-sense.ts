import { distance } from '../../geometry/vec3';
import { factsOf } from '../../mesh/body/facts';
import type { FaceFacts } from '../../mesh/face/face-mesher';
import { edgesOf } from '../../shape/brep';
import type { Loop } from '../../shape/brep';
import { vertexGap } from '../../shape/topology/edge-span';
import { finding } from '../finding';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';

const FACE_SENSE: Code = {
  code: 'geometry.face-sense',
  level: 2,
  severity: 'error',
  title: 'Face sense against its loops',
  explanation:
    "Seen from the side that a face's normal points to, its outer loop must run anticlockwise and its holes clockwise. Here the same_sense flag or the orientation of a bound says otherwise, so an importer may turn the face over or keep the wrong side of the loop.",
  cause: 'The part was mirrored, or the surface reparametrised, and a flag was not brought along.',
  remedy: '`orient-faces` sets the flags.',
  part59: ['inconsistent_face_and_surface_normals'],
  sasig: ['G-FA-IT'],
};

/** The loops that surely have their face on the wrong side. A sliver, a tangled boundary or a stray vertex proves nothing. */
export function backwardLoops({ face, backwards, area, areaDoubt, doubtfulSense, patchedArea }: FaceFacts): Loop[] {
  if (face.surfaceId === undefined || face.incomplete || doubtfulSense) return [];
  if (backwards.size === 0) return [];
  const dragged = edgesOf([face]).reduce(
    (sum, edge) => sum + vertexGap(edge) * distance(edge.start.point, edge.end.point),
    0,
  );
  return area > 4 * (areaDoubt + patchedArea) + dragged ? [...backwards] : [];
}

export const FACE_SENSE_CHECK = bodyCheck(
  { task: 'Checking face senses', level: 2, codes: [FACE_SENSE] },
  function* (body, report) {
    for (const [face, facts] of (yield* factsOf(body)).faces) {
      const loops = backwardLoops(facts);
      if (loops.length === face.loops.filter((loop) => !loop.vertex).length && loops.length > 0) {
        const message = `The normal of face #${face.id} points against the direction in which its loops run.`;
        report(finding(FACE_SENSE, message, [face.id, ...loops.map((loop) => loop.boundId)]));
        continue;
      }
      for (const { id, boundId } of loops) {
        const message = `Bound #${boundId} of face #${face.id} runs the wrong way round for the face's normal and its other bounds.`;
        report(finding(FACE_SENSE, message, [boundId, face.id, id]));
      }
    }
  },
);
