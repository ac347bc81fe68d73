import { transformPoint, transformVector } from '../../geometry/transform';
import {
  Z_AXIS,
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalise,
  scale,
  subtract,
} from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import { LEAST_NORMAL_SUM } from '../tolerances';
import { Box, cornersOf, pointAt } from './box';
import { axesOf, orientationOf } from './camera';
import type { View } from './camera';
import type { Located } from './locate';
import { segmentsOf, trianglesOf } from './mesh-ranges';

/** A face seen at a flatter angle than this cosine is hard to make out. */
const LEAST_FACING = 0.35;
/** The view shows at least this share of the body around a small element, */
const CONTEXT = 1.05;
/** unless the element would then shrink below this share of the view, */
const LEAST_ELEMENT = 1 / 14;
/** and never less than this share of the body. */
const LEAST_CONTEXT = 0.05;
const MARGIN = 1.35;

const DIAGONALS = cornersOf([-1, -1, -1, 1, 1, 1]).map(normalise);

/** A point on the selection that should be in sight, with the side from which it is best seen. */
interface Probe {
  readonly point: Vec3;
  readonly normal?: Vec3;
}

/** A place to look at, in the drawing's axes. */
export type Sight = Probe & Pick<View, 'centre' | 'radius'>;

/** The mean normal of the faces that meet at a point of an edge; they share its samples. */
function normalAt({ positions, normals }: BodyMesh, point: Vec3): Vec3 | undefined {
  let sum: Vec3 = [0, 0, 0];
  for (let k = 0; k < positions.length; k += 3) {
    if (positions[k] === point[0] && positions[k + 1] === point[1] && positions[k + 2] === point[2]) {
      sum = add(sum, pointAt(normals, k / 3));
    }
  }
  return length(sum) > LEAST_NORMAL_SUM ? sum : undefined;
}

function largestTriangle({ positions }: BodyMesh, triangles: Uint32Array): Probe | undefined {
  let best: Required<Probe> | undefined;
  for (let k = 0; k < triangles.length; k += 3) {
    const [a, b, c] = [k, k + 1, k + 2].map((corner) => pointAt(positions, triangles[corner]));
    const normal = cross(subtract(b, a), subtract(c, a));
    if (length(normal) > (best ? length(best.normal) : 0)) best = { point: lerp(a, lerp(b, c, 0.5), 2 / 3), normal };
  }
  return best;
}

/** The smallest kind of element says most precisely where the fault is. */
export function probeOf({ mesh, faces, edges, vertices, spot }: Located): Probe | undefined {
  if (vertices.length > 0) return { point: vertices[0], normal: normalAt(mesh, vertices[0]) };
  const segments = segmentsOf(mesh, edges.slice(0, 1));
  if (segments.length > 0) {
    const middle = 2 * Math.floor(segments.length / 12);
    const [from, to] = [pointAt(segments, middle), pointAt(segments, middle + 1)];
    return { point: spot ?? lerp(from, to, 0.5), normal: normalAt(mesh, from) };
  }
  return largestTriangle(mesh, trianglesOf(mesh, faces)) ?? (spot && { point: spot });
}

export function boxOf({ mesh, whole, faces, edges, vertices, spot }: Located, place: (point: Vec3) => Vec3): Box {
  const box = new Box();
  const segments = segmentsOf(mesh, edges);
  for (const point of [...(whole ? cornersOf(mesh.bounds) : []), ...vertices, ...(spot ? [spot] : [])]) {
    box.add(place(point));
  }
  for (let k = 0; 3 * k < segments.length; k++) box.add(place(pointAt(segments, k)));
  for (const { firstVertex, vertexCount } of faces) {
    for (let k = 0; k < vertexCount; k++) box.add(place(pointAt(mesh.positions, firstVertex + k)));
  }
  return box;
}

/** Directions to look from, the least disorienting first. Both sides are tried: a wrong sense may be the very fault. */
function candidates(current: Vec3, normal: Vec3 | undefined, up: Vec3): Vec3[] {
  // Walking round a model is easier to follow than looking at it from below.
  const effort = (direction: Vec3): number => distance(direction, current) + (dot(direction, up) < 0 ? 1 : 0);
  const diagonals = DIAGONALS.toSorted((a, b) => effort(a) - effort(b));
  if (!normal) return [current, ...diagonals];
  const oblique = [current, ...diagonals].filter((direction) => Math.abs(dot(direction, normal)) > LEAST_FACING);
  const steep = [normal, scale(normal, -1)].map((side) => normalise(addScaled(side, current, 0.25)));
  return [...oblique, ...steep];
}

/** A view of the selection among its surroundings, from a side where nothing hides it if there is one. */
export function focusOn(
  target: Located,
  from: View,
  isInSight: (point: Vec3, view: View) => boolean,
  up = Z_AXIS,
): View {
  const { matrix } = target.occurrences.find(({ hidden }) => !hidden) ?? target.occurrences[0];
  const place = (point: Vec3): Vec3 => transformPoint(matrix, point);
  const body = boxOf({ ...target, whole: true }, place);
  const own = boxOf(target, place);
  const element = own.isEmpty ? body : own;
  const legible = element.radius > 0 ? element.radius / LEAST_ELEMENT : Infinity;
  const context = Math.max(Math.min(body.radius * CONTEXT, legible), body.radius * LEAST_CONTEXT);
  const radius = Math.max(element.radius * MARGIN, context) || from.radius;
  // Where the whole body fits, the view leans towards it, or an element at its end would leave half the view empty.
  const slack = context >= body.radius ? Math.max(0, radius / MARGIN - element.radius) : 0;
  const lean = Math.min(1, slack / distance(element.centre, body.centre)) || 0;
  const framed = { ...from, centre: lerp(element.centre, body.centre, lean), radius };

  const probe = probeOf(target);
  if (!probe) return framed;
  const normal = probe.normal && transformVector(matrix, probe.normal);
  return viewOfSight({ ...framed, point: place(probe.point), normal }, from, isInSight, up);
}

/** A view of that place, turned only if something would hide it. */
export function viewOfSight(
  { centre, radius, point, normal }: Sight,
  from: View,
  isInSight: (point: Vec3, view: View) => boolean,
  up = Z_AXIS,
): View {
  const framed = { ...from, centre, radius };
  const current = axesOf(from).back;
  const views = candidates(current, normal && normalise(normal), up).map((direction) =>
    direction === current ? framed : { ...framed, ...orientationOf(direction, up) },
  );
  return views.find((view) => isInSight(point, view)) ?? views[0];
}
