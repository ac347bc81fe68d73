import { figure } from '../../../base/wording';
import type { Code } from '../../finding';
import { gauge } from '../gauge';
import { sizesOf } from '../small/sizes';
import { surveyOf } from '../survey';
import { ImprintIndex } from './imprint';

const DUPLICATE_FACE: Code = {
  code: 'quality.duplicate-face',
  level: 3,
  severity: 'warning',
  title: 'Two faces in one place',
  explanation:
    'Two faces of a body cover the same piece of surface. They flicker in the view, count twice in the area and confuse sewing.',
  cause: 'A face was copied or exported twice, or two lumps touch without being united.',
  remedy: 'Delete the copy, or unite the lumps, in the sending system.',
  part59: ['multiply_defined_faces'],
  sasig: ['G-FA-EM'],
};

export const DUPLICATE_FACE_CHECK = gauge(
  'Looking for duplicates',
  DUPLICATE_FACE,
  function* (body, limit) {
    // Whatever is below the limit matches its neighbours.
    const ample = new Set((yield* sizesOf(body, limit)).ample);
    const imprints = (yield* surveyOf(body, limit)).imprints.filter(({ face }) => ample.has(face));
    const index = new ImprintIndex(imprints, limit);
    return imprints.map((imprint, place) => ({ imprint, place, index }));
  },
  ({ imprint, place, index }, limit) => {
    const twin = index.twinOf(imprint, place);
    if (!twin) return undefined;
    const instances = [imprint.face.id, twin.face.id];
    const text = `Face #${instances[0]} lies on face #${instances[1]}, within ${figure(Number(twin.apart.toFixed(9)))} mm`;
    return { text, instances, measured: twin.apart, limit, unit: 'mm', point: imprint.inner };
  },
);
