import { count } from '../../base/wording';
import { edgesAgainstCurve } from '../../check/geometry/edge-sense';
import { isA } from '../../entities/entity';
import type { Repair } from '../repair';

export const ORIENT_EDGES: Repair = {
  name: 'orient-edges',
  kind: 'safe',
  title: 'Fix edge senses',
  explanation: 'The same_sense flag of an edge is set to the way in which its vertices follow each other on its curve.',
  summarise: (mended) => `Corrected the sense of ${count(mended, 'edge')}.`,
  treats: ['geometry.edge-sense'],
  plan: (body) => [
    {
      apply({ model, invert }) {
        const edges = edgesAgainstCurve(body).filter(({ id }) => isA(model, id, 'EDGE_CURVE'));
        for (const { id } of edges) invert.flag(id, 'EDGE_CURVE', 'sameSense');
        return edges.length;
      },
    },
  ],
};
