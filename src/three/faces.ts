import type { Intersection, Mesh } from 'three';
import { objectWith, optional } from '../base/arguments';

/** A face of the file. `geometry.userData.faces` of a loaded mesh lists them. */
export interface StepFace {
  /** Its instance number: 12 for `#12`. */
  readonly id: number;
  /** The part file in which that number holds; absent for the file that was loaded. */
  readonly file?: string;
  /** "plane", "cylinder" and so on. */
  readonly surface: string;
  /** Of its triangles, in mm², before any scaling by its placement. */
  readonly area: number;
  /** Its range of the geometry's index, as `setDrawRange` and `addGroup` take it. */
  readonly start: number;
  readonly count: number;
  /** Its range of the geometry's vertices, which no other face uses. */
  readonly firstVertex: number;
  readonly vertexCount: number;
}

const HIT = optional(objectWith("one of a Raycaster's intersections", 'object'));

/** The face that a ray has hit. Gives `undefined` for no hit, and for a hit on anything but a face of a loaded model. */
export function faceOf(hit: Pick<Intersection, 'object' | 'face'> | undefined): StepFace | undefined {
  HIT(hit, 'faceOf: hit');
  if (!hit?.face) return undefined;
  const faces: readonly StepFace[] | undefined = (hit.object as Mesh).geometry?.userData.faces;
  // By a vertex and not by the triangle's number, since three-mesh-bvh sorts the triangles anew.
  const { a } = hit.face;
  return faces?.find(({ firstVertex, vertexCount }) => a >= firstVertex && a < firstVertex + vertexCount);
}
