import type { Work } from '../check/check';
import type { Model } from '../model/model';
import type { Body } from '../shape/brep';
import type { Inverter } from './edits';

export interface Repair {
  /** Stable; `--repair=NAME` takes it. */
  readonly name: string;
  readonly title: string;
  readonly explanation: string;
  /** Says what was done, given the number of faults mended. */
  summarise(mended: number): string;
  /**
   * Mends one body, inside a transaction, and returns the number of faults mended.
   * The body shows the model as it was when the repair began.
   */
  mend(body: Body, model: Model, invert: Inverter): number | Work<number>;
}
