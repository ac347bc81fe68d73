import { figure } from '../../../base/wording';
import { NEAR_TANGENT } from '../../../geometry/tolerances';
import type { Code } from '../../finding';
import { meshAnalysisOf } from '../mesh-analysis';
import { thresholdCheck } from '../threshold-check';

const TANGENT_BREAK: Code = {
  code: 'quality.tangent-break',
  level: 3,
  severity: 'remark',
  title: 'Faces just miss tangency',
  explanation:
    'A curved face meets its neighbour almost smoothly, but not quite. The break shows in reflections, and fillets and offsets across it can fail.',
  cause: 'A blend approximated too coarsely, or surfaces built with no tangency condition.',
  remedy: 'Rebuild the blend with tangency, or export with a finer tolerance.',
  part59: ['g1_discontinuity_between_adjacent_faces'],
  sasig: ['G-SH-NT'],
};

export const TANGENT_BREAK_CHECK = thresholdCheck(
  'Measuring angles',
  TANGENT_BREAK,
  function* (body, limit) {
    // Two planes at a slight angle are a draft or a facet, and were never meant to be tangent.
    return (yield* meshAnalysisOf(body, limit)).wedges.filter(({ faces }) =>
      faces.some((face) => face.surface?.kind !== 'plane'),
    );
  },
  ({ edge, faces: [a, b], narrowest: { angle, point } }) => {
    const measured = 180 - angle;
    if (!(measured > NEAR_TANGENT.from && measured < NEAR_TANGENT.to)) return undefined;
    const text = `Faces #${a.id} and #${b.id} miss tangency by ${figure(measured)}° at edge #${edge.id}`;
    return { text, instances: [edge.id, a.id, b.id], measured, limit: NEAR_TANGENT.from, unit: '°', point };
  },
);
