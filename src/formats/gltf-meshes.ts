import { MultiMap } from '../base/multi-map';
import { Box } from '../geometry/box';
import { Z_AXIS, length, scale } from '../geometry/vec3';
import type { BodyMesh, MeshedEdge, MeshedFace } from '../mesh/body/body-mesh';
import type { Rgba } from '../shape/appearance';
import { linear, vectorAt } from './export-model';
import type { Chunk, ExportBody } from './export-model';

export const METRES_PER_MM = 0.001;

const GL = {
  points: 0,
  lines: 1,
  triangles: 4,
  ushort: 5123,
  uint: 5125,
  float: 5126,
  vertices: 34962,
  indices: 34963,
};
/** The largest 16-bit index restarts a primitive. */
const MOST_SHORT_INDEXED = 0xffff;

interface Primitive {
  readonly attributes: Readonly<Record<string, number>>;
  readonly indices: number;
  readonly mode: number;
  readonly colour: Rgba | undefined;
}

function byColour<Element extends { readonly colour?: Rgba }>(elements: readonly Element[]): Element[][] {
  const groups = new MultiMap<string, Element>();
  for (const element of elements) {
    const key = String(element.colour);
    groups.add(key, element);
  }
  return [...groups.values()];
}

/** glTF allows no other length, and a surface has no normal where it degenerates. */
function unitNormals(normals: Float32Array): Float32Array<ArrayBuffer> {
  const units = new Float32Array(normals.length);
  for (let i = 0; 3 * i < normals.length; i++) {
    const normal = vectorAt(normals, i);
    const size = length(normal);
    units.set(size > 0 && size < Infinity ? scale(normal, 1 / size) : Z_AXIS, 3 * i);
  }
  return units;
}

/** The meshes of a glTF file, with their materials and buffer. A body's geometry is stored once. */
export class GltfMeshes {
  readonly lists = { meshes: [], materials: [], accessors: [], bufferViews: [] } as Record<string, object[]>;
  readonly buffer: Chunk[] = [];
  byteLength = 0;
  private readonly pieces = new Map<string, Primitive[][]>();
  private readonly known = new Map<string, number>();

  constructor(private readonly plain: Rgba) {}

  /** The mesh of all that has no name of its own, and one for each name. One that would be empty is absent. */
  meshesOf(body: ExportBody): { rest: number | undefined; named: { name: string; mesh: number }[] } {
    const { mesh, colour, path, named } = body;
    const key = `${mesh.key} ${named.length}`;
    const pieces = this.pieces.get(key) ?? this.piecesOf(body);
    this.pieces.set(key, pieces);
    const [rest, ...others] = pieces.map((primitives, k) =>
      primitives.length === 0
        ? undefined
        : this.once('meshes', `${key} ${k} ${colour}`, () => ({
            name: (k === 0 ? path : [...path, named[k - 1].name]).slice(-2).join('/'),
            primitives: primitives.map(({ colour: own, ...primitive }) => ({
              ...primitive,
              material: this.material(colour ?? own ?? this.plain, mesh.kind !== 'solid'),
            })),
          })),
    );
    return {
      rest,
      named: others.flatMap((each, k) => (each === undefined ? [] : { name: named[k].name, mesh: each })),
    };
  }

  private piecesOf({ mesh, named, loose }: ExportBody): Primitive[][] {
    const pieceOf = new Map(named.flatMap(({ ids }, k) => ids.map((id) => [id, k + 1])));
    const groups = Array.from({ length: named.length + 1 }, (): MeshedFace[] => []);
    for (const face of mesh.faces) if (face.triangleCount > 0) groups[pieceOf.get(face.id) ?? 0].push(face);
    const attributes = mesh.indices.length > 0 && {
      POSITION: this.points(mesh.positions),
      NORMAL: this.vectors(unitNormals(mesh.normals)),
    };
    const [rest, ...others] = groups.map((faces) => (attributes ? this.triangles(mesh, faces, attributes) : []));
    return [[...rest, ...this.lines(mesh, loose.lines), ...this.dots(mesh, loose.points)], ...others];
  }

  private once(list: string, key: string, make: () => object): number {
    const index = this.known.get(`${list} ${key}`) ?? this.lists[list].push(make()) - 1;
    this.known.set(`${list} ${key}`, index);
    return index;
  }

  private material([red, green, blue, opacity]: Rgba, doubleSided: boolean): number {
    const baseColorFactor = [linear(red), linear(green), linear(blue), opacity];
    return this.once('materials', `${baseColorFactor} ${doubleSided}`, () => ({
      pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0, roughnessFactor: 0.6 },
      alphaMode: opacity < 1 ? 'BLEND' : 'OPAQUE',
      doubleSided,
    }));
  }

  private triangles(
    { positions, indices }: BodyMesh,
    faces: readonly MeshedFace[],
    attributes: Primitive['attributes'],
  ): Primitive[] {
    return byColour(faces).map((group) => {
      const runs = group.map(({ firstTriangle: first, triangleCount: count }) =>
        indices.subarray(3 * first, 3 * (first + count)),
      );
      return { attributes, indices: this.indices(runs, positions), mode: GL.triangles, colour: group[0].colour };
    });
  }

  private lines({ edgePositions }: BodyMesh, edges: readonly MeshedEdge[]): Primitive[] {
    if (edges.length === 0) return [];
    const attributes = { POSITION: this.points(edgePositions) };
    return byColour(edges).map((group) => {
      const runs = group.map((edge) => new Uint32Array(2 * edge.segmentCount).map((_, k) => 2 * edge.firstSegment + k));
      return { attributes, indices: this.indices(runs, edgePositions), mode: GL.lines, colour: group[0].colour };
    });
  }

  private dots({ vertexPositions }: BodyMesh, numbers: readonly number[]): Primitive[] {
    if (numbers.length === 0) return [];
    const attributes = { POSITION: this.points(vertexPositions) };
    const indices = this.indices([Uint32Array.from(numbers)], vertexPositions);
    return [{ attributes, indices, mode: GL.points, colour: undefined }];
  }

  private points(millimetres: Float32Array): number {
    const metres = millimetres.map((value) => value * METRES_PER_MM);
    const box = new Box();
    for (let i = 0; 3 * i < metres.length; i++) box.add(vectorAt(metres, i));
    return this.vectors(metres, { min: box.min, max: box.max });
  }

  private vectors(values: Float32Array<ArrayBuffer>, bounds?: object): number {
    const accessor = { type: 'VEC3', componentType: GL.float, count: values.length / 3, ...bounds };
    return this.store(values.buffer, GL.vertices, accessor);
  }

  private indices(runs: readonly Uint32Array[], points: Float32Array): number {
    const count = runs.reduce((sum, run) => sum + run.length, 0);
    const isShort = points.length / 3 <= MOST_SHORT_INDEXED;
    // An even number of short indices keeps what follows them aligned.
    const values = isShort ? new Uint16Array(count + (count % 2)) : new Uint32Array(count);
    runs.reduce((at, run) => (values.set(run, at), at + run.length), 0);
    return this.store(values.buffer, GL.indices, {
      type: 'SCALAR',
      componentType: isShort ? GL.ushort : GL.uint,
      count,
    });
  }

  private store(data: ArrayBuffer, target: number, accessor: object): number {
    const view = { buffer: 0, byteOffset: this.byteLength, byteLength: data.byteLength, target };
    this.buffer.push(new Uint8Array(data));
    this.byteLength += data.byteLength;
    return this.lists.accessors.push({ bufferView: this.lists.bufferViews.push(view) - 1, ...accessor }) - 1;
  }
}
