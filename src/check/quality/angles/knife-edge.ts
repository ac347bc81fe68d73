import { figure } from '../../../base/wording';
import { KNIFE_ANGLE } from '../../../geometry/tolerances';
import type { Code } from '../../finding';
import { meshAnalysisOf } from '../mesh-analysis';
import { thresholdCheck } from '../threshold-check';

const KNIFE_EDGE: Code = {
  code: 'quality.knife-edge',
  level: 3,
  severity: 'warning',
  title: 'Knife edge',
  explanation:
    'Two faces fold back onto each other all along an edge, as a blade or a crack. It cannot be made, and offsets and volume meshes fail there.',
  cause: 'A cut or a round that is tangent to a face from the wrong side.',
  remedy: 'Blunt the edge or fill the crack in the sending system.',
  part59: ['steep_angle_between_adjacent_faces'],
  sasig: ['G-SH-SA'],
};

export const KNIFE_EDGE_CHECK = thresholdCheck(
  'Measuring angles',
  KNIFE_EDGE,
  function* (body, limit) {
    return (yield* meshAnalysisOf(body, limit)).wedges.filter(({ widest }) => widest.angle < KNIFE_ANGLE);
  },
  ({ edge, faces: [a, b], widest: { angle, point } }) => ({
    text: `Faces #${a.id} and #${b.id} open by only ${figure(angle)}° at edge #${edge.id}`,
    instances: [edge.id, a.id, b.id],
    measured: angle,
    limit: KNIFE_ANGLE,
    unit: '°',
    point,
  }),
);
