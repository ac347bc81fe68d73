import { figure } from '../../../base/wording';
import type { Code } from '../../finding';
import { thresholdCheck } from '../threshold-check';
import { sizesOf } from './sizes';

const NARROW_FACE: Code = {
  code: 'quality.narrow-face',
  level: 3,
  severity: 'warning',
  title: 'Narrow face',
  explanation: 'A face is a sliver, narrower than the tolerance of many systems. They take its two sides for one edge.',
  cause: 'A step between faces that were meant to be flush, or what a fillet left of a face.',
  remedy: 'Align the neighbours in the sending system, or merge the sliver into one of them.',
  part59: ['entirely_narrow_face'],
  sasig: ['G-FA-NA'],
};

export const NARROW_FACE_CHECK = thresholdCheck(
  'Looking for tiny elements',
  NARROW_FACE,
  function* (body, limit) {
    return (yield* sizesOf(body, limit)).faces.filter(({ area }) => area >= limit ** 2);
  },
  ({ face, width, point }, limit) => ({
    text: `Face #${face.id} is on average only ${figure(width)} mm wide`,
    instances: [face.id],
    measured: width,
    limit,
    unit: 'mm',
    point,
  }),
);
