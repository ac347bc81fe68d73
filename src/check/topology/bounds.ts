import { count, listIds } from '../../base/wording';
import { isBounded } from '../../geometry/interval';
import { distinctLoops, facesOf } from '../../shape/brep';
import type { Face } from '../../shape/brep';
import { finding } from '../finding';
import type { Code, Finding } from '../finding';
import { bodyCheck } from '../shape-check';

const UNBOUNDED_FACE: Code = {
  code: 'topology.unbounded-face',
  level: 1,
  severity: 'error',
  title: 'Face without a boundary',
  explanation: 'A face has a loop with no edges, or has no edges at all on a surface that is endless.',
  cause: 'The exporter could not write the edges of the face, and wrote the face anyway.',
  remedy: 'Export the part again, after checking that face in the sending system.',
};

const REPEATED_BOUND: Code = {
  code: 'topology.repeated-bound',
  level: 1,
  severity: 'error',
  title: 'Loop used twice by one face',
  explanation:
    'A face has the same loop as two of its bounds, in the same direction, so each of its edges seems to have a face too many.',
  cause: 'The exporter listed a bound twice.',
  remedy: '`remove-repeated-bounds` keeps one of the two.',
};

const SEVERAL_OUTER_BOUNDS: Code = {
  code: 'topology.several-outer-bounds',
  level: 1,
  severity: 'warning',
  title: 'Several outer bounds',
  explanation:
    'A face may mark one bound as its outer one. Most importers ignore the marks; one that does not may split the face.',
  cause: 'The exporter marks both rims of a face that goes round a cylinder.',
  remedy: '`fix-outer-bounds` keeps the mark on the outermost bound only.',
};

function* faceFindings(face: Face): Generator<Finding> {
  const { id, loops, surface, incomplete } = face;
  if (incomplete) return;
  const empty = loops.find((loop) => !loop.vertex && loop.uses.length === 0);
  if (empty) yield finding(UNBOUNDED_FACE, `Loop #${empty.id} of face #${id} has no edges.`, [id, empty.id]);
  else if (loops.every((loop) => loop.vertex) && surface && !surface.ranges.every(isBounded)) {
    yield finding(UNBOUNDED_FACE, `Face #${id} has no edges, and its ${surface.kind} has no end.`, [id]);
  }
  const distinct = new Set(distinctLoops(face));
  for (const loop of loops) {
    if (!distinct.has(loop))
      yield finding(REPEATED_BOUND, `Face #${id} uses loop #${loop.id} twice.`, [loop.boundId, id]);
  }
}

export const BOUND_CHECK = bodyCheck(
  { task: 'Checking bounds', level: 1, codes: [UNBOUNDED_FACE, REPEATED_BOUND, SEVERAL_OUTER_BOUNDS] },
  (body, report) => {
    const faces = facesOf(body.shells);
    for (const face of faces) for (const found of faceFindings(face)) report(found);
    const marksSeveral = ({ surfaceId, loops }: Face) =>
      surfaceId !== undefined && new Set(loops.filter((loop) => loop.outer).map((loop) => loop.id)).size > 1;
    const ids = faces.filter(marksSeveral).map((face) => face.id);
    const message = `Body #${body.id} has ${count(ids.length, 'face')} with more than one outer bound: ${listIds(ids)}.`;
    if (ids.length > 0) report(finding(SEVERAL_OUTER_BOUNDS, message, ids));
    return undefined;
  },
);
