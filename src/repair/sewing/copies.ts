import { MultiMap } from '../../base/multi-map';
import type { Work } from '../../base/work';
import { linkedGroups } from '../../check/topology/groups';
import { Entity, isA } from '../../entities/entity';
import { Box } from '../../geometry/box';
import { SAME_REGION } from '../../geometry/tolerances/sewing';
import { ORIGIN, add, addScaled, cross, distance, length, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { meshOf } from '../../mesh/body/facts';
import type { FaceMesh } from '../../mesh/face/face-mesher';
import type { Model } from '../../model/model';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body, Edge, Face, Shell } from '../../shape/brep';
import { deleteUnusedTrees } from '../edits';
import { removeMembers } from './items';
import { shellOf, sidesOf } from './rewire';
import { coincidentEdges } from './twin-edges';

/** Faces that cover the same region; or a face by itself. */
export interface Stack {
  /** The one that is sewn to most others comes first. */
  readonly faces: readonly Face[];
  /** For each of its edges, how many faces that are not in the stack end there. */
  readonly others: readonly number[];
}

/** The middle of a face's area, and a point inside it. */
export function middlesOf({ points, triangles }: FaceMesh): { centroid: Vec3; inside: Vec3 } {
  let [sum, total, largest, inside] = [ORIGIN, 0, 0, ORIGIN];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => points[triangles[i + k]].sample.point);
    const middle = scale(add(add(a, b), c), 1 / 3);
    const area = length(cross(subtract(b, a), subtract(c, a)));
    [sum, total] = [addScaled(sum, middle, area), total + area];
    if (area > largest) [largest, inside] = [area, middle];
  }
  return { centroid: scale(sum, 1 / total), inside };
}

/** Two faces with one boundary may still be the halves of a sphere, or the sides of a thin lens. */
function isSameRegion(a: FaceMesh, b: FaceMesh, reach: number): boolean {
  const [one, other] = [a.face.surface, b.face.surface];
  if (!one || !other || a.failure || b.failure || Math.abs(a.area - b.area) > SAME_REGION * a.area) return false;
  const [{ centroid, inside }, second] = [middlesOf(a), middlesOf(b)];
  const size = Box.around(a.points.map(({ sample }) => sample.point)).diagonal;
  const probe = one.point(...one.project(inside));
  return distance(centroid, second.centroid) <= SAME_REGION * size && other.gapAt(probe, other.project(probe)) <= reach;
}

/** The faces of some shells, in stacks. One that shares each edge with just one face, and lies on no other edge, is in none. */
export function* stacksOf(body: Body, shells: readonly Shell[], reach: number): Work<Stack[]> {
  const faces = facesOf(shells);
  const sides = sidesOf(faces);
  const edges = [...sides.keys()];
  const links = new MultiMap<Edge, unknown>();
  for (const twins of coincidentEdges(edges, reach))
    for (const edge of [twins.kept, twins.spare]) links.add(edge, twins);
  const paths = new Map<Edge, { number: number; uses: number }>();
  linkedGroups(edges, (edge) => links.all(edge)).forEach((group, number) => {
    const path = { number, uses: group.reduce((sum, edge) => sum + sides.all(edge).length, 0) };
    for (const edge of group) paths.set(edge, path);
  });
  const pathsOf = (face: Face) => face.loops.flatMap(({ uses }) => uses.flatMap(({ edge }) => paths.get(edge) ?? []));
  const alike = new MultiMap<string, Face>();
  for (const face of faces) {
    if (face.problem || edgesOf([face]).every((edge) => sides.all(edge).length === 2 && !links.has(edge))) continue;
    const numbers = pathsOf(face).map(({ number }) => number);
    alike.add(numbers.sort((a, b) => a - b).join(), face);
  }
  const sewnEdges = (face: Face) => edgesOf([face]).filter((edge) => sides.all(edge).length > 1).length;
  const stacks: Stack[] = [];
  for (const group of alike.values()) {
    const meshed = group.length > 1 ? yield* meshOf(body.with({ shells: [shellOf(group)] })) : undefined;
    const meshFor = (face: Face) => meshed?.meshes.get(face) as FaceMesh;
    const piles: Face[][] = [];
    for (const face of group.sort((a, b) => sewnEdges(b) - sewnEdges(a) || a.id - b.id)) {
      if (!piles.find(([first]) => isSameRegion(meshFor(first), meshFor(face), reach))?.push(face)) piles.push([face]);
    }
    for (const pile of piles) {
      const own = pathsOf(pile[0]);
      const rim = own.filter((path) => own.indexOf(path) === own.lastIndexOf(path));
      stacks.push({ faces: pile, others: rim.map(({ uses }) => uses - pile.length) });
    }
  }
  return stacks;
}

/** The face that an entry of a shell stands for, which may be an oriented face. */
const faceIn = (model: Model, id: number) =>
  isA(model, id, 'ORIENTED_FACE') ? Entity.read(model, id, 'ORIENTED_FACE').ref('faceElement') : id;

/** Takes faces out of their shells, and a shell that is left empty out of its surface model. */
export function removeFaces(model: Model, body: Body, faces: readonly Face[]): void {
  const ids = new Set(faces.map(({ id }) => id));
  for (const { id } of body.shells.filter((shell) => shell.faces.some(({ face }) => ids.has(face.id)))) {
    const listed = Entity.read(model, id, 'CONNECTED_FACE_SET').someRefs('cfsFaces');
    const entries = listed.filter((entry) => ids.has(faceIn(model, entry)));
    if (removeMembers(model, id, new Set(entries))) removeMembers(model, body.id, new Set([id]));
    deleteUnusedTrees(model, [id, ...entries]);
  }
}
