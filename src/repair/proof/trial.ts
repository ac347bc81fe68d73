import type { Work } from '../../base/work';
import { coincidence } from '../../geometry/tolerances';
import type { Model } from '../../model/model';
import type { BodyItem } from '../../shape/assembly/structure';
import { ModelWriter } from '../../writer/model-writer';
import { Inverter } from '../edits';
import type { Repair, Step } from '../repair';
import type { Bodies, Difference } from './bodies';
import { BodyState } from './body-state';
import { prove, reasonOf } from './proof';
import type { Claim } from './proof';

/** How many proofs one plan may take. Each meshes and checks whole bodies. */
const MOST_PROOFS = 12;

/** What came of a plan. */
export interface TrialOutcome {
  mended: number;
  /** mm. */
  moved: number;
  readonly guesses: string[];
  /** Why steps were undone, in words that follow "because". */
  readonly refusals: string[];
}

export const resultOf = <Result>(result: Result | Work<Result>): Work<Result> =>
  typeof result === 'object' && result !== null && 'next' in result
    ? (result as Work<Result>)
    : settled(result as Result);

// eslint-disable-next-line require-yield -- It has nothing to wait for.
function* settled<Result>(result: Result): Work<Result> {
  return result;
}

/** Tries the steps of one plan, each set in a transaction of its own, and keeps those that are proved. */
export class Trial {
  readonly outcome: TrialOutcome = { mended: 0, moved: 0, guesses: [], refusals: [] };
  private proofs = 0;

  /** `earlier` is a state of the model that holds every body not yet checked as it was read. */
  constructor(
    private readonly repair: Repair,
    private readonly bodies: Bodies,
    private readonly model: Model,
    private readonly earlier: Model,
    private readonly units?: BodyItem['units'],
  ) {}

  *run(steps: readonly Step[]): Work<TrialOutcome> {
    if (steps.length === 0) return this.outcome;
    const refusal = yield* this.attempt(steps);
    if (refusal === undefined) return this.outcome;
    const [{ otherwise }] = steps;
    if (++this.proofs >= MOST_PROOFS || (steps.length === 1 && !otherwise)) this.outcome.refusals.push(refusal);
    else if (steps.length === 1) yield* this.run([otherwise as Step]);
    else for (const half of [steps.slice(0, steps.length >> 1), steps.slice(steps.length >> 1)]) yield* this.run(half);
    return this.outcome;
  }

  /** Returns why the steps were undone, if they were. */
  private *attempt(steps: readonly Step[]): Work<string | undefined> {
    const { model, bodies, outcome } = this;
    const { depth } = model;
    model.begin();
    try {
      model.begin();
      const mended = yield* this.apply(steps);
      const edited = model.commit();
      if (edited.length > 0) {
        const difference = yield* bodies.differenceBy(edited);
        const moved = yield* prove(difference, this.claimOf(steps, difference), this.earlier, model);
        for (const state of difference.after) state.symptoms = yield* state.findings(model);
        bodies.takeIn(difference);
        outcome.mended += mended;
        outcome.moved = Math.max(outcome.moved, moved);
        outcome.guesses.push(...steps.flatMap(({ guess }) => guess ?? []));
      }
      model.commit();
      return undefined;
    } catch (error) {
      return reasonOf(error);
    } finally {
      while (model.depth > depth) model.abort();
    }
  }

  private *apply(steps: readonly Step[]): Work<number> {
    const { model } = this;
    const invert = new Inverter(model);
    const reread = (item: BodyItem) => BodyState.read(model, item, undefined).body;
    let mended = 0;
    for (const step of steps)
      mended += yield* resultOf(
        step.apply({ model, invert, reread, out: new ModelWriter(model, step.units ?? this.units) }),
      );
    return mended;
  }

  private claimOf(steps: readonly Step[], { before }: Difference): Claim {
    const { kind, uncovers = [] } = this.repair;
    const stated = steps.reduce((most, { reach = 0 }) => Math.max(most, reach), 0);
    // Whatever it states, a safe repair may only exchange points that the file itself calls one place.
    const safe = before.reduce((most, { body }) => Math.max(most, coincidence(body.uncertainty)), 0);
    const reshapes = steps.some((step) => step.reshapes)
      ? new Set(steps.flatMap((step) => step.reshapes ?? []))
      : undefined;
    return { reach: kind === 'unsafe' ? stated : Math.min(stated, safe), reshapes, uncovers };
  }
}
