import { cross, normalise, subtract } from '../geometry/vec3';
import type { BodyMesh } from '../mesh/body/body-mesh';
import type { PlacedBody } from '../shape/assembly/scene';
import { checkMeshes } from './arguments';
import { chunksOf, cornerOrder, placedPoint } from './export-model';
import type { Chunk, ExportBody, Writing } from './export-model';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;
const TRIANGLES_AT_ONCE = 10_000;

type Bodies = readonly Pick<ExportBody, 'mesh' | 'matrix'>[];

const trianglesIn = (bodies: Bodies) => bodies.reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0);

/** Binary STL, in millimetres and the file's own axes. */
export function* stl({ bodies }: { readonly bodies: Bodies }): Writing {
  const total = trianglesIn(bodies);
  if (total >= 2 ** 32) throw new Error('the model has more triangles than an STL file can hold');
  const header = new Uint8Array(HEADER_BYTES);
  header.set(new TextEncoder().encode('Steplens, millimetres'));
  new DataView(header.buffer).setUint32(HEADER_BYTES - 4, total, true);
  yield header;

  let left = total;
  const nextChunk = () => new DataView(new ArrayBuffer(TRIANGLE_BYTES * Math.min(left, TRIANGLES_AT_ONCE)));
  let view = nextChunk();
  let at = 0;
  for (const body of bodies) {
    const { positions, indices } = body.mesh;
    const order = cornerOrder(body.matrix);
    for (let i = 0; i < indices.length; i += 3) {
      const [a, b, c] = order.map((corner) => placedPoint(body, positions, indices[i + corner]));
      for (const vector of [normalise(cross(subtract(b, a), subtract(c, a))), a, b, c])
        for (let k = 0; k < 3; k++, at += 4) view.setFloat32(at, vector[k], true);
      at += 2;
      left--;
      if (at < view.byteLength) continue;
      yield new Uint8Array(view.buffer);
      yield 1 - left / total;
      view = nextChunk();
      at = 0;
    }
  }
}

/** Binary STL of every placed body, hidden or not, in one piece. `meshes` are by key. */
export function writeStl(placements: readonly PlacedBody[], meshes: readonly BodyMesh[]): Chunk {
  checkMeshes('writeStl', placements, meshes);
  const bodies = placements.map(({ body, matrix }) => ({ mesh: meshes[body], matrix }));
  const bytes = new Uint8Array(HEADER_BYTES + TRIANGLE_BYTES * trianglesIn(bodies));
  let at = 0;
  for (const chunk of chunksOf(stl({ bodies }))) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
