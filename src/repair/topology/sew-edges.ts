import { count } from '../../base/wording';
import { coincidence } from '../../geometry/tolerances';
import { facesOf } from '../../shape/brep';
import { ORIENTATION_FAULTS } from '../repair';
import type { Repair, Tools } from '../repair';
import { hasFreeEdges, openSheetsNote, sew } from '../sewing/sewing';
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
  remainder: (bodies) =>
    openSheetsNote(bodies, 'If those are cracks, the unsafe repair “Sew gaps” (sew-gaps) may close them.'),
  plan(unsplit, context) {
    const { units, limit, thorough } = context;
    const reach = coincidence(unsplit.uncertainty);
    const apply = ({ model, invert, reread }: Tools) => {
      if (thorough) splitAtJunctions(unsplit, model, units, reach, limit);
      const body = reread(context);
      const weld = new Weld(facesOf(body.shells));
      const spare = sew(body, weld, invert, reach, thorough);
      if (spare.length > 0) weld.apply(model, spare, body.kind === 'sheet');
      return spare.length;
    };
    return hasFreeEdges(unsplit) ? [{ apply, reach }] : [];
  },
};
