import type { Model } from '../model/model';
import type { Code, Finding, Level } from './finding';

export interface ModelContext {
  readonly model: Model;
  report(finding: Finding): void;
}

/** Long work yields its progress, from 0 to 1, every few milliseconds. The caller may pause or drop it there. */
export type Work<Result = void> = Generator<number, Result, void>;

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
