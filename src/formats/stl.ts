import { determinant, transformPoint } from '../geometry/transform';
import { cross, normalise, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { BodyMesh } from '../mesh/body-mesh';
import type { PlacedBody } from '../shape/scene';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

/** Binary STL of every placed body, hidden or not, in millimetres and the file's own axes. `meshes` are by key. */
export function writeStl(placements: readonly PlacedBody[], meshes: readonly BodyMesh[]): Uint8Array<ArrayBuffer> {
  const total = placements.reduce((sum, { body }) => sum + meshes[body].indices.length / 3, 0);
  const bytes = new Uint8Array(HEADER_BYTES + TRIANGLE_BYTES * total);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode('Steplens, millimetres'));
  view.setUint32(HEADER_BYTES - 4, total, true);

  let at = HEADER_BYTES;
  const write = (vector: Vec3) => {
    for (let k = 0; k < 3; k++, at += 4) view.setFloat32(at, vector[k], true);
  };
  for (const { body, matrix } of placements) {
    const { positions, indices, origin } = meshes[body];
    const points = Array.from({ length: positions.length / 3 }, (_, i) =>
      transformPoint(matrix, [
        positions[3 * i] + origin[0],
        positions[3 * i + 1] + origin[1],
        positions[3 * i + 2] + origin[2],
      ]),
    );
    const [second, third] = determinant(matrix) < 0 ? [2, 1] : [1, 2];
    for (let i = 0; i < indices.length; i += 3, at += 2) {
      const [a, b, c] = [points[indices[i]], points[indices[i + second]], points[indices[i + third]]];
      write(normalise(cross(subtract(b, a), subtract(c, a))));
      write(a);
      write(b);
      write(c);
    }
  }
  return bytes;
}
