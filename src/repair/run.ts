import { asPart } from '../base/work';
import type { Work } from '../base/work';
import { isGrave } from '../check/finding';
import type { Finding } from '../check/finding';
import type { Model } from '../model/model';
import { Shapes } from '../shape/shapes';
import type { Bodies } from './proof/bodies';
import type { BodyState } from './proof/body-state';
import { reasonOf } from './proof/proof';
import { Trial, resultOf } from './proof/trial';
import type { TrialOutcome } from './proof/trial';
import type { BodiesRepair, BodyRepair, FileRepair, Repair, RepairContext, Step } from './repair';

/** Why something was left as it is. */
export interface Omission {
  /** Whether it was tried, and undone. */
  readonly undone: boolean;
  /** Words that follow "because". */
  readonly reason: string;
  readonly instances: readonly number[];
}

export type RunSettings = Pick<RepairContext, 'model' | 'schema' | 'thorough' | 'named' | 'limit'>;

/** What one turn of a repair has done. */
export type Progress = Omit<TrialOutcome, 'refusals'>;

/** In place of a body's number. */
const FILE = -1;

function isCalledFor({ treats, tidies }: Repair, findings: readonly Finding[]): boolean {
  if (!treats && !tidies) return true;
  const among = (starts: readonly string[] | undefined, { code }: Finding) =>
    starts?.some((start) => code.startsWith(start));
  return findings.some(
    (found) => among(tidies, found) || (among(treats, found) && (isGrave(found) || found.severity === 'limitation')),
  );
}

/** One repair through all its turns in a run. It looks again only at what has changed since its last turn. */
export class RepairRunner {
  /** By body, or for the file. Each holds what the latest look at it had to say. */
  private readonly omitted = new Map<number, Omission[]>();
  private readonly seen = new Map<number, BodyState>();
  private refuted = false;
  private seenAll: { revision: number; findings: readonly Finding[] } | undefined;

  constructor(
    readonly repair: Repair,
    private readonly bodies: Bodies,
    private readonly settings: RunSettings,
  ) {}

  get omissions(): Omission[] {
    return [...this.omitted].flatMap(([id, omissions]) => {
      const state = this.bodies.get(id);
      // What another repair has mended since needs no excuse.
      return id === FILE || (state && (state === this.seen.get(id) || state.symptoms.some(isGrave))) ? omissions : [];
    });
  }

  /** For a turn that the caller has had to undo. The repair gets no other. */
  refute(reason: string): void {
    this.refuted = true;
    this.omitted.set(FILE, [{ undone: true, reason, instances: [] }]);
  }

  /** Runs inside a transaction. `findings` are those of the file's last check, and `earlier` is the model as it is now. */
  *turn(findings: readonly Finding[], earlier: Model): Work<Progress> {
    const { repair } = this;
    if ('plan' in repair && !this.refuted) return yield* this.eachBody(repair, earlier);
    const nothing = { mended: 0, moved: 0, guesses: [] };
    const revision = 'planAll' in repair ? this.bodies.revision : 0;
    if ('plan' in repair || this.refuted) return nothing;
    if (this.seenAll?.revision === revision && (this.seenAll.findings === findings || revision > 0)) return nothing;
    this.seenAll = { revision, findings };
    if ('planAll' in repair) return yield* this.allBodies(repair, earlier);
    return this.isWanted(findings) ? yield* this.wholeFile(repair, findings) : nothing;
  }

  /** Whether the repair has nothing to do to the body, nor to say of it. It then does not look at it again. */
  *passes(state: BodyState): Work<boolean> {
    const { repair } = this;
    if (!('plan' in repair) || !this.isWanted(state.symptoms)) return true;
    const { id } = state.item;
    try {
      const steps = yield* this.planFor(repair, state);
      if (steps.length > 0 || this.omitted.get(id)?.length !== 0) return false;
      this.seen.set(id, state);
      return true;
    } catch {
      // It is thrown again, and reported, in the repair's turn.
      return false;
    } finally {
      this.omitted.delete(id);
    }
  }

