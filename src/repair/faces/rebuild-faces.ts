import { count } from '../../base/wording';
import { UNREADABLE_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { isFlat } from './cap-holes';
import { UNCOVERED_BY_CLOSING, fill } from './fill-opening';
import { openingsOf } from './openings';
import { fillWithTwo } from './split-opening';

export const REBUILD_FACES: Repair = {
  name: 'rebuild-faces',
  kind: 'unsafe',
  title: 'Rebuild missing faces',
  explanation:
    'An opening in a closed shell gets the curved face that its rims prove: on a surface that the file still has, or on the cylinder, cone, sphere or torus through them. Two neighbouring faces are rebuilt with the edge between them. Where another face would fit as well, as a chamfer does for a fillet, the result is reported as a guess.',
  treats: ['topology.free-edge', ...UNREADABLE_FAULTS],
  uncovers: UNCOVERED_BY_CLOSING,
  summarise: (mended) => `Rebuilt ${count(mended, 'missing face')}.`,
  *plan(body, context) {
    const steps: (Step | undefined)[] = [];
    for (const opening of yield* openingsOf(body, context))
      if (!isFlat(opening)) steps.push(fill(opening) ?? (yield* fillWithTwo(opening, context)));
    return steps.flatMap((step) => step ?? []);
  },
};
