import { count } from '../check/words';
import { coincidence } from '../geometry/tolerances';
import { facesOf } from '../shape/brep';
import { ORIENTATION_FAULTS } from './repair';
import type { Repair } from './repair';
import { sew } from './sewing';
import { Weld } from './weld';

export const SEW_EDGES: Repair = {
  name: 'sew-edges',
  kind: 'safe',
  title: 'Sew coincident edges',
  explanation:
    "Where two faces of a shell each have a free edge along the same path, within the file's uncertainty, both are given the same edge and vertices.",
  uncovers: ORIENTATION_FAULTS,
  summarise: (mended) => `Sewed ${count(mended, 'pair')} of coincident edges.`,
  mend(body, model, invert, { thorough }) {
    const weld = new Weld(facesOf(body.shells));
    const spare = sew(body, weld, invert, coincidence(body.uncertainty), thorough);
    if (spare.length > 0) weld.apply(model, spare);
    return spare.length;
  },
};
