import { count } from '../../base/wording';
import { UNREADABLE_FAULTS } from '../repair';
import type { Repair } from '../repair';
import { UNCOVERED_BY_CLOSING, fill } from './fill-opening';
import { openingsOf } from './openings';
import type { Opening } from './openings';

export const isFlat = ({ drafts }: Opening): boolean => drafts[0]?.support.surface.kind === 'plane';

export const CAP_HOLES: Repair = {
  name: 'cap-holes',
  kind: 'unsafe',
  title: 'Cap flat holes',
  explanation:
    'An opening in a closed shell whose rim lies in one plane gets a flat face, and rims inside it become its holes. Rims that one curved face would join, as those of a bore, are left to `rebuild-faces`. A face within a single circle is reported as a guess.',
  treats: ['topology.free-edge', ...UNREADABLE_FAULTS],
  uncovers: UNCOVERED_BY_CLOSING,
  summarise: (mended) => `Capped ${count(mended, 'hole')}.`,
  *plan(body, context) {
    return (yield* openingsOf(body, context)).filter(isFlat).flatMap((opening) => fill(opening) ?? []);
  },
};
