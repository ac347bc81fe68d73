import { figure } from '../../../base/wording';
import { CLOSE_KNOTS } from '../../../geometry/tolerances';
import type { Code } from '../../finding';
import { thresholdCheck } from '../threshold-check';
import { piecesOf, splinesOf } from './splines';

const KNOTS: Code = {
  code: 'quality.close-knots',
  level: 3,
  severity: 'warning',
  title: 'Knots nearly equal',
  explanation:
    'Two knots of a spline differ by next to nothing. A system that takes them for one may find the spline broken or malformed.',
  cause: 'A spline was split or joined just beside a knot, or a repeated knot was rounded in two ways.',
  remedy: 'Simplify or refit the spline in the sending system.',
  part59: ['indistinct_curve_knots', 'indistinct_surface_knots'],
  sasig: ['G-CU-IK', 'G-SU-IK'],
};

export const CLOSE_KNOTS_CHECK = thresholdCheck(
  'Checking splines',
  KNOTS,
  splinesOf,
  ({ name, instances, directions }) => {
    const measured = directions
      .flatMap(({ knots }) => piecesOf(knots))
      .reduce((least, { share }) => Math.min(least, share), 1);
    const text = `${name} has knots that differ by ${figure(measured)} of their range`;
    return measured < CLOSE_KNOTS ? { text, instances, measured, limit: CLOSE_KNOTS } : undefined;
  },
);
