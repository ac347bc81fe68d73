import { distance } from '../../geometry/vec3';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Vertex } from '../../shape/brep';
import { spanOf } from '../../shape/topology/edge-span';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';
import { gapFindings, noticeable } from './gaps';
import type { Gap } from './gaps';

const VERTEX_OFF_CURVE: Code = {
  code: 'geometry.vertex-off-curve',
  level: 2,
  severity: 'error',
  title: 'Vertex off its curve',
  explanation:
    'A vertex does not lie on the curve of an edge that ends at it. The importer must move one of them or widen its tolerance, and may leave the faces unsewn.',
  cause: 'The sending system works with a looser tolerance than the file states, or the vertex was moved.',
  remedy:
    '`move-vertices` if its curves meet; `rebuild-lines` or `rebuild-edges` if a curve is at fault; `raise-uncertainty` to accept the gap.',
  part59: ['gap_between_vertex_and_edge'],
  sasig: ['G-FA-VG'],
};

export const VERTEX_GAP_CHECK = bodyCheck(
  { task: 'Measuring vertices', level: 2, codes: [VERTEX_OFF_CURVE] },
  function* (body, report, limit) {
    const worst = new Map<Vertex, Gap>();
    const edges = [...edgesOf(facesOf(body.shells)), ...body.wires];
    for (const [done, edge] of edges.entries()) {
      if (done % 256 === 0) yield done / edges.length;
      const { curve } = edge;
      if (!curve || edge.implied) continue;
      spanOf(edge, curve).forEach((t, end) => {
        const vertex = end === 0 ? edge.start : edge.end;
        let size = distance(vertex.point, curve.point(t));
        // A span may stop at the curve's end although a point just before it is nearer.
        if (size > noticeable(body))
          size = Math.min(size, distance(vertex.point, curve.point(curve.descend(vertex.point, t))));
        if (size <= (worst.get(vertex)?.size ?? noticeable(body))) return;
        const describe = (gap: string) => `Vertex #${vertex.id} lies ${gap} off the curve of edge #${edge.id}`;
        worst.set(vertex, { size, point: vertex.point, instances: [vertex.id, edge.id], describe });
      });
    }
    gapFindings(VERTEX_OFF_CURVE, body, [...worst.values()], limit).forEach(report);
  },
);
