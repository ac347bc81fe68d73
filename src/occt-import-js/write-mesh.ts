import { cornerOrder, linear, placedPoint, vectorAt } from '../formats/export-model';
import { compose, invert } from '../geometry/transform';
import type { Mat4 } from '../geometry/transform';
import { normalise } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { BodyMesh } from '../mesh/body/body-mesh';
import type { Scene } from '../shape/assembly/scene';
import type { MeshPlan } from './hierarchy';
import type { Rgb, Shapes } from './shape';
import type { OcctColor, OcctFace, OcctMesh } from './types';

export interface MeshSource {
  readonly scene: Scene;
  readonly meshes: readonly BodyMesh[];
  /** In the unit of the result. */
  readonly millimetres: number;
  readonly shapes: Shapes;
}

/** Open CASCADE keeps a colour in linear light, as single floats. */
const colorOf = ([red, green, blue]: Rgb) => [red, green, blue].map((each) => Math.fround(linear(each))) as OcctColor;

/** By the transpose of the inverse, which keeps a normal square to a face that is stretched. */
const placedNormal = (m: Mat4, [x, y, z]: Vec3) =>
  normalise([m[0] * x + m[1] * y + m[2] * z, m[4] * x + m[5] * y + m[6] * z, m[8] * x + m[9] * y + m[10] * z]);

/** Plain arrays, with the placement worked in. */
export function writeMesh({ name, colour, pieces }: MeshPlan, source: MeshSource): OcctMesh {
  const { scene, meshes, millimetres, shapes } = source;
  const [positions, normals, indices]: number[][] = [[], [], []];
  const runs: OcctFace[] = [];
  for (const { placement, faces, move, hasFaceColours } of pieces) {
    const { body, matrix: stated } = scene.placements[placement];
    const matrix = move ? compose(move, stated) : stated;
    const placed = { mesh: meshes[body], matrix };
    const { mesh } = placed;
    const [inverse, [a, b, c]] = [invert(matrix), cornerOrder(matrix)];
    for (const place of faces) {
      const face = mesh.faces[place];
      const { firstVertex, vertexCount, firstTriangle, triangleCount } = face;
      const shift = positions.length / 3 - firstVertex;
      for (let i = firstVertex; i < firstVertex + vertexCount; i++) {
        const point = placedPoint(placed, mesh.positions, i);
        const normal = placedNormal(inverse, vectorAt(mesh.normals, i));
        positions.push(point[0] / millimetres, point[1] / millimetres, point[2] / millimetres);
        normals.push(normal[0], normal[1], normal[2]);
      }
      const first = indices.length / 3;
      for (let at = 3 * firstTriangle; at < 3 * (firstTriangle + triangleCount); at += 3)
        indices.push(mesh.indices[at + a] + shift, mesh.indices[at + b] + shift, mesh.indices[at + c] + shift);
      const own = hasFaceColours ? shapes.faceColour(face.id, scene.bodies[body]) : undefined;
      runs.push({ first, last: first + triangleCount - 1, color: own ? colorOf(own) : null });
    }
  }
  return {
    name,
    attributes: { position: { array: positions }, normal: { array: normals } },
    index: { array: indices },
    ...(colour && { color: colorOf(colour) }),
    brep_faces: runs,
  };
}
