import { HIGH_DEGREE } from '../../../geometry/tolerances';
import type { Code } from '../../finding';
import { thresholdCheck } from '../threshold-check';
import { splinesOf } from './splines';

const DEGREE: Code = {
  code: 'quality.high-degree',
  level: 3,
  severity: 'warning',
  title: 'Spline of very high degree',
  explanation: 'Some systems must approximate a spline of this degree, which opens gaps; and it tends to ripple.',
  cause: 'Surfaces from styling systems, or a fit through too many points.',
  remedy: 'Export with a limit on the degree.',
  part59: ['excessively_high_degree_curve', 'excessively_high_degree_surface'],
  sasig: ['G-CU-HD', 'G-SU-HD'],
};

export const HIGH_DEGREE_CHECK = thresholdCheck(
  'Checking splines',
  DEGREE,
  splinesOf,
  ({ name, instances, directions }) => {
    const measured = Math.max(...directions.map(({ knots }) => knots.degree));
    return measured > HIGH_DEGREE
      ? { text: `${name} has degree ${measured}`, instances, measured, limit: HIGH_DEGREE }
      : undefined;
  },
);
