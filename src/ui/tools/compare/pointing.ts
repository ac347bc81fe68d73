import { transformPoint, transformVector } from '../../../geometry/transform';
import type { Vec3 } from '../../../geometry/vec3';
import type { BodyMesh, MeshedFace } from '../../../mesh/body/body-mesh';
import type { Spot } from '../../../protocol/tools/compare';
import { Box, pointAt } from '../../../view/drawing/box';
import type { DrawnBody } from '../../../view/drawing/drawing';
import type { Figure } from '../../../view/drawing/figure';
import { boxOf, probeOf } from '../../../view/drawing/focus';
import type { Sight } from '../../../view/drawing/focus';
import type { Located } from '../../../view/drawing/locate';
import { trianglesOf } from '../../../view/drawing/mesh-ranges';

/** The view reaches this many times as far as the change, and at least over this share of its body. */
const ROOM = { change: 1.8, body: 0.45 };
/** More outlines would take long to make, and say no more. */
const MOST_OUTLINED_POINTS = 200_000;
const CASING = [0.05, 0.05, 0.05] as const;

export function locateSpot(bodies: readonly DrawnBody[], spot: Spot | undefined): Located[] {
  const [placements, ids] = [new Set(spot?.placements), new Set(spot?.faces)];
  return bodies.flatMap(({ mesh, occurrences: all }) => {
    const occurrences = all.filter(({ placement }) => placements.has(placement));
    if (occurrences.length === 0) return [];
    const faces = mesh.faces.filter(({ id }) => ids.has(id));
    return { mesh, occurrences, whole: faces.length === 0, faces, edges: [], vertices: [] };
  });
}

/** The sides of the faces' triangles that no second triangle has, as pairs of vertices. */
function borderOf(mesh: BodyMesh, faces: readonly MeshedFace[]): number[] {
  const corners = trianglesOf(mesh, faces);
  const count = mesh.positions.length / 3;
  const open = new Set<number>();
  corners.forEach((from, k) => {
    const to = corners[k % 3 === 2 ? k - 2 : k + 1];
    if (!open.delete(to * count + from)) open.add(from * count + to);
  });
  return [...open].flatMap((side) => [Math.floor(side / count), side % count]);
}

/** Lines round what is located, which the model does not hide. `origin` is the drawing's. */
export function outlinesOf(found: readonly Located[], origin: Vec3): Figure[] {
  const points: Vec3[] = [];
  for (const { mesh, occurrences, whole, faces } of found) {
    const own = whole
      ? Array.from({ length: mesh.edgePositions.length / 3 }, (_, k) => pointAt(mesh.edgePositions, k))
      : borderOf(mesh, faces).map((vertex) => pointAt(mesh.positions, vertex));
    for (const { matrix } of occurrences) {
      if (points.length + own.length > MOST_OUTLINED_POINTS) break;
      for (const point of own) points.push(transformPoint(matrix, point));
    }
  }
  const lines = Float32Array.from(points.flat());
  const outline = { frame: 'scene', origin, lines, onTop: true } as const;
  return [
    { ...outline, colour: CASING, width: 5 },
    { ...outline, colour: 'highlight', width: 2.5 },
  ];
}

/** Where to look. Faces are shown at the first occurrence of their body, and whole bodies all together. */
export function sightOf(found: readonly Located[]): Sight | undefined {
  const box = new Box();
  let bodyRadius = 0;
  for (const located of found) {
    for (const { matrix } of located.occurrences.slice(0, located.whole ? undefined : 1)) {
      const place = (point: Vec3) => transformPoint(matrix, point);
      const { min, max } = boxOf(located, place);
      for (const corner of [min, max]) box.add(corner);
      bodyRadius = Math.max(bodyRadius, boxOf({ ...located, whole: true, faces: [] }, place).radius);
    }
  }
  if (box.isEmpty) return undefined;
  const [{ matrix }] = found[0].occurrences;
  const probe = probeOf(found[0]);
  const radius = Math.max(ROOM.change * box.radius, ROOM.body * bodyRadius);
  return {
    centre: box.centre,
    radius,
    point: probe ? transformPoint(matrix, probe.point) : box.centre,
    normal: probe?.normal && transformVector(matrix, probe.normal),
  };
}
