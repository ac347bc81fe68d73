import type { Vec3 } from '../../geometry/vec3';
import type { Rgba } from '../../shape/appearance';

/** A face of a mesh, with its range of the triangles. */
export interface MeshedFace {
  /** Its instance number. */
  readonly id: number;
  /** "plane", "cylinder" and so on. */
  readonly surface: string;
  /** Of its triangles, in mm². */
  readonly area: number;
  /** The face's own run of `indices`, in triangles, and of `positions`, in vertices. Faces share no vertex. */
  readonly firstTriangle: number;
  readonly triangleCount: number;
  readonly firstVertex: number;
  readonly vertexCount: number;
  /** The face's colour, else its shell's or body's. Absent if the file gives none. */
  readonly colour?: Rgba;
  /** The file marks the face invisible. */
  readonly hidden?: boolean;
  /** The file has it facing the wrong way: against its neighbours, or into its solid. It is packed the right way. */
  readonly reversed?: boolean;
  /** Why the face has no triangles. Its edges are still there. */
  readonly failure?: string;
}

/** An edge or a free curve of a mesh, with its range of the line segments. */
export interface MeshedEdge {
  /** Its instance number. */
  readonly id: number;
  /** The edge's run of `edgePositions`, in segments of two points each. */
  readonly firstSegment: number;
  readonly segmentCount: number;
  /** `edge` bounds a face; `outline` bounds a face that could not be meshed; `wire` is a curve on its own. */
  readonly role: 'edge' | 'outline' | 'wire';
  readonly colour?: Rgba;
  /** It bounds only one face of its shell. */
  readonly free?: boolean;
  /** The file marks the wire invisible. */
  readonly hidden?: boolean;
}

/** A solid, sheet or set of curves, ready to draw. Lengths are millimetres; positions are relative to `origin`. */
export interface BodyMesh {
  /** Unique in the scene. */
  readonly key: number;
  /** The instance, such as the manifold_solid_brep. */
  readonly id: number;
  /** The part file that the body and its instance numbers belong to; absent for the file that was opened. */
  readonly file?: string;
  /** A `wire` body has curves and points only. Beside solids or sheets it is construction geometry. */
  readonly kind: 'solid' | 'sheet' | 'wire';
  /** Add this to each position to get the body's own axes. */
  readonly origin: Vec3;
  /** Minimum x, y, z, then maximum x, y, z, relative to `origin`. Hidden wires and points are left out. */
  readonly bounds: readonly number[];
  /** x, y and z of each vertex. */
  readonly positions: Float32Array;
  /** Unit normals of the exact surfaces, on the side from which the triangles run anticlockwise. */
  readonly normals: Float32Array;
  /** Three vertex numbers for each triangle. */
  readonly indices: Uint32Array;
  /** Which triangles belong to which face of the file. */
  readonly faces: readonly MeshedFace[];
  /** x, y and z of two points for each line segment. */
  readonly edgePositions: Float32Array;
  /** Which segments belong to which edge or curve of the file. */
  readonly edges: readonly MeshedEdge[];
  /** B-rep vertices, or the free points of a wire body. */
  readonly vertexPositions: Float32Array;
  /** The instance number of each of those points. */
  readonly vertexIds: readonly number[];
  /** Those that the file marks invisible, and the ends of hidden wires. Absent if there are none. */
  readonly hiddenVertexIds?: readonly number[];
}

export function buffersOfMesh({
  positions,
  normals,
  indices,
  edgePositions,
  vertexPositions,
}: BodyMesh): ArrayBuffer[] {
  return [positions, normals, indices, edgePositions, vertexPositions].map((array) => array.buffer as ArrayBuffer);
}
