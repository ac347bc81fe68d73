import type { Finding, Level, Verdict } from '../check/finding';
import type { Limit } from '../check/profile';
import type { Mat4 } from '../geometry/transform';
import type { Vec3 } from '../geometry/vec3';
import type { Contents, Measures } from '../measure/contents';
import type { MassProperties } from '../mesh/mass/mass';
import type { Layer, Rgba } from '../shape/appearance';
import type { PlacedBody } from '../shape/assembly/scene';

// What a viewer gets from a session. All of it is plain data that can cross to another thread.

/** How far a long call has come. A call may go through several tasks. */
export interface Progress {
  /** What is being done, in words for the user. */
  readonly task: string;
  /** From 0 to 1 within the task. */
  readonly fraction: number;
}

/** Lets a long call be cancelled and followed. */
export interface TaskOptions {
  /** Aborting rejects the call with the signal's reason. A session stays usable. */
  readonly signal?: AbortSignal;
  /** Is called at the start of each task, and now and then while it runs. */
  readonly onProgress?: (progress: Progress) => void;
}

/** How thoroughly to check. */
export interface CheckSettings {
  /** The check level; 2 if left out. */
  readonly level: Level;
  /** Also runs the checks that can raise a false alarm; off if left out. */
  readonly heuristics: boolean;
  /** The length below which a gap or an element is too small to matter; 0.01 mm if left out. */
  readonly limit?: Limit;
}

/** The name, size and origin of a file. */
export interface FileSummary {
  readonly name: string;
  readonly bytes: number;
  readonly instances: number;
  readonly schemas: readonly string[];
  /** The originating system and preprocessor of the header; may be empty. */
  readonly exporter: string;
  /** The format, if the file is not STEP and the model is its translation. `bytes` is then the size of the source. */
  readonly translatedFrom?: string;
}

/** Where the bodies of `Session.mesh` go. `meshStep` gives the two already joined. */
export interface SceneData {
  readonly bodyCount: number;
  readonly placements: readonly PlacedBody[];
  readonly layers: readonly (Layer & { readonly file?: string })[];
  /** Part files that the assembly refers to and that are not at hand. */
  readonly missingFiles: readonly string[];
}

/** The drawn elements that stand for some instances, by instance number. */
export interface Elements {
  /** Keys of bodies that are meant as a whole. */
  readonly bodies: readonly number[];
  readonly faces: readonly number[];
  readonly edges: readonly number[];
  readonly vertices: readonly number[];
  /** The numbers hold in bodies with this `file` only. */
  readonly file?: string;
}

/** An instance in words, for showing to a user. */
export interface InstanceDescription {
  readonly id: number;
  readonly entity: string;
  /** Such as "cylindrical face, radius 4 mm"; may be empty. */
  readonly summary: string;
  /** In a translation, that of the source file. */
  readonly line?: number;
  /** In a translation, the record that the instance comes from: `FACE FC267`. */
  readonly record?: string;
  /** The instance's Part 21 text, cut if it is long. */
  readonly text: string;
}

/** What one repair or edit has changed. */
export interface RepairRecord {
  readonly name: string;
  readonly title: string;
  /** One sentence on what changed. */
  readonly summary: string;
  /** Every instance created, changed or deleted. */
  readonly instances: readonly number[];
  /** The part file that it is about; absent for the file that was opened. */
  readonly file?: string;
  /** The most that a vertex, an edge or a surface has moved, in millimetres. Only a repair in force has it. */
  readonly moved?: number;
  /** Some of the result is consistent, but not proved to be what was designed. The summary says what. */
  readonly guessed?: true;
  /** In `rolledBack`: something was tried and undone, and not only declined. */
  readonly undone?: true;
  /** Made by `Session.edit`, and so no repair. Its name is `edit-1`, `edit-2` and so on. */
  readonly isEdit?: true;
}

/** What `Session.repair` gives. */
export interface RepairOutcome {
  readonly repairs: readonly RepairRecord[];
  /** Repairs that were undone or declined, wholly or in part, each with the reasons in its summary. */
  readonly rolledBack: readonly RepairRecord[];
  /** The names of all repairs that have run and were not taken back, whether or not they changed anything. */
  readonly tried: readonly string[];
  /** Of the repaired model. */
  readonly findings: readonly Finding[];
}

/** What one run of repairs would achieve. */
export interface Prospect {
  /** The names of the repairs that would change something. */
  readonly repairs: readonly string[];
  /** By how many the faults would be fewer. */
  readonly mended: number;
  readonly left: number;
  /** The code of the worst problem that would be left. */
  readonly worstLeft?: string;
  readonly verdict: Verdict;
  /** The most that a vertex, an edge or a surface would move, in millimetres. */
  readonly moved: number;
  /** Some of the result would be consistent, but not proved to be what was designed. */
  readonly guessed: boolean;
}

/** What repairing would achieve, found by trying it on a copy. */
export interface Forecast {
  /** Errors and violations, and warnings that put the shape at risk. */
  readonly faults: number;
  /** Left out if the safe repairs would change nothing, or there is no fault. */
  readonly safe?: Prospect;
  /** Of all repairs together. Left out unless they achieve more than the safe ones. */
  readonly unsafe?: Prospect;
}

/** One file of a repaired assembly. */
export interface ModifiedFile {
  /** The path of the part file that it is a copy of; absent for the file that was opened. */
  readonly file?: string;
  /** Where it belongs, from the same folder as the paths of the files that were read. */
  readonly path: string;
  /** It is from the archive that was opened, and its folder may have to be made. */
  readonly archived?: true;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** One piece of text as one repair changed it. */
export interface Change {
  /** Nothing for text of the header or the outline. */
  readonly id: number | undefined;
  readonly repair: string;
  /** The part file that the text is in; absent for the file that was opened. */
  readonly file?: string;
  /** Left out if it was created. */
  readonly before?: string;
  /** Left out if it was deleted. */
  readonly after?: string;
}

/** The repaired file against the one that was opened. */
export interface Review {
  /** All that are in force, in the order in which they ran. */
  readonly repairs: readonly RepairRecord[];
  readonly before: readonly Finding[];
  readonly after: readonly Finding[];
  readonly changes: readonly Change[];
  readonly properties: { readonly before: MassProperties; readonly after: MassProperties };
}

export type { Contents, MassProperties, Measures, Mat4, PlacedBody, Rgba, Vec3 };
