// What the loader and its engine say to each other. All of it is plain data, since the engine may be in a worker.

import type { Work } from '../../base/work';
import type { Mat4 } from '../../geometry/transform';
import type { Vec3 } from '../../geometry/vec3';
import type { Rgba } from '../../shape/appearance';
import type { StepFace } from '../faces';
import type { StepLoaderOptions, StepWarning } from '../options';

/** Elements that look alike and lie side by side: indices of triangles, or ends of segments. */
export interface Run {
  readonly start: number;
  readonly count: number;
  readonly colour: Rgba | undefined;
  readonly hidden: boolean;
}

export interface Faces {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly indices: Uint16Array | Uint32Array;
  readonly runs: readonly Run[];
  readonly faces: readonly StepFace[];
  /** The backs of its faces can be seen. */
  readonly isOpen: boolean;
}

export interface Lines {
  readonly positions: Float32Array;
  readonly runs: readonly Run[];
}

/** What is drawn of a body. Positions are relative to `origin`, which keeps floats exact far from the file's origin. */
export interface Drawable {
  readonly origin: Vec3;
  /** The file marks all that is in it invisible. */
  readonly hidden: boolean;
  readonly faces?: Faces;
  readonly edges?: Lines;
  readonly curves?: Lines;
  readonly points?: Float32Array;
}

export interface ModelNode {
  readonly name: string;
  readonly occurrence: string;
  readonly id: number;
  readonly file?: string;
  readonly matrix: Mat4;
  readonly children: readonly ModelNode[];
  /** A body's place in `bodies`. */
  readonly mesh?: number;
  readonly hidden?: boolean;
  readonly colour?: Rgba;
}

export interface DrawableModel {
  readonly roots: readonly ModelNode[];
  /** A body of which nothing is drawn leaves a gap. */
  readonly bodies: readonly (Drawable | undefined)[];
  readonly warnings: readonly StepWarning[];
}

export type Settings = Pick<StepLoaderOptions, 'edges' | 'curves' | 'chord' | 'angle' | 'encoding'>;

export interface Opening {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly settings: Settings;
}

/** `name` is as the file at the path `holder` states it. */
export interface WantedPart {
  readonly name: string;
  readonly holder: string;
}

/** `content` is the file, or a sentence that says why it cannot be had. */
export interface FetchedPart {
  readonly path: string;
  readonly content: Uint8Array | string;
}

/** A reading begins with an `Opening`. Each `wanted` is answered with parts, until the reply is a model or a failure. */
export type Request = Opening | { readonly parts: readonly FetchedPart[] };

export type Reply =
  | { readonly wanted: readonly WantedPart[] }
  | { readonly model: DrawableModel }
  | { readonly failure: string; readonly code?: string };

export interface WorkerScope {
  onmessage: ((event: { data: Request }) => void) | null;
  /** A number is the share of the work that is done. */
  postMessage(message: Reply | number, transfer?: ArrayBufferLike[]): void;
}

export interface Engine {
  /** Gives the function that answers the requests of one reading after another. */
  converse(): (request: Request) => Work<Reply>;
  /** Does the same for the messages of a worker. */
  serve(scope: WorkerScope): void;
}

/** Refers to nothing outside itself once built, so its text is the script of a worker. */
export type EngineMaker = () => Engine;
