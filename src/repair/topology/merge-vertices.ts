import { count } from '../../base/wording';
import { diagnoseLoop } from '../../check/topology/loops';
import { coincidence } from '../../geometry/tolerances';
import { facesOf } from '../../shape/brep';
import { LOOP_FAULTS } from '../repair';
import type { Repair, Tools } from '../repair';
import { Weld } from '../sewing/weld';

export const MERGE_VERTICES: Repair = {
  name: 'merge-vertices',
  kind: 'safe',
  title: 'Merge split vertices',
  explanation:
    'Where a loop breaks between two vertices that are one place, every edge is given the vertex that more edges use. The other is deleted if nothing refers to it any more.',
  uncovers: LOOP_FAULTS,
  summarise: (mended) => `Merged ${count(mended, 'split vertex', 'split vertices')}.`,
  treats: ['topology.split-vertex'],
  plan(body) {
    const faces = facesOf(body.shells);
    const splits = faces.flatMap((face) =>
      face.loops.flatMap((loop) => diagnoseLoop(loop, body.uncertainty)?.splits ?? []),
    );
    const apply = ({ model }: Tools) => {
      const weld = new Weld(faces);
      for (const [a, b] of splits) weld.join(a, b);
      return weld.apply(model);
    };
    return splits.length > 0 ? [{ apply, reach: coincidence(body.uncertainty) }] : [];
  },
};
