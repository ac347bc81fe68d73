import { figure } from '../../../base/wording';
import type { Code } from '../../finding';
import { meshAnalysisOf } from '../mesh-analysis';
import { sizesOf } from '../small/sizes';
import { thresholdCheck } from '../threshold-check';
import { SignatureIndex } from './face-signature';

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

export const DUPLICATE_FACE_CHECK = thresholdCheck(
  'Looking for duplicates',
  DUPLICATE_FACE,
  function* (body, limit) {
    // Whatever is below the limit matches its neighbours.
    const ample = new Set((yield* sizesOf(body, limit)).ample);
    const signatures = (yield* meshAnalysisOf(body, limit)).signatures.filter(({ face }) => ample.has(face));
    const index = new SignatureIndex(signatures, limit);
    return signatures.map((signature, place) => ({ signature, place, index }));
  },
  ({ signature, place, index }, limit) => {
    const twin = index.twinOf(signature, place);
    if (!twin) return undefined;
    const instances = [signature.face.id, twin.face.id];
    const text = `Face #${instances[0]} lies on face #${instances[1]}, within ${figure(Number(twin.apart.toFixed(9)))} mm`;
    return { text, instances, measured: twin.apart, limit, unit: 'mm', point: signature.inner };
  },
);
