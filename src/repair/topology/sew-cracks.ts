import { count, figure } from '../../base/wording';
import { freeEdges } from '../../check/topology/edge-uses';
import { facesOf } from '../../shape/brep';
import { sizeOf } from '../proof/body-state';
import { GAP_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { usersOf } from '../sewing/rewire';
import { SEWN_FAULTS, poolsOf, sewingSteps, widestCrack } from '../sewing/sewing';
import { Stitching } from '../sewing/stitching';

export const SEW_CRACKS: Repair = {
  name: 'sew-cracks',
  kind: 'unsafe',
  title: 'Sew wide cracks',
  explanation:
    "Cracks wider than the profile's limit are sewn in a closed shell, if each edge has only one that it can belong to and that closes most of what is open. The edges still have to be rebuilt from their surfaces.",
  treats: ['topology.free-edge'],
  uncovers: [...SEWN_FAULTS, ...GAP_FAULTS],
  summarise: (mended) => `Sewed ${count(mended, 'wide crack')}.`,
  *plan(body, { model, tolerance }) {
    const steps: Step[] = [];
    for (const pool of poolsOf(body, model, false)) {
      const stitching = new Stitching(facesOf(pool), { tolerance, closed: true });
      const { faces, widest } = yield* stitching.widen(widestCrack(sizeOf(body)));
      // Beside a larger opening, a few narrow ones are more likely lost faces too.
      if (freeEdges(usersOf(faces)).length >= stitching.sewn.length) continue;
      const guess = `Openings up to ${figure(widest)} mm wide in shell #${pool[0].id} were taken for cracks, not for lost faces.`;
      steps.push(...sewingSteps(body, pool, stitching, { reach: 2 * widest, guess }));
    }
    return steps;
  },
};
