import { count } from '../../base/wording';
import { coincidence } from '../../geometry/tolerances';
import { LOOP_FAULTS } from '../repair';
import type { Repair } from '../repair';
import { joinLoopEnds } from '../sewing/loop-ends';

export const MERGE_VERTICES: Repair = {
  name: 'merge-vertices',
  kind: 'safe',
  title: 'Merge split vertices',
  explanation:
    'Where a loop breaks between two vertices that are one place, every edge is given the vertex that more edges use. The other is deleted if nothing refers to it any more.',
  uncovers: LOOP_FAULTS,
  summarise: (mended) => `Merged ${count(mended, 'split vertex', 'split vertices')}.`,
  treats: ['topology.split-vertex'],
  plan: (body) => joinLoopEnds(body, 'splits', coincidence(body.uncertainty)),
};
