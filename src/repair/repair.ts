import type { Work } from '../base/work';
import type { Finding } from '../check/finding';
import type { Limit } from '../check/profile';
import type { Schema } from '../express';
import type { Model } from '../model/model';
import type { BodyItem } from '../shape/assembly/structure';
import type { Body } from '../shape/brep';
import type { Shapes } from '../shape/shapes';
import type { ModelWriter } from '../writer/model-writer';
import type { Inverter } from './edits';

interface Circumstances {
  readonly model: Model;
  readonly schema: Schema;
  /** Also mend what is only worth a warning: the repair was asked for by name, or the file is broken anyway, or a translation. */
  readonly thorough: boolean;
  /** The repairs were asked for by name. */
  readonly named: boolean;
  /** Those that made the repair run: of the file at its last check, or of the body. */
  readonly findings: readonly Finding[];
  /** Says why a fault is left as it is, in words that follow "Not done, because". */
  decline(reason: string, ...instances: number[]): void;
}

export interface RepairContext extends Circumstances {
  /** As they were when the repair began. */
  readonly shapes: Shapes;
  readonly limit?: Limit;
  /** Says in a sentence what was written that the file does not prove. */
  guess(sentence: string): void;
}

/** A body as it is now. */
export interface BodyAtHand extends BodyItem {
  readonly body: Body;
  /** mm. The profile's limit: a wider gap is an error. */
  readonly limit: number;
  /** mm. What may be taken for a gap or for nothing: the limit, but less in a very small body. */
  readonly tolerance: number;
}

export type BodyContext = Circumstances & BodyAtHand;

export interface BodiesContext extends Circumstances {
  /** In a large file, sound solids are left out. */
  readonly bodies: readonly BodyAtHand[];
  /** Those of all bodies. */
  listedFaces(): ReadonlySet<number>;
}

/** What a step edits the model with. */
export interface Tools {
  readonly model: Model;
  /** In the units of the step. */
  readonly out: ModelWriter;
  readonly invert: Inverter;
  /** A body as the edits so far have left it. */
  reread(item: BodyItem): Body;
}

/**
 * One change to the shape, with what it claims. It is kept only if `proof/` bears that out. The steps of one plan must
 * not depend on each other: they are tried together and, if that fails, in smaller sets.
 */
export interface Step {
  /** Makes the edits, and returns the number of faults mended. It may be called again after a rollback. */
  apply(tools: Tools): number | Work<number>;
  /** mm. The most that a vertex, an edge or a surface may move. Nothing, if left out. */
  readonly reach?: number;
  /** The faces that it removes or gives another region. Only a step that has this list, if empty, may add faces. */
  readonly reshapes?: readonly number[];
  /** A sentence, if the result is consistent but not proved to be what was designed. */
  readonly guess?: string;
  /** Another explanation of the same fault, to try if this one fails. */
  readonly otherwise?: Step;
  /** Those of the body that new geometry is for. A step of a `BodyRepair` need not give them. */
  readonly units?: BodyItem['units'];
}

interface Definition {
  /** Stable; `--repair=NAME` takes it. */
  readonly name: string;
  /** A safe repair moves no point; a named one runs only when asked for; an unsafe one needs `-unsafe`. */
  readonly kind: 'safe' | 'named' | 'unsafe';
  readonly title: string;
  readonly explanation: string;
  /**
   * Codes, or their beginnings. The repair runs only where one is found as an error, a violation or a limitation, or
   * one of `tidies` at all, or when it is named. With neither list it runs everywhere, and must then be quick.
   */
  readonly treats?: readonly string[];
  readonly tidies?: readonly string[];
  /** Codes, or their beginnings, of faults that the checks cannot see until this one is mended. */
  readonly uncovers?: readonly string[];
  /** It runs once, when the others can do no more. */
  readonly last?: boolean;
  /** @internal Says what was done, given the number of faults mended. */
  summarise(mended: number): string;
  /** @internal Says what it could not mend, where no finding will. It gets the bodies as all repairs have left them. */
  remainder?(bodies: readonly Body[]): string | undefined;
}

/** Changes the shape of one body at a time. */
export interface BodyRepair extends Definition {
  /** @internal Edits nothing. It is asked again whenever the body has changed. */
  plan(body: Body, context: BodyContext): readonly Step[] | Work<readonly Step[]>;
}

/** Changes shapes in ways that reach beyond one body, such as joining several. */
export interface BodiesRepair extends Definition {
  /** @internal Edits nothing. It is asked again whenever any body has changed. */
  planAll(context: BodiesContext): readonly Step[] | Work<readonly Step[]>;
}

/** Changes text, values or products. A check of the whole file judges it. */
export interface FileRepair extends Definition {
  /** @internal Mends the whole file, inside a transaction, and returns the number of faults mended. */
  mendFile(context: RepairContext): number | Work<number>;
}

export type Repair = BodyRepair | BodiesRepair | FileRepair;

/** What is judged only on a loop that closes, or a shell that does. */
export const ORIENTATION_FAULTS = [
  'topology.opposed-neighbours',
  'geometry.face-sense',
  'geometry.edge-sense',
  'geometry.arc-sense',
  'geometry.wrong-side',
  'geometry.inside-out',
  'geometry.void-',
  'geometry.undeclared-void',
  'geometry.wrong-outer-bound',
  'topology.disconnected-shell',
  'property.',
];

/** The order of a loop is judged only once its edges meet. */
export const LOOP_FAULTS = ['topology.misordered-loop', 'topology.reversed-edge-use', ...ORIENTATION_FAULTS];

/** How a broken reference or an unreadable value in a body shows, with a schema and without. */
export const UNREADABLE_FAULTS = ['schema.', 'syntax.', 'topology.broken-element', 'mesh.'];

/** Gaps between vertices, curves and surfaces. */
export const GAP_FAULTS = [
  'geometry.vertex-off-curve',
  'geometry.vertex-off-surface',
  'geometry.edge-off-surface',
  'geometry.pcurve-off-curve',
];
