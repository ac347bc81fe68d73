import type { Work } from '../base/work';
import type { Model } from '../model/model';
import type { Code, Finding, Level } from './finding';

/** Outcomes of EXPRESS rules: one for each rule on each instance or value, and for each clause of a global rule. */
export interface RuleTotals {
  passed: number;
  failed: number;
  /** Neither TRUE nor FALSE, which the standard counts as no violation. */
  unknown: number;
  notEvaluated: number;
}

export function sumOfTotals(parts: readonly RuleTotals[]): RuleTotals {
  const sum = (outcome: keyof RuleTotals) => parts.reduce((total, part) => total + part[outcome], 0);
  return { passed: sum('passed'), failed: sum('failed'), unknown: sum('unknown'), notEvaluated: sum('notEvaluated') };
}

export interface ModelContext {
  readonly model: Model;
  /** A check that evaluates rules adds their outcomes here. */
  readonly ruleTotals?: RuleTotals;
  report(finding: Finding): void;
}

export interface Check<Context = ModelContext> {
  /** What the status bar shows while it runs. */
  readonly task: string;
  readonly level: Level;
  /** Runs only with `-unsafe`: it can be wrong about a sound file. */
  readonly heuristic?: boolean;
  /** Also runs at any level once the model has been meshed: it tells what is missing from the picture. */
  readonly withMesh?: boolean;
  readonly codes: readonly Code[];
  run(context: Context): Work;
}
