import { count } from '../../base/wording';
import { LOOP_FAULTS } from '../repair';
import type { Repair } from '../repair';
import { joinLoopEnds } from '../sewing/loop-ends';
import { SEWN_FAULTS, openSheetsNote, planSewing } from '../sewing/sewing';

export const SEW_GAPS: Repair = {
  name: 'sew-gaps',
  kind: 'unsafe',
  title: 'Sew gaps',
  explanation:
    "Gaps in loops and cracks between free edges are closed where they are no wider than the profile's limit. One side gives up its vertices and its curve.",
  uncovers: [...LOOP_FAULTS, ...SEWN_FAULTS],
  summarise: (mended) => `Closed ${count(mended, 'gap')}.`,
  remainder: (bodies) => openSheetsNote(bodies, 'If those are cracks, a wider profile may close them.'),
  *plan(body, context) {
    const isOpenLoop = context.findings.some(({ code }) => code === 'topology.open-loop');
    const closing = isOpenLoop ? joinLoopEnds(body, 'gaps', context.tolerance) : [];
    // Free edges are paired by their vertices, so cracks wait until the loops are closed.
    return closing.length > 0 ? closing : yield* planSewing(body, context, context.limit);
  },
};
