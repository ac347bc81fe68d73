import { figure } from '../../../base/wording';
import type { Code } from '../../finding';
import { thresholdCheck } from '../threshold-check';
import { sizesOf } from './sizes';

const TINY_FACE: Code = {
  code: 'quality.tiny-face',
  level: 3,
  severity: 'warning',
  title: 'Tiny face',
  explanation: 'A face is smaller than the tolerance of many systems. They drop it, which can leave the solid open.',
  cause: 'A corner that a cut or a blend just clips.',
  remedy: 'Delete the face in the sending system and extend its neighbours.',
  part59: ['small_area_face'],
  sasig: ['G-FA-TI'],
};

export const TINY_FACE_CHECK = thresholdCheck(
  'Looking for tiny elements',
  TINY_FACE,
  function* (body, limit) {
    return (yield* sizesOf(body, limit)).faces.filter(({ area }) => area < limit ** 2);
  },
  ({ face, area, point }, limit) => ({
    text: `Face #${face.id} covers only ${figure(area)} mm²`,
    instances: [face.id],
    measured: area,
    limit: limit ** 2,
    unit: 'mm²',
    point,
  }),
);
