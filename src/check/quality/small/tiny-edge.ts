import { figure } from '../../../base/wording';
import { JUST_BELOW } from '../../../geometry/tolerances';
import { distance } from '../../../geometry/vec3';
import { edgesOf } from '../../../shape/brep';
import type { Code } from '../../finding';
import { EdgeCurve } from '../edge-curve';
import { thresholdCheck } from '../threshold-check';
import { sizesOf } from './sizes';

const TINY_EDGE: Code = {
  code: 'quality.tiny-edge',
  level: 3,
  severity: 'warning',
  title: 'Tiny edge',
  explanation:
    'An edge is shorter than the tolerance of many systems. They collapse it, which can tear the faces around it.',
  cause: 'A cut that just misses a vertex, or a gap that was bridged with a curve.',
  remedy: '`collapse-tiny-edges` joins its two vertices.',
  part59: ['short_length_edge'],
  sasig: ['G-ED-TI'],
};

export const TINY_EDGE_CHECK = thresholdCheck(
  'Looking for tiny elements',
  TINY_EDGE,
  function* (body, limit) {
    const { ample, faces } = yield* sizesOf(body, limit);
    const explained = new Set(edgesOf(faces.map(({ face }) => face)));
    return [...edgesOf(ample), ...body.wires].filter((edge) => !edge.implied && !explained.has(edge));
  },
  (edge, limit) => {
    const { id, start, end } = edge;
    if (edge.problem || distance(start.point, end.point) >= limit) return undefined;
    const measured = new EdgeCurve(edge).length;
    if (!(measured < JUST_BELOW * limit)) return undefined;
    const text = `Edge #${id} is only ${figure(measured)} mm long`;
    return { text, instances: [id], measured, limit, unit: 'mm', point: start.point };
  },
);
