import type { Work } from '../base/work';
import type { Limit } from '../check/profile';
import type { Schema } from '../express';
import type { Model } from '../model/model';
import type { BodyItem } from '../shape/assembly/structure';
import type { Body } from '../shape/brep';
import type { Shapes } from '../shape/shapes';
import type { Inverter } from './edits';

export interface RepairContext {
  readonly model: Model;
  /** As they were when the repair began. */
  readonly shapes: Shapes;
  readonly schema: Schema;
  readonly limit?: Limit;
  /** Also mend what is only worth a warning: the repair was asked for by name, or the file is broken anyway, or a translation. */
  readonly thorough: boolean;
}

interface Definition {
  /** Stable; `--repair=NAME` takes it. */
  readonly name: string;
  /** A safe repair moves no point; a named one runs only when asked for; an unsafe one needs `-unsafe`. */
  readonly kind: 'safe' | 'named' | 'unsafe';
  readonly title: string;
  readonly explanation: string;
  /** Codes, or their beginnings, of faults that the checks cannot see until this one is mended. */
  readonly uncovers?: readonly string[];
  /** Says what was done, given the number of faults mended. */
  summarise(mended: number): string;
  /** Says what it could not mend, where no finding will. The shapes are as it has left them. */
  remainder?(shapes: Shapes): Work<string | undefined>;
}

export interface BodyRepair extends Definition {
  /** Runs over all bodies first. `mend` sees them as it has left them. */
  prepare?(body: Body, model: Model, context: RepairContext & BodyItem): void;
  /**
   * Mends one body, inside a transaction, and returns the number of faults mended.
   * The body shows the model as it was when the repair began.
   */
  mend(body: Body, model: Model, invert: Inverter, context: RepairContext & BodyItem): number | Work<number>;
}

export interface FileRepair extends Definition {
  /** Mends the whole file, inside a transaction, and returns the number of faults mended. */
  mendFile(context: RepairContext): number | Work<number>;
}

export type Repair = BodyRepair | FileRepair;

/** What is judged only on a loop that closes, or a shell that does. */
export const ORIENTATION_FAULTS = [
  'topology.opposed-neighbours',
  'geometry.face-sense',
  'geometry.inside-out',
  'geometry.void-',
  'geometry.wrong-outer-bound',
  'topology.disconnected-shell',
  'property.',
];

/** The order of a loop is judged only once its edges meet. */
export const LOOP_FAULTS = ['topology.misordered-loop', 'topology.reversed-edge-use', ...ORIENTATION_FAULTS];
