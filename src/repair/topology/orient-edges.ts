import { count } from '../../base/wording';
import { reversedArcs } from '../../check/geometry/arc-sense';
import { edgesAgainstCurve } from '../../check/geometry/edge-sense';
import { isA } from '../../entities/entity';
import type { Edge } from '../../shape/brep';
import { ORIENTATION_FAULTS } from '../repair';
import type { Repair, Tools } from '../repair';

export const ORIENT_EDGES: Repair = {
  name: 'orient-edges',
  kind: 'safe',
  title: 'Fix edge senses',
  explanation:
    'The same_sense flag of an edge is set to the way in which its vertices follow each other on its curve. On a closed curve it is set to the arc with which the faces at the edge are sound.',
  treats: ['geometry.edge-sense', 'geometry.arc-sense'],
  // A face that bounds nothing hides these.
  uncovers: ORIENTATION_FAULTS,
  summarise: (mended) => `Corrected the sense of ${count(mended, 'edge')}.`,
  *plan(body, { model }) {
    const reversing = (edges: readonly Edge[]) => (tools: Tools) => {
      const own = edges.filter(({ id }) => isA(model, id, 'EDGE_CURVE'));
      for (const { id } of own) tools.invert.flag(id, 'EDGE_CURVE', 'sameSense');
      return own.length;
    };
    const arcs = (yield* reversedArcs(body)).map(({ arcs, faces }) => ({
      apply: reversing(arcs),
      reshapes: faces.map(({ id }) => id),
    }));
    return [{ apply: reversing(edgesAgainstCurve(body)) }, ...arcs];
  },
};
