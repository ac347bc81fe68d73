import { figure } from '../../../base/wording';
import { KINK_ANGLE } from '../../../geometry/tolerances';
import { distance } from '../../../geometry/vec3';
import { edgesOf, facesOf } from '../../../shape/brep';
import type { Code } from '../../finding';
import { EdgeCurve } from '../edge-curve';
import { thresholdCheck } from '../threshold-check';
import { sharpestTurn } from './turns';

const KINKED_CURVE: Code = {
  code: 'quality.kinked-curve',
  level: 3,
  severity: 'warning',
  title: 'Kink inside an edge',
  explanation:
    'The curve of an edge has a corner where there is no vertex. Many systems split the edge there or refuse it.',
  cause: 'Curves were joined into one without being tangent.',
  remedy: 'Split the edge at the corner, or smooth the curve, in the sending system.',
  part59: ['g1_discontinuous_curve'],
  sasig: ['G-CU-NT'],
};

export const KINKED_CURVE_CHECK = thresholdCheck(
  'Measuring angles',
  KINKED_CURVE,
  (body) => edgesOf(facesOf(body.shells)).filter((edge) => edge.curve?.corners && !edge.implied),
  (edge, limit) => {
    const { curve, from, to } = new EdgeCurve(edge);
    const ends = [edge.start.point, edge.end.point];
    // A vertex at a corner of its curve is found a trifle to one side of it.
    const corners =
      curve.corners?.(from, to).filter((t) => ends.every((end) => distance(end, curve.point(t)) > limit)) ?? [];
    if (corners.length === 0) return undefined;
    const { at, angle } = sharpestTurn([from, ...(curve.joints?.(from, to) ?? []), to], corners, (t) =>
      curve.derivative(t),
    );
    if (angle <= KINK_ANGLE) return undefined;
    const text = `The curve of edge #${edge.id} has a kink of ${figure(angle)}°`;
    return { text, instances: [edge.id], measured: angle, limit: KINK_ANGLE, unit: '°', point: curve.point(at) };
  },
);
