import { count } from '../../base/wording';
import { diagnoseLoop } from '../../check/topology/loops';
import { facesOf } from '../../shape/brep';
import { LOOP_FAULTS } from '../repair';
import type { Repair, Tools } from '../repair';
import { hasFreeEdges, openSheetsNote, sew } from '../sewing/sewing';
import { splitAtJunctions } from '../sewing/split-edges';
import { Weld } from '../sewing/weld';

export const SEW_GAPS: Repair = {
  name: 'sew-gaps',
  kind: 'unsafe',
  title: 'Sew gaps',
  explanation:
    "Gaps in loops and cracks between free edges are closed where they are no wider than the profile's limit. One side gives up its vertices and its curve.",
  uncovers: LOOP_FAULTS,
  summarise: (mended) => `Closed ${count(mended, 'gap')}.`,
  remainder: (bodies) => openSheetsNote(bodies, 'If those are cracks, a wider profile may close them.'),
  plan(unsplit, context) {
    const { units, limit: reach, thorough } = context;
    const apply = ({ model, invert, reread }: Tools) => {
      if (thorough) splitAtJunctions(unsplit, model, units, reach);
      const body = reread(context);
      const faces = facesOf(body.shells);
      const weld = new Weld(faces, reach);
      const closed = faces
        .flatMap((face) => (face.incomplete ? [] : face.loops))
        .flatMap((loop) => diagnoseLoop(loop, body.uncertainty)?.gaps ?? [])
        .filter(([a, b]) => weld.join(a, b));
      const spare = sew(body, weld, invert, reach, thorough);
      if (closed.length + spare.length > 0) weld.apply(model, spare, body.kind === 'sheet');
      return closed.length + spare.length;
    };
    return hasFreeEdges(unsplit) || context.findings.some(({ code }) => code === 'topology.open-loop')
      ? [{ apply, reach }]
      : [];
  },
};
