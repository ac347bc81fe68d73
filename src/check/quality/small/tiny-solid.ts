import { figure } from '../../../base/wording';
import type { Code } from '../../finding';
import { thresholdCheck } from '../threshold-check';
import { sizesOf } from './sizes';

const TINY_SOLID: Code = {
  code: 'quality.tiny-solid',
  level: 3,
  severity: 'warning',
  title: 'Tiny solid',
  explanation: 'A solid is a speck, smaller than the tolerance of many systems.',
  cause: 'A crumb left by a cut, or a part exported in the wrong unit.',
  remedy: 'Delete the solid in the sending system, or correct the unit.',
  part59: ['small_volume_solid'],
  sasig: ['G-SO-TI'],
};

export const TINY_SOLID_CHECK = thresholdCheck(
  'Looking for tiny elements',
  TINY_SOLID,
  function* (body, limit) {
    return (yield* sizesOf(body, limit)).solids.filter(({ volume }) => volume < limit ** 3);
  },
  ({ body, volume, point }, limit) => ({
    text: `Solid #${body.id} holds only ${figure(volume)} mm³`,
    instances: [body.id],
    measured: volume,
    limit: limit ** 3,
    unit: 'mm³',
    point,
  }),
);
