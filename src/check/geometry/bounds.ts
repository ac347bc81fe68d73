import { count, listIds } from '../../base/wording';
import type { Work } from '../../base/work';
import { factsOf } from '../../mesh/body/facts';
import { edgesOf } from '../../shape/brep';
import type { Body, Face, Loop } from '../../shape/brep';
import { finding } from '../finding';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';

const WRONG_OUTER_BOUND: Code = {
  code: 'geometry.wrong-outer-bound',
  level: 2,
  severity: 'error',
  title: 'Hole marked as the outer bound',
  explanation:
    'The bound that a face calls its outer one lies inside another. An importer that trusts the mark keeps the hole and drops the face.',
  cause: 'The exporter marks the first bound of each face, whichever it is.',
  remedy: '`fix-outer-bounds` moves the mark.',
  part59: ['wrongly_placed_loop'],
};

const LOOP_OUTSIDE_FACE: Code = {
  code: 'geometry.loop-outside-face',
  level: 2,
  severity: 'error',
  title: 'Loop outside its face',
  explanation:
    'A loop lies outside the outer bound of its face, or inside one of its holes. A face must be one connected region.',
  cause: 'A face was split by a later feature, and its loops were not shared out between the pieces.',
  remedy: 'Split or rebuild the face in the sending system.',
  part59: ['wrongly_placed_loop'],
};

/** A loop with an edge missing or drawn straight does not lie where it was meant to. */
const isWhole = (face: Face) => !face.incomplete && !edgesOf([face]).some((edge) => edge.problem);

export interface OuterBoundFault {
  readonly face: Face;
  /** The loops that the file marks as outer. */
  readonly flagged: Loop[];
  /** The one that is; a face that goes round its surface has none. */
  readonly outer: Loop | undefined;
}

/** The faces that mark several loops as outer, or one that is not. Marking none is legal. */
export function* misplacedOuterBounds(body: Body): Work<OuterBoundFault[]> {
  const faults = [];
  for (const [face, { placement, failure }] of (yield* factsOf(body)).faces) {
    const flagged = face.loops.filter((loop) => loop.outer);
    if (failure || !isWhole(face) || face.surfaceId === undefined || flagged.length === 0) continue;
    const outer = placement?.outermost;
    const misplaced = outer !== undefined && !outer.outer && placement?.strays.length === 0 && !flagged[0].vertex;
    if (misplaced || flagged.length > 1) faults.push({ face, flagged, outer });
  }
  return faults;
}

export const BOUND_PLACE_CHECK = bodyCheck(
  { task: 'Checking bounds', level: 2, codes: [WRONG_OUTER_BOUND, LOOP_OUTSIDE_FACE] },
  function* (body, report) {
    for (const { face, flagged, outer } of yield* misplacedOuterBounds(body)) {
      // Several marks are a finding of level 1.
      if (flagged.length > 1 || !outer) continue;
      const message = `Face #${face.id} marks bound #${flagged[0].boundId} as its outer one, but that lies inside bound #${outer.boundId}.`;
      report(finding(WRONG_OUTER_BOUND, message, [flagged[0].boundId, face.id, outer.boundId]));
    }
    for (const [face, { placement }] of (yield* factsOf(body)).faces) {
      const ids = [...new Set(placement?.strays.map((loop) => loop.id))];
      if (ids.length === 0 || !isWhole(face) || face.loops.length < 2) continue;
      const message = `Face #${face.id} has ${count(ids.length, 'loop')} outside the region that its other loops bound: ${listIds(ids)}.`;
      report(finding(LOOP_OUTSIDE_FACE, message, [...ids, face.id]));
    }
  },
);
