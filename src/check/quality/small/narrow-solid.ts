import { figure } from '../../../base/wording';
import type { Code } from '../../finding';
import { thresholdCheck } from '../threshold-check';
import { sizesOf } from './sizes';

const NARROW_SOLID: Code = {
  code: 'quality.narrow-solid',
  level: 3,
  severity: 'warning',
  title: 'Solid with hardly any thickness',
  explanation:
    'A solid is a film or a hair, thinner than the tolerance of many systems. They take its opposite faces for one.',
  cause: 'A skin left by a cut, or a label or coating modelled as a solid.',
  remedy: 'Delete or thicken the solid in the sending system, or export it as a sheet.',
  part59: ['entirely_narrow_solid'],
};

export const NARROW_SOLID_CHECK = thresholdCheck(
  'Looking for tiny elements',
  NARROW_SOLID,
  function* (body, limit) {
    return (yield* sizesOf(body, limit)).solids.filter(({ volume }) => volume >= limit ** 3);
  },
  ({ body, thickness, point }, limit) => ({
    text: `Solid #${body.id} is on average only ${figure(thickness)} mm thick`,
    instances: [body.id],
    measured: thickness,
    limit,
    unit: 'mm',
    point,
  }),
);
