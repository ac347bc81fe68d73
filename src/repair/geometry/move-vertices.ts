import { count } from '../../base/wording';
import { noticeable } from '../../check/geometry/gaps';
import { isA } from '../../entities/entity';
import { LONGEST_SLIDE, PRECISION } from '../../geometry/tolerances/modelling';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { curveLocus, gapAt, surfaceLocus } from '../../modelling/intersect/meeting-point';
import type { Edge, Vertex } from '../../shape/brep';
import { GAP_FAULTS, ORIENTATION_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { setPoint } from './geometry-edits';
import { Network, verticesOf } from './network';
import { closestPlace, placesOf, seedsOn } from './vertex-places';

const surfacesAt = (network: Network, vertex: Vertex) =>
  network.surfacesOf(network.facesAt(...network.edgesAt(vertex))).map(surfaceLocus);

/** One curve that has left both its vertices is a smaller fault than two vertices that have left one curve. */
function hasLeftItsVertices(network: Network, edge: Edge): boolean {
  const { allowed } = network;
  return verticesOf([edge]).every((vertex) => {
    const others = network.edgesAt(vertex).filter((other) => other !== edge);
    const rest = [...network.curvesAt(vertex, others), ...surfacesAt(network, vertex)];
    const isAloneOff =
      gapAt(vertex.point, network.curvesAt(vertex, [edge])) > allowed && gapAt(vertex.point, rest) <= allowed;
    return isAloneOff && rest.length > 0 && (others.length > 0 || network.offSurfaces(edge) > allowed);
  });
}

/** Where the curves of a vertex meet within `allowed`, if its surfaces do not speak against that place. */
function placeFor(network: Network, vertex: Vertex, allowed: number): Vec3 | undefined {
  const edges = network.edgesAt(vertex);
  const [curves, surfaces] = [network.curvesAt(vertex), surfacesAt(network, vertex)];
  const [offCurves, offSurfaces] = [curves, surfaces].map((loci) => gapAt(vertex.point, loci));
  if (curves.length === 0 || edges.some((edge) => hasLeftItsVertices(network, edge))) return undefined;
  // A vertex that is on its curves, and they on their surfaces, may still be off one of those.
  const isOff =
    offCurves > allowed || (offSurfaces > allowed && edges.every((edge) => network.offSurfaces(edge) <= allowed));
  if (!isOff) return undefined;
  const taken = verticesOf(edges)
    .filter((other) => distance(other.point, vertex.point) > LONGEST_SLIDE * allowed)
    .map(({ point }) => point);
  const isNew = (point: Vec3) => taken.every((other) => distance(other, point) > allowed);
  // A curve that is off its own surfaces has no say, and is left for `rebuild-edges`.
  const sound = edges.filter((edge) => edge.curve && network.offSurfaces(edge) <= allowed);
  if (sound.length > 1 && sound.length < curves.length) {
    const { point, gap } = closestPlace([...network.curvesAt(vertex, sound), ...surfaces], vertex.point, allowed);
    if (gap <= PRECISION * allowed && isNew(point)) return distance(point, vertex.point) > allowed ? point : undefined;
  }
  const near = closestPlace(curves, vertex.point, allowed);
  if (near.gap <= allowed && isNew(near.point) && gapAt(near.point, surfaces) <= allowed) return near.point;
  const shared = closestPlace([...curves, ...surfaces], near.point, allowed);
  if (shared.gap <= allowed && isNew(shared.point)) return shared.point;
  if (offCurves <= allowed) return undefined;
  // A surface that the vertex misses wherever it is has a fault of its own.
  const isNoWorse = (point: Vec3) => gapAt(point, surfaces) <= Math.max(allowed, offSurfaces);
  const isOutvoted = (point: Vec3) =>
    curves.length > 2 && surfaces.filter((each) => gapAt(point, [each]) > allowed).length < 2;
  if (near.gap <= allowed && isNew(near.point) && (isNoWorse(near.point) || isOutvoted(near.point))) return near.point;
  if (offSurfaces <= allowed) return undefined;
  const whole = edges.flatMap(({ curve }) => curve ?? []);
  const far = placesOf([...whole.map((curve) => curveLocus(curve)), ...surfaces], seedsOn(whole), taken, allowed);
  return far.sort((a, b) => distance(a, vertex.point) - distance(b, vertex.point)).at(0);
}

export const MOVE_VERTICES: Repair = {
  name: 'move-vertices',
  kind: 'unsafe',
  title: 'Move vertices onto their curves',
  explanation:
    "A vertex that lies off the curves of its edges is moved to where they meet, if they do meet within the profile's limit and its surfaces agree.",
  uncovers: ORIENTATION_FAULTS,
  summarise: (mended) => `Moved ${count(mended, 'vertex', 'vertices')} onto ${mended === 1 ? 'its' : 'their'} curves.`,
  treats: GAP_FAULTS,
  *plan(body, context) {
    const network = Network.of(body, context);
    const { model, named } = context;
    const { vertices, allowed } = network;
    const steps: Step[] = [];
    for (const [done, vertex] of vertices.entries()) {
      if (!(named || network.isNamed(vertex)) || !isA(model, vertex.id, 'VERTEX_POINT')) continue;
      yield done / vertices.length;
      const place = placeFor(network, vertex, network.isNamed(vertex) ? allowed : noticeable(body));
      if (!place) continue;
      const apply: Step['apply'] = (tools) => (setPoint(tools, vertex.id, place), 1);
      // The part of a closed curve that an edge covers may have been any, so its length is the bound.
      const turns = network.edgesAt(vertex).some(({ curve }) => curve?.range.period);
      steps.push({ apply, reach: turns ? Infinity : 2 * distance(place, vertex.point) + allowed });
    }
    return steps;
  },
};
