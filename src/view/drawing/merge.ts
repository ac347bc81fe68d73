import { IDENTITY } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import { cross, dot } from '../../geometry/vec3';
import type { MeshedEdge, MeshedFace } from '../../mesh/body/body-mesh';
import { shownOccurrences } from './drawing';
import type { DrawnBody } from './drawing';

/** A body with more than this, at all its occurrences, is worth calls of its own. */
const MOST_VERTICES = 4000;

export const verticesOf = (body: DrawnBody): number =>
  (shownOccurrences(body).length * (body.mesh.positions.length + body.mesh.edgePositions.length)) / 3;

const keepsHand = (m: Mat4) => dot(cross([m[0], m[1], m[2]], [m[4], m[5], m[6]]), [m[8], m[9], m[10]]) > 0;

/** Whether it is small, and looks the same with its occurrences worked into its vertices. */
export function canMerge(body: DrawnBody): boolean {
  const { faces, edges, kind } = body.mesh;
  const vertices = verticesOf(body);
  return (
    kind !== 'wire' &&
    vertices > 0 &&
    vertices <= MOST_VERTICES &&
    faces.some(({ hidden }) => !hidden) &&
    faces.every(({ surface, colour }) => surface !== 'tessellated' && (colour?.[3] ?? 1) === 1) &&
    edges.every(({ role }) => role === 'edge') &&
    body.occurrences.every(
      ({ ghost, moment, colour, matrix }) => !ghost && !moment && (colour?.[3] ?? 1) === 1 && keepsHand(matrix),
    )
  );
}

/** `weight` is 1 for points and 0 for directions, which the shaders make unit vectors. */
function place(from: Float32Array, m: Mat4, weight: number, to: Float32Array, at: number): void {
  for (let i = 0; i < from.length; i += 3) {
    for (let k = 0; k < 3; k++)
      to[at + i + k] = m[k] * from[i] + m[4 + k] * from[i + 1] + m[8 + k] * from[i + 2] + weight * m[12 + k];
  }
}

function boundsOf(positions: Float32Array): number[] {
  const bounds = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i++) {
    bounds[i % 3] = Math.min(bounds[i % 3], positions[i]);
    bounds[3 + (i % 3)] = Math.max(bounds[3 + (i % 3)], positions[i]);
  }
  return bounds;
}

/** One body that looks like all of these. It is only for drawing: of the edges it lists just the free ones. */
export function merged(bodies: readonly DrawnBody[]): DrawnBody {
  const copies = bodies.flatMap((body) => shownOccurrences(body).map((each) => ({ ...each, mesh: body.mesh })));
  const total = (name: 'positions' | 'indices' | 'edgePositions') =>
    copies.reduce((sum, { mesh }) => sum + mesh[name].length, 0);
  const positions = new Float32Array(total('positions'));
  const normals = new Float32Array(positions.length);
  const indices = new Uint32Array(total('indices'));
  const edgePositions = new Float32Array(total('edgePositions'));
  const faces: MeshedFace[] = [];
  const edges: MeshedEdge[] = [];
  let [vertex, triangle, segment] = [0, 0, 0];
  for (const { mesh, matrix, colour } of copies) {
    place(mesh.positions, matrix, 1, positions, 3 * vertex);
    place(mesh.normals, matrix, 0, normals, 3 * vertex);
    place(mesh.edgePositions, matrix, 1, edgePositions, 6 * segment);
    for (let i = 0; i < mesh.indices.length; i++) indices[3 * triangle + i] = vertex + mesh.indices[i];
    for (const face of mesh.faces) {
      const [firstVertex, firstTriangle] = [vertex + face.firstVertex, triangle + face.firstTriangle];
      faces.push({ ...face, firstVertex, firstTriangle, colour: colour ?? face.colour });
    }
    for (const edge of mesh.edges) if (edge.free) edges.push({ ...edge, firstSegment: segment + edge.firstSegment });
    vertex += mesh.positions.length / 3;
    triangle += mesh.indices.length / 3;
    segment += mesh.edgePositions.length / 6;
  }
  const arrays = { positions, normals, indices, edgePositions, vertexPositions: new Float32Array(), vertexIds: [] };
  const mesh = { ...bodies[0].mesh, ...arrays, faces, edges, bounds: boundsOf(positions) };
  return { source: mesh, mesh, occurrences: [{ placement: -1, matrix: IDENTITY, hidden: false }] };
}
