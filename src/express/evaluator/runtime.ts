import type { Instance, InstanceType } from '../../part21/value';
import type { Datum } from './datum';
import type { Instances } from './instances';
import type { TypeNames } from './type-names';

/** What the evaluator needs of a model. */
export interface InstanceSource {
  get(id: number): Instance | undefined;
  typeOf(id: number): InstanceType | undefined;
  idsWhere(test: (type: InstanceType) => boolean): number[];
  referrers(id: number): number[];
}

/**
 * Why an expression has no value:
 * - `budget`: it ran out of steps or depth;
 * - `schema`: it is faulty itself, as when it names something undeclared;
 * - `data`: it read a value that breaks the syntax or the schema's structure;
 * - `uncovered`: it depends on an instance of a type that the schema lacks;
 * - `internal`: a bug of ours.
 */
export type Obstacle = 'budget' | 'schema' | 'data' | 'uncovered' | 'internal';

export class NotEvaluable extends Error {
  constructor(
    readonly obstacle: Obstacle,
    message: string,
  ) {
    super(message);
  }
}

export interface Limits {
  /** Calls, turns of a loop and aggregate elements handled, for one rule on one instance. */
  readonly steps: number;
  /** Nested calls and derivations. The default keeps clear of the JavaScript stack's end. */
  readonly depth: number;
}

export const DEFAULT_LIMITS: Limits = { steps: 5_000_000, depth: 256 };

export class Budget {
  private steps = 0;
  private depth = 0;
  private earlier = 0;

  constructor(private readonly limits: Limits) {}

  /** The steps of all evaluations so far, and one for each evaluation. */
  get total(): number {
    return this.earlier + this.steps;
  }

  reset(): void {
    this.earlier += Math.min(this.steps, this.limits.steps) + 1;
    this.steps = this.depth = 0;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.limits.steps)
      throw new NotEvaluable('budget', `it takes more than ${this.limits.steps} steps`);
  }

  descend(): void {
    this.spend(1);
    if (++this.depth > this.limits.depth) {
      throw new NotEvaluable('budget', `its calls are nested more than ${this.limits.depth} deep`);
    }
  }

  ascend(): void {
    this.depth--;
  }
}

/** All that depends on the model. Compiled code does not, so one compilation serves every file. */
export interface Runtime {
  readonly budget: Budget;
  readonly instances: Instances;
  readonly typeNames: TypeNames;
}

/** One activation of a rule, a derivation or an algorithm. */
export class Frame {
  readonly slots: Datum[] = [];
  result: Datum = null;

  /** `outer` is the frame of the algorithm in which this one is declared. */
  constructor(
    readonly runtime: Runtime,
    readonly self: Datum,
    readonly outer?: Frame,
  ) {}

  up(levels: number): Frame | undefined {
    return levels === 0 ? this : this.outer?.up(levels - 1);
  }
}

export type Code<Result = Datum> = (frame: Frame) => Result;
