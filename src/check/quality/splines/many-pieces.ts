import { MANY_PIECES } from '../../../geometry/tolerances';
import type { Code } from '../../finding';
import { thresholdCheck } from '../threshold-check';
import { splinesOf } from './splines';

const PIECES: Code = {
  code: 'quality.many-spline-pieces',
  level: 3,
  severity: 'remark',
  title: 'Spline with very many pieces',
  explanation:
    'A spline has hundreds of pieces along one parameter. It makes the file large and every operation on it slow.',
  cause: 'An approximation to a needlessly fine tolerance, or a fit through scanned points.',
  remedy: 'Fit the spline again to a coarser tolerance.',
  part59: ['curve_with_excessive_segments', 'surface_with_excessive_patches_in_one_direction'],
  sasig: ['G-CU-FG'],
};

export const MANY_PIECES_CHECK = thresholdCheck(
  'Checking splines',
  PIECES,
  splinesOf,
  ({ name, instances, directions }) => {
    const measured = Math.max(...directions.map(({ knots }) => knots.distinct.length - 1));
    const text = `${name} has ${measured} pieces in a row`;
    return measured > MANY_PIECES ? { text, instances, measured, limit: MANY_PIECES } : undefined;
  },
);
