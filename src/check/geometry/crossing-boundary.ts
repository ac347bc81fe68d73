import { figure } from '../../base/wording';
import { TINY_FACE } from '../../geometry/tolerances';
import { TANGLED_SHARE } from '../../geometry/tolerances/checks';
import { factsOf } from '../../mesh/body/facts';
import type { FaceFacts } from '../../mesh/face/face-mesher';
import type { Code } from '../finding';
import { meshAnalysisOf } from '../quality/mesh-analysis';
import { summarise } from '../quality/threshold-check';
import { bodyCheck } from '../shape-check';

const CROSSING_BOUNDARY: Code = {
  code: 'geometry.crossing-boundary',
  level: 3,
  severity: 'warning',
  title: 'Boundary seems to cross itself',
  explanation:
    'Laid out on its surface, the boundary of a face crosses itself. This is judged from the mesh and was not confirmed on the exact curves, so it is a heuristic.',
  cause: 'Edges that cross exactly at a vertex or run back over each other, or that lie far off the surface.',
  remedy: 'Look at the face, and trim it again in the sending system if it is wrong.',
  part59: ['self_intersecting_loop'],
  sasig: ['G-LO-IS'],
};

/** Whether more than a sliver of the face lies on the wrong side of its own boundary. */
export function isTangled({ area, patchedArea }: FaceFacts, share: number): boolean {
  return patchedArea > Math.max(share * area, TINY_FACE);
}

export const CROSSING_CHECK = bodyCheck(
  { task: 'Looking for crossing boundaries', level: 3, heuristic: true, codes: [CROSSING_BOUNDARY] },
  function* (body, report, limit) {
    const { found, excused } = (yield* meshAnalysisOf(body, limit)).loops;
    const settled = new Set([...found.map(({ face }) => face), ...excused]);
    const measurements = [...(yield* factsOf(body)).faces.values()]
      .filter((facts) => isTangled(facts, TANGLED_SHARE) && !settled.has(facts.face))
      .map(({ face: { id }, area, patchedArea }) => ({
        text: `The boundary of face #${id} seems to cross itself, around about ${figure(patchedArea)} mm²`,
        instances: [id],
        measured: patchedArea,
        limit: TANGLED_SHARE * area,
        unit: 'mm²',
      }));
    summarise(CROSSING_BOUNDARY, body, measurements).forEach(report);
  },
);
