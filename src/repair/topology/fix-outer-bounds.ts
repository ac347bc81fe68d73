import { count } from '../../base/wording';
import { misplacedOuterBounds } from '../../check/geometry/bounds';
import { rename } from '../edits';
import type { Repair } from '../repair';

export const FIX_OUTER_BOUNDS: Repair = {
  name: 'fix-outer-bounds',
  kind: 'safe',
  title: 'Fix outer bounds',
  explanation:
    'The mark of the outer bound goes to the loop that encloses the others. A face that has no such loop, as between the rims of a cylinder, loses its marks if it has several.',
  summarise: (mended) => `Corrected the outer bound of ${count(mended, 'face')}.`,
  treats: ['geometry.wrong-outer-bound'],
  tidies: ['topology.several-outer-bounds'],
  *plan(body, { thorough }) {
    const faults = (yield* misplacedOuterBounds(body)).filter(({ flagged }) => thorough || flagged.length === 1);
    return faults.map(({ face, flagged, outer }) => ({
      // On a closed surface, the mark says whether a loop is cut out of it.
      reshapes: face.surface?.ranges.some(({ period }) => period) ? [face.id] : undefined,
      apply({ model }) {
        for (const { boundId } of flagged) rename(model, boundId, 'FACE_BOUND');
        if (outer) rename(model, outer.boundId, 'FACE_OUTER_BOUND');
        return 1;
      },
    }));
  },
};
