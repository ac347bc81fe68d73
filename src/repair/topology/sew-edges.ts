import { count } from '../../base/wording';
import { coincidence } from '../../geometry/tolerances';
import type { Repair } from '../repair';
import { SEWN_FAULTS, openSheetsNote, planSewing } from '../sewing/sewing';

export const SEW_EDGES: Repair = {
  name: 'sew-edges',
  kind: 'safe',
  title: 'Sew coincident edges',
  explanation:
    "Where two faces of a shell or a surface model each have a free edge along the same path, within the file's uncertainty, both are given the same edge and vertices, and their shells become one. An edge that runs along several others is first cut at their ends.",
  uncovers: SEWN_FAULTS,
  summarise: (mended) => `Sewed ${count(mended, 'pair')} of coincident edges.`,
  remainder: (bodies) =>
    openSheetsNote(bodies, 'If those are cracks, the unsafe repair “Sew gaps” (sew-gaps) may close them.'),
  plan: (body, context) => planSewing(body, context, coincidence(body.uncertainty)),
};
