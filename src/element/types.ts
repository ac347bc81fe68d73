import type { Verdict } from '../check/finding';
import type { Report } from '../report/report';
import type { SceneWarning } from '../scene/warnings';

/** A side from which the model can be seen. */
export type ViewName = 'iso' | 'front' | 'back' | 'left' | 'right' | 'top' | 'bottom';

/** An occurrence of a product in the model. A product with several bodies has them as its children. */
export interface Part {
  readonly name: string;
  /** The name of this use of the product; may be empty. */
  readonly occurrence: string;
  /** The number of the instance that defines the product or the body. */
  readonly id: number;
  /** The part file that `id` holds in; absent for the file that was opened. */
  readonly file?: string;
  readonly children: readonly Part[];
}

/** The `detail` of the `load` event: what has been loaded. */
export interface LoadedModel {
  readonly name: string;
  /** The roots of the product tree. */
  readonly parts: readonly Part[];
  /** What is missing from the picture, such as a part file or a face that could not be meshed. */
  readonly warnings: readonly SceneWarning[];
}

/** The `detail` of the `progress` event. */
export interface LoadProgress {
  readonly task: string;
  /** From 0 to 1 over the whole load. It never falls. */
  readonly fraction: number;
}

/** The `detail` of the `error` event. */
export interface Failure {
  readonly message: string;
  /** What has failed. After `check` or `draw`, the model is still loaded. */
  readonly during: 'load' | 'check' | 'draw';
}

/** The `detail` of the `pick` event: the face, edge or vertex that the user has clicked. */
export interface Picked {
  readonly kind: 'face' | 'edge' | 'vertex';
  /** The instance number. */
  readonly id: number;
  /** The part file that `id` holds in; absent for the file that was opened. */
  readonly file?: string;
  readonly part: Part;
  /** In millimetres, in the axes of the assembly. */
  readonly point: readonly [number, number, number];
  /** Of a face: the unit normal near the point. */
  readonly normal?: readonly [number, number, number];
  /** Of a face: "plane", "cylinder" and so on. */
  readonly surface?: string;
}

/** What `steplens --json` prints. */
export type CheckedReport = Report & { readonly verdict: Verdict };

/** The `detail` of each event. */
export interface ViewerEventDetails {
  load: LoadedModel;
  progress: LoadProgress;
  error: Failure;
  /** `null` for a click beside the model. */
  pick: Picked | null;
  check: CheckedReport;
}

/** The events of the element by name, for typed listeners. */
export type ViewerEventMap = Omit<HTMLElementEventMap, keyof ViewerEventDetails> & {
  [Type in keyof ViewerEventDetails]: CustomEvent<ViewerEventDetails[Type]>;
};

/** The content of one file, or the files of one assembly. */
export type ViewerSource = Blob | ArrayBufferLike | ArrayBufferView | Iterable<File> | ArrayLike<File>;
