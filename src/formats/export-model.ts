import { determinant, transformPoint } from '../geometry/transform';
import type { Mat4 } from '../geometry/transform';
import { add } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { BodyMesh, MeshedEdge } from '../mesh/body/body-mesh';
import type { Rgba } from '../shape/appearance';
import type { NamedFaces } from '../shape/assembly/named-features';
import type { PlacedBody } from '../shape/assembly/scene';

/** What is written of a body besides its triangles. */
export interface Loose {
  readonly lines: readonly MeshedEdge[];
  /** Numbers of points in `vertexPositions`. */
  readonly points: readonly number[];
}

export interface ExportBody extends Pick<PlacedBody, 'matrix' | 'colour'> {
  readonly mesh: BodyMesh;
  /** Names from the root down to the body. */
  readonly path: readonly string[];
  readonly loose: Loose;
  readonly named: readonly NamedFaces[];
}

/** A body, an occurrence that holds some, or a coordinate system. */
export interface ExportNode {
  readonly name: string;
  /** The name of this use of the part, if it has one. */
  readonly occurrence?: string;
  /** To its parent's axes, in millimetres. */
  readonly matrix: Mat4;
  readonly children: readonly ExportNode[];
  readonly body?: ExportBody;
}

export interface ExportModel {
  readonly name: string;
  readonly roots: readonly ExportNode[];
  /** The leaves of the tree, in its order. */
  readonly bodies: readonly ExportBody[];
  /** For what the file gives no colour. */
  readonly plain: Rgba;
  /** The axis of the file that points up. */
  readonly up: 'y' | 'z';
}

export type Chunk = Uint8Array<ArrayBuffer>;

/** The pieces of a file in their order, and between them the share that is done. */
export type Writing = Generator<Chunk | number, void, void>;

export const vectorAt = (values: Float32Array, i: number): Vec3 => [
  values[3 * i],
  values[3 * i + 1],
  values[3 * i + 2],
];

/** In the scene's axes. */
export const placedPoint = ({ mesh, matrix }: Pick<ExportBody, 'mesh' | 'matrix'>, points: Float32Array, i: number) =>
  transformPoint(matrix, add(vectorAt(points, i), mesh.origin));

/** The order of a triangle's corners that keeps its outside out. */
export const cornerOrder = (matrix: Mat4): readonly number[] => (determinant(matrix) < 0 ? [0, 2, 1] : [0, 1, 2]);

/** From sRGB to linear light. */
export const linear = (channel: number) => (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);

/** To a nanometre, which keeps the noise of floats out of text. */
export const decimal = (value: number): number => Math.round(value * 1e6) / 1e6;

/** Without what could end a line, or is no character in XML. */
export const oneLine = (name: string): string => name.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, ' ');

const CHUNK_CHARACTERS = 1 << 17;

/** Encodes text a piece at a time, so that no string grows with the model. */
export function* encoded(pieces: Iterable<string | number>): Writing {
  const encoder = new TextEncoder();
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'number') yield piece;
    else if ((text += piece).length >= CHUNK_CHARACTERS) {
      yield encoder.encode(text);
      text = '';
    }
  }
  yield encoder.encode(text);
}

export function* chunksOf(writing: Writing): Generator<Chunk, void, void> {
  for (const step of writing) if (typeof step !== 'number') yield step;
}
