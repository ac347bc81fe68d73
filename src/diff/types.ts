import type { Mat4 } from '../geometry/transform';
import type { Vec3 } from '../geometry/vec3';
import type { TaskOptions } from '../session/view-data';

// What `diffModels` takes and gives. The result is plain data that can cross to another thread. Lengths are millimetres.

/** The options of `diffModels`. */
export interface DiffOptions extends TaskOptions {
  /** Moves B onto A first, by the rigid motion that leaves the fewest differences. */
  readonly align?: boolean;
  /** What is closer than this is in the same place; 0.001 mm if left out. */
  readonly tolerance?: number;
}

/** Where a change is, in one of the two models. */
export interface DiffPlace {
  /** The part file that the instances are in; absent for the file that was opened. */
  readonly file?: string;
  /** Most relevant first: the face, the product definition and its bodies, the tolerance and its faces. */
  readonly instances: readonly number[];
  /** Product names from the root down to the part. */
  readonly path: readonly string[];
  /** Indexes into the `placements` of the model's scene: each appearance of a body that has the change. */
  readonly placements: readonly number[];
  /** A ball around a face or a part, at the first placement, in the model's own scene: that of B is not aligned. */
  readonly centre?: Vec3;
  readonly radius?: number;
}

interface Sides {
  /** One phrase, such as "radius 5 to 5.5" or "moved by 12 mm". */
  readonly summary: string;
  /** Absent for what was added. */
  readonly a?: DiffPlace;
  /** Absent for what was removed. */
  readonly b?: DiffPlace;
}

/** Listed once for all the occurrences of its part. The faces of a part that was added or removed are not listed. */
export interface FaceChange extends Sides {
  readonly kind: 'added' | 'removed' | 'changed';
  /** "plane", "cylinder" and so on; "mesh" for triangles; "curve" or "point" for what bounds no face. */
  readonly surface: string;
  /** The largest distance that was found from it to its counterpart, or with none to the other part. */
  readonly deviation: number;
  /** It is on the same surface as before, as a face is that a new hole goes through. */
  readonly outlineOnly?: true;
}

/** Of one occurrence of a part. */
export interface PartChange extends Sides {
  readonly kind: 'added' | 'removed' | 'moved' | 'changed';
  readonly name: string;
  /** From where it is in A to where it is in the aligned B, in the scene's axes. A changed part may have moved too. */
  readonly motion?: Mat4;
  /** For a part that was added or removed: its faces, unless the other model has that part elsewhere. */
  readonly faces?: readonly number[];
}

/** Of a name, a colour, an item of PMI, or the construction geometry of a part. */
export interface AttributeChange extends Sides {
  readonly kind: 'added' | 'removed' | 'changed';
  readonly before?: string;
  readonly after?: string;
}

/** The rigid motion that brings model B closest to model A. */
export interface Alignment {
  /** Column-major, from B's scene to A's. */
  readonly matrix: Mat4;
  /** How B lies against A, such as "moved by 12 mm and turned by 90°". */
  readonly summary: string;
  /** The changes are those that are left after it. If false it is an offer: with `align`, the shapes would be the same. */
  readonly applied: boolean;
}

/** What `diffModels` gives: all that has changed from model A to model B. */
export interface ModelDiff {
  /** In shape and in product structure. Names, colours, PMI and construction geometry do not count. */
  readonly same: boolean;
  /** Every face is where it was, whichever assemblies hold the parts. */
  readonly sameShape: boolean;
  readonly faces: readonly FaceChange[];
  readonly parts: readonly PartChange[];
  readonly names: readonly AttributeChange[];
  readonly colours: readonly AttributeChange[];
  readonly pmi: readonly AttributeChange[];
  /** Of the curves and points of parts that have faces too. */
  readonly construction: readonly AttributeChange[];
  /** Of the solids of A and of B, in mm³. */
  readonly volume: readonly [number, number];
  readonly tolerance: number;
  readonly alignment?: Alignment;
  /** One sentence for each thing that could not be compared, such as a part file that is not at hand. */
  readonly limitations: readonly string[];
}
