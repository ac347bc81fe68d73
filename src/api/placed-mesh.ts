import { cornerOrder } from '../formats/export-model';
import { IDENTITY, compose, determinant, fromColumns, invert } from '../geometry/transform';
import type { Mat4 } from '../geometry/transform';
import { X_AXIS, Y_AXIS, Z_AXIS } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { BodyMesh, MeshedFace } from '../mesh/body/body-mesh';
import type { Rgba } from '../shape/appearance';
import type { PlacedBody } from '../shape/assembly/scene';

/** One occurrence of a solid, a sheet or a set of curves, ready to draw. Lengths are in millimetres. */
export interface PlacedMesh extends Omit<BodyMesh, 'key' | 'origin' | 'bounds'> {
  /** The name of the part that it belongs to. */
  readonly name: string;
  /** The names of the assemblies that it lies in, from the top down to that part. */
  readonly path: readonly string[];
  /** Its place in `meshes`. The calls that measure take it, to tell the occurrences of a part apart. */
  readonly placement: number;
  /** The identity, unless `instanced` was asked for: it then takes the positions to the model's axes. Column-major. */
  readonly matrix: Mat4;
  /** The colour of most of its area, if the file gives one. Each of `faces` has its own. */
  readonly colour?: Rgba;
  /** The file marks it invisible. */
  readonly hidden: boolean;
}

/** For coordinates that are stored relative to `origin`. */
export const withOrigin = (matrix: Mat4, origin: Vec3): Mat4 =>
  compose(matrix, fromColumns(X_AXIS, Y_AXIS, Z_AXIS, origin));

export function movedPoints(points: Float32Array, m: Mat4): Float32Array<ArrayBuffer> {
  const moved = new Float32Array(points.length);
  for (let at = 0; at < points.length; at += 3)
    for (let row = 0; row < 3; row++)
      moved[at + row] = m[row] * points[at] + m[row + 4] * points[at + 1] + m[row + 8] * points[at + 2] + m[row + 12];
  return moved;
}

/** By the transpose of the inverse, since a placement may scale. */
function turnedNormals(normals: Float32Array, matrix: Mat4): Float32Array {
  const m = invert(matrix);
  const turned = movedPoints(
    normals,
    fromColumns([m[0], m[4], m[8]], [m[1], m[5], m[9]], [m[2], m[6], m[10]], [0, 0, 0]),
  );
  for (let at = 0; at < turned.length; at += 3) {
    const length = Math.sqrt(turned[at] ** 2 + turned[at + 1] ** 2 + turned[at + 2] ** 2) || 1;
    for (let k = at; k < at + 3; k++) turned[k] /= length;
  }
  return turned;
}

function bakedBuffers(mesh: BodyMesh, matrix: Mat4) {
  const order = cornerOrder(matrix);
  return {
    matrix: [...IDENTITY],
    positions: movedPoints(mesh.positions, matrix),
    normals: turnedNormals(mesh.normals, matrix),
    indices: mesh.indices.map((_, at, all) => all[at - (at % 3) + order[at % 3]]),
    edgePositions: movedPoints(mesh.edgePositions, matrix),
    vertexPositions: movedPoints(mesh.vertexPositions, matrix),
  };
}

function mainColour(faces: readonly MeshedFace[]): Rgba | undefined {
  const areas = new Map<string, number>();
  let [main, most] = [undefined as Rgba | undefined, -1];
  for (const { colour, area } of faces) {
    const sum = area + (areas.get(String(colour)) ?? 0);
    areas.set(String(colour), sum);
    if (sum > most) [main, most] = [colour, sum];
  }
  return main;
}

/** Makes the meshes of placements, one at a time. `meshes` are by key. */
export function meshPlacer(meshes: readonly BodyMesh[], instanced: boolean) {
  const colours = meshes.map(({ faces, edges }) => (faces.length > 0 ? mainColour(faces) : edges[0]?.colour));
  return ({ body, matrix: placing, path, hidden, colour }: PlacedBody, placement: number): PlacedMesh => {
    const mesh = meshes[body];
    const { id, file, kind, positions, normals, indices, edgePositions, vertexPositions } = mesh;
    const matrix = withOrigin(placing, mesh.origin);
    const scale = Math.cbrt(determinant(matrix)) ** 2;
    // The entries of a rotation are rounded in the file.
    const stretch = Math.abs(scale - 1) < 1e-9 ? 1 : scale;
    const restyled = (face: MeshedFace) => ({ ...face, area: face.area * stretch, colour: colour ?? face.colour });
    return {
      name: path.at(-1) ?? '',
      path,
      placement,
      id,
      file,
      kind,
      colour: colour ?? colours[body],
      hidden,
      ...(instanced
        ? { matrix, positions, normals, indices, edgePositions, vertexPositions }
        : bakedBuffers(mesh, matrix)),
      faces: colour || stretch !== 1 ? mesh.faces.map(restyled) : mesh.faces,
      edges: colour && kind === 'wire' ? mesh.edges.map((edge) => ({ ...edge, colour })) : mesh.edges,
      vertexIds: mesh.vertexIds,
      hiddenVertexIds: mesh.hiddenVertexIds,
    };
  };
}
