import { count } from '../../base/wording';
import { isA } from '../../entities/entity';
import { WELL_WITHIN } from '../../geometry/tolerances/modelling';
import type { Vec3 } from '../../geometry/vec3';
import { widestGap } from '../../modelling/foot';
import { freeForm } from '../../modelling/forms-of';
import { extendTo } from '../../modelling/splines/extend-to';
import { edgesOf } from '../../shape/brep';
import type { Edge, Face } from '../../shape/brep';
import { surfaceOf } from '../../writer/forms';
import type { SurfaceForm } from '../../writer/forms';
import type { Repair, Step } from '../repair';
import { setSurface } from './geometry-edits';
import { Network, pointsOn } from './network';

const PROBES = 64;

/** The surface of a face, made large enough for edges that are right in all else. */
function extended(network: Network, face: Face, edges: readonly Edge[]): SurfaceForm | undefined {
  const surface = network.sheetOf(face);
  const form = surface && freeForm(surface);

  const lines = edges.map((edge) => pointsOn(edge, PROBES));
  const wider = form && extendTo(form, lines.flat());
  const carries = (points: readonly Vec3[]) =>
    wider && widestGap(points, [surfaceOf(wider)]) <= WELL_WITHIN * network.allowed;
  return lines.every(carries) ? wider : undefined;
}

export const EXTEND_SURFACES: Repair = {
  name: 'extend-surfaces',
  kind: 'unsafe',
  title: 'Extend surfaces to their edges',
  explanation:
    'Where an edge fits its vertices and its other face but lies beyond the border of a spline surface, or of one swept from a spline, that surface is continued until it carries the edge. What there was of it stays as it is.',
  treats: ['geometry.edge-off-surface'],
  summarise: (mended) => `Extended the surface of ${count(mended, 'face')}.`,
  *plan(body, context) {
    const network = Network.of(body, context);
    const { allowed, model } = network;
    const faces = network.facesAt(...(yield* network.faultyEdges()));
    const steps: Step[] = [];
    for (const [done, face] of faces.entries()) {
      yield done / faces.length;
      const edges = edgesOf([face]).filter((edge) => edge.curve && network.isOff(edge, face));
      const isRightElsewhere = (edge: Edge) =>
        network.offVertices(edge) <= allowed &&
        network.facesAt(edge).every((other) => other === face || !network.isOff(edge, other));
      if (edges.length === 0 || !isA(model, face.id, 'FACE_SURFACE') || !edges.every(isRightElsewhere)) continue;
      const form = extended(network, face, edges);
      const reach = 2 * Math.max(...edges.map((edge) => network.offSurfaces(edge, [face])));
      if (form) steps.push({ reach, apply: (tools) => (setSurface(tools, face, form), 1) });
    }
    return steps;
  },
};
