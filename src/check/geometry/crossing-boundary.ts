import type { FaceFacts } from '../../mesh/face-mesher';
import { factsOf } from '../../mesh/facts';
import { TINY_FACE } from '../../geometry/tolerances';
import { finding } from '../finding';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';
import { figure } from '../words';

const CROSSING_BOUNDARY: Code = {
  code: 'geometry.crossing-boundary',
  level: 2,
  severity: 'warning',
  title: 'Boundary seems to cross itself',
  explanation:
    'Laid out on its surface, the boundary of a face crosses itself. A common cause is an arc with the wrong sense, which goes the long way round. This is judged from the mesh, so it is a heuristic.',
};

/** Whether more than a sliver of the face lies on the wrong side of its own boundary. */
export function isTangled({ area, patchedArea }: FaceFacts, share: number): boolean {
  return patchedArea > Math.max(share * area, TINY_FACE);
}

export const CROSSING_CHECK = bodyCheck(
  { task: 'Looking for crossing boundaries', level: 2, heuristic: true, codes: [CROSSING_BOUNDARY] },
  function* (body, report) {
    for (const [{ id }, facts] of (yield* factsOf(body)).faces) {
      if (!isTangled(facts, 0.01)) continue;
      const message = `The boundary of face #${id} seems to cross itself, around about ${figure(facts.patchedArea)} mm².`;
      report(finding(CROSSING_BOUNDARY, message, [id], { measured: facts.patchedArea, unit: 'mm²' }));
    }
  },
);
