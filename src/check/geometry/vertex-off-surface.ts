import type { Surface } from '../../geometry/surface';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Face, Vertex } from '../../shape/brep';
import { spanOf, vertexGap } from '../../shape/topology/edge-span';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';
import { gapFindings, noticeable, sheetOf } from './gaps';
import type { Gap } from './gaps';

const VERTEX_OFF_SURFACE: Code = {
  code: 'geometry.vertex-off-surface',
  level: 2,
  severity: 'error',
  title: 'Vertex off its surface',
  explanation:
    'A vertex does not lie on the surface of one of its faces, although no single edge is off by that much: two smaller gaps add up, or it is the vertex of a vertex loop.',
  cause: 'The corner was computed from other faces than this one.',
  remedy: '`move-vertices` if its curves and surfaces meet; `raise-uncertainty` to accept the gap.',
  part59: ['gap_between_vertex_and_base_surface'],
  sasig: ['G-FA-VG'],
};

const offSurface = (point: Vec3, surface: Surface) => distance(point, surface.point(...surface.project(point)));

/** Each vertex of the face, with the places where the curves of its edges end there. */
function cornersOf(face: Face): Map<Vertex, Vec3[]> {
  const corners = new Map(face.loops.flatMap(({ vertex }) => (vertex ? [[vertex, [] as Vec3[]] as const] : [])));
  for (const edge of edgesOf([face])) {
    const { curve, start, end } = edge;
    [start, end].forEach((vertex, i) =>
      corners.set(vertex, [...(corners.get(vertex) ?? []), curve ? curve.point(spanOf(edge, curve)[i]) : vertex.point]),
    );
  }
  return corners;
}

export const VERTEX_SURFACE_CHECK = bodyCheck(
  { task: 'Measuring corners', level: 2, codes: [VERTEX_OFF_SURFACE] },
  function* (body, report, limit) {
    const floor = noticeable(body);
    const worst = new Map<Vertex, Gap>();
    const faces = facesOf(body.shells);
    // A vertex on the end of a curve is measured with that edge.
    const onCurve = floor / 100;
    const isTight = edgesOf(faces).every((edge) => vertexGap(edge) <= onCurve);
    for (const [done, face] of faces.entries()) {
      if (isTight && !face.loops.some((loop) => loop.vertex)) continue;
      yield done / faces.length;
      const surface = sheetOf(face);
      if (!surface) continue;
      for (const [vertex, ends] of cornersOf(face)) {
        if (ends.some((end) => distance(end, vertex.point) <= onCurve)) continue;
        const size = offSurface(vertex.point, surface);
        if (size <= (worst.get(vertex)?.size ?? floor)) continue;
        const threshold = size > limit ? Math.max(limit, floor) : floor;
        if (ends.some((end) => distance(end, vertex.point) > threshold || offSurface(end, surface) > threshold))
          continue;
        const describe = (gap: string) => `Vertex #${vertex.id} lies ${gap} off the surface of face #${face.id}`;
        worst.set(vertex, { size, point: vertex.point, instances: [vertex.id, face.id], describe });
      }
    }
    gapFindings(VERTEX_OFF_SURFACE, body, [...worst.values()], limit).forEach(report);
  },
);
