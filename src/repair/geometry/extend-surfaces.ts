import { count } from '../../base/wording';
import { isA } from '../../entities/entity';
import { AXES } from '../../geometry/surface';
import type { Surface } from '../../geometry/surface';
import { WELL_WITHIN } from '../../geometry/tolerances/modelling';
import { dot, subtract, vectorIn } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Follower, widestGap } from '../../modelling/foot';
import { freeForm } from '../../modelling/forms-of';
import { extendSurface } from '../../modelling/splines/extend';
import type { Margins } from '../../modelling/splines/extend';
import { edgesOf } from '../../shape/brep';
import type { Edge, Face } from '../../shape/brep';
import { surfaceOf } from '../../writer/forms';
import type { SurfaceForm } from '../../writer/forms';
import type { Repair, Step } from '../repair';
import { setSurface } from './geometry-edits';
import { Network, pointsOn } from './network';

const PROBES = 64;
/** Times what the samples ask for. */
const SPARE = 2;

/** How far, in each parameter, points lie beyond the borders of a surface. */
function overhang(surface: Surface, points: readonly Vec3[]): [Margins, Margins] {
  const margins: [[number, number], [number, number]] = [[0, 0], [0, 0]]; // prettier-ignore
  const follower = new Follower(surface);
  const jet = new Float64Array(9);
  for (const point of points) {
    const foot = follower.footOf(point);
    surface.evaluate(...foot.uv, jet);
    const [offset, ...ways] = [subtract(point, foot.point), vectorIn(jet, 3), vectorIn(jet, 6)];
    for (const axis of AXES) {
      const { first, last, period } = surface.ranges[axis];
      const [way, other] = [ways[axis], ways[1 - axis]];
      const area = dot(way, way) * dot(other, other) - dot(way, other) ** 2;
      const step = (SPARE * (dot(offset, way) * dot(other, other) - dot(offset, other) * dot(way, other))) / area;
      const side = [first, last].indexOf(foot.uv[axis]);
      const isPole = surface.poles.some((pole) => pole.axis === axis && pole.value === foot.uv[axis]);
      if (period || side < 0 || isPole || !(Math.abs(step) < last - first)) continue;
      margins[axis][side] = Math.max(margins[axis][side], side === 0 ? -step : step);
    }
  }
  return margins;
}

/** The surface of a face, made large enough for edges that are right in all else. */
function extended(network: Network, face: Face, edges: readonly Edge[]): SurfaceForm | undefined {
  const surface = network.sheetOf(face);
  const form = surface && freeForm(surface);
  if (!surface || !form) return undefined;
  const lines = edges.map((edge) => pointsOn(edge, PROBES));
  const margins = overhang(surface, lines.flat());
  const wider = margins.flat().some((margin) => margin > 0) ? extendSurface(form, margins) : undefined;
  if (!wider) return undefined;
  const result = surfaceOf(wider);
  const closes = AXES.some((axis) => !result.ranges[axis].period !== !surface.ranges[axis].period);
  return !closes && lines.every((points) => widestGap(points, [result]) <= WELL_WITHIN * network.allowed)
    ? wider
    : undefined;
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