  private isWanted(findings: readonly Finding[]): boolean {
    return this.settings.named || isCalledFor(this.repair, findings);
  }

  private circumstances(id: number, findings: readonly Finding[]) {
    const omissions: Omission[] = [];
    this.omitted.set(id, omissions);
    const decline = (reason: string, ...instances: number[]) =>
      void omissions.push({ undone: false, reason, instances });
    return { ...this.settings, findings, decline };
  }

  private noteRefusals(id: number, { refusals }: TrialOutcome): void {
    const instances = id === FILE ? [] : [id];
    this.omitted.get(id)?.push(...refusals.map((reason) => ({ undone: true, reason, instances })));
  }

  private *wholeFile(repair: FileRepair, findings: readonly Finding[]): Work<Progress> {
    const shapes = Shapes.of(this.settings.model);
    const guesses: string[] = [];
    const guess = (sentence: string) => void guesses.push(sentence);
    const mended = yield* resultOf(repair.mendFile({ ...this.circumstances(FILE, findings), shapes, guess }));
    return { mended, moved: 0, guesses };
  }

  private *allBodies(repair: BodiesRepair, earlier: Model): Work<Progress> {
    const findings = this.bodies.all.flatMap(({ symptoms }) => symptoms);
    const context = {
      ...this.circumstances(FILE, findings),
      bodies: this.bodies.active.map(({ atHand }) => atHand),
      listedFaces: () => this.bodies.faceIds(),
    };
    const steps = this.isWanted(findings) ? yield* resultOf(repair.planAll(context)) : [];
    const outcome = yield* new Trial(repair, this.bodies, this.settings.model, earlier).run(steps);
    this.noteRefusals(FILE, outcome);
    return outcome;
  }

  private *eachBody(repair: BodyRepair, earlier: Model): Work<Progress> {
    const progress: Progress = { mended: 0, moved: 0, guesses: [] };
    const ids = this.bodies.all.map(({ item }) => item.id);
    for (const [done, id] of ids.entries()) {
      const state = this.bodies.get(id);
      if (!state || this.seen.get(id) === state) continue;
      this.omitted.delete(id);
      if (!this.isWanted(state.symptoms)) continue;
      this.seen.set(id, state);
      const outcome = yield* asPart(this.oneBody(repair, state, earlier), (share) => (done + share) / ids.length);
      progress.mended += outcome.mended;
      progress.moved = Math.max(progress.moved, outcome.moved);
      progress.guesses.push(...outcome.guesses);
    }
    return progress;
  }

  private *oneBody(repair: BodyRepair, state: BodyState, earlier: Model): Work<TrialOutcome> {
    const { id, units } = state.item;
    const trial = new Trial(repair, this.bodies, this.settings.model, earlier, units);
    try {
      yield* trial.run(yield* this.planFor(repair, state));
    } catch (error) {
      trial.outcome.refusals.push(reasonOf(error));
    }
    this.noteRefusals(id, trial.outcome);
    return trial.outcome;
  }

  private planFor(repair: BodyRepair, state: BodyState): Work<readonly Step[]> {
    const circumstances = this.circumstances(state.item.id, state.symptoms);
    // Spreading `atHand` would measure the body for a tolerance that few plans ask for.
    const context = Object.assign(state.atHand, circumstances, { limit: state.limit });
    return resultOf(repair.plan(state.body, context));
  }
}

/**
 * Shows each body of a large file that has no fault to all the repairs at once, and lets go of the solids that none
 * would change. Otherwise every repair would read them all again, or all would stay in memory.
 */
export function* screenBodies(bodies: Bodies, runners: readonly RepairRunner[]): Work {
  const resting = bodies.all.filter((state) => state.isAtRest);
  for (const [done, state] of resting.entries()) {
    yield done / resting.length;
    let isIdle = state.body.kind === 'solid';
    for (const runner of runners) isIdle &&= yield* asPart(runner.passes(state), () => done / resting.length);
    if (isIdle) state.release();
  }
}
