import { count } from '../../base/wording';
import { diagnoseLoop } from '../../check/topology/loops';
import { facesOf } from '../../shape/brep';
import { LOOP_FAULTS } from '../repair';
import type { Repair } from '../repair';
import { Weld } from '../sewing/weld';

export const MERGE_VERTICES: Repair = {
  name: 'merge-vertices',
  kind: 'safe',
  title: 'Merge split vertices',
  explanation:
    'Where a loop breaks between two vertices that are one place, every edge is given the vertex that more edges use. The other is deleted if nothing refers to it any more.',
  uncovers: LOOP_FAULTS,
  summarise: (mended) => `Merged ${count(mended, 'split vertex', 'split vertices')}.`,
  mend(body, model) {
    const faces = facesOf(body.shells);
    const splits = faces.flatMap((face) =>
      face.loops.flatMap((loop) => diagnoseLoop(loop, body.uncertainty)?.splits ?? []),
    );
    if (splits.length === 0) return 0;
    const weld = new Weld(faces);
    for (const [a, b] of splits) weld.join(a, b);
    return weld.apply(model);
  },
};
