import { count } from '../../base/wording';
import { limitFor } from '../../check/profile';
import { coincidence } from '../../geometry/tolerances';
import { facesOf } from '../../shape/brep';
import { ORIENTATION_FAULTS } from '../repair';
import type { Repair } from '../repair';
import { openSheetsNote, sew } from '../sewing/sewing';
import { splitAtJunctions } from '../sewing/split-edges';
import { Weld } from '../sewing/weld';

export const SEW_EDGES: Repair = {
  name: 'sew-edges',
  kind: 'safe',
  title: 'Sew coincident edges',
  explanation:
    "Where two faces of a shell or a surface model each have a free edge along the same path, within the file's uncertainty, both are given the same edge and vertices, and their shells become one. In a sheet, an edge that runs along several others is first cut at their ends.",
  uncovers: ORIENTATION_FAULTS,
  summarise: (mended) => `Sewed ${count(mended, 'pair')} of coincident edges.`,
  remainder: (shapes) =>
    openSheetsNote(shapes, 'If those are cracks, the unsafe repair “Sew gaps” (sew-gaps) may close them.'),
  prepare(body, model, { limit, units, thorough }) {
    if (thorough) splitAtJunctions(body, model, units, coincidence(body.uncertainty), limitFor(limit, body));
  },
  mend(body, model, invert, { thorough }) {
    const weld = new Weld(facesOf(body.shells));
    const spare = sew(body, weld, invert, coincidence(body.uncertainty), thorough);
    if (spare.length > 0) weld.apply(model, spare, body.kind === 'sheet');
    return spare.length;
  },
};
