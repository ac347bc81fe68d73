import { isGrave } from '../../check/finding';
import type { Finding } from '../../check/finding';
import type { Limit } from '../../check/profile';
import type { Model } from '../../model/model';
import { REPAIRS } from '../../repair/catalogue';
import { Bodies } from '../../repair/proof/bodies';
import { Refuted, addedFault, reasonOf } from '../../repair/proof/proof';
import type { Repair } from '../../repair/repair';
import { RepairRunner, screenBodies } from '../../repair/run';
import type { Progress } from '../../repair/run';
import { repairRule } from '../arguments/settings';
import type { SourceFile } from '../files/source-file';
import { runTask } from '../task';
import type { RepairRecord, TaskOptions } from '../view-data';
import { omissionRecord, summarised, turnRecord } from './repair-records';

export interface RepairRun {
  /** The findings by which a repair is judged. */
  readonly check: () => Promise<Finding[]>;
  readonly limit?: Limit;
  /** The repairs were asked for by name. */
  readonly named?: boolean;
  /** Whether to mend what is only worth a warning. The findings decide, if it is left out. */
  readonly thorough?: boolean;
  readonly options?: TaskOptions;
}

/** One turn of a repair that changed something, between the two states of the model. */
export interface AppliedRepair {
  readonly repair: Repair;
  /** Of this turn; but its summary, `moved` and `guessed` are those of all the repair's turns in the run. */
  readonly record: RepairRecord;
  readonly progress: Progress;
  /** To run it again as it ran. */
  readonly manner?: Pick<RepairRun, 'limit' | 'named' | 'thorough'>;
  readonly before: Model;
  readonly after: Model;
}

export const REPAIR_SETTINGS = repairRule(REPAIRS.map(({ name }) => name));

/** The repairs with these names in their fixed order; with no names the safe ones, and the unsafe if allowed. */
export function chooseRepairs(names?: readonly string[], unsafe = false): readonly Repair[] {
  if (!names) return REPAIRS.filter(({ kind }) => kind === 'safe' || (unsafe && kind === 'unsafe'));
  const known = REPAIRS.map((repair) => repair.name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new RangeError(`There is no repair "${unknown}". The repairs are: ${known.join(', ')}.`);
  const chosen = REPAIRS.filter((repair) => names.includes(repair.name));
  const barred = unsafe ? undefined : chosen.find(({ kind }) => kind === 'unsafe');
  if (barred) throw new RangeError(`The repair "${barred.name}" can change the shape, so it runs only with -unsafe.`);
  return chosen;
}

/** Each round ends with a check of the whole file, and the next mends what that has uncovered. */
const MOST_ROUNDS = 4;
/** Within a round, the repairs of shapes go over the bodies again until none changes. */
const MOST_PASSES = 6;

/** A run of some repairs on one file. */
class Run {
  applied: AppliedRepair[] = [];
  private runners: RepairRunner[] = [];
  private bodies!: Bodies;
  private manner: AppliedRepair['manner'];
  private findings: readonly Finding[] = [];
  /** Each repair is followed by a check of the whole file. That takes too long unless one has done harm. */
  private wary = false;
  /** The file had no error or violation, and gets none even from a repair that only uncovers it, unless that was named. */
  private wasFaultless = false;

  constructor(
    private readonly file: SourceFile,
    private readonly chosen: readonly Repair[],
    private readonly settings: RepairRun,
    private readonly start: Model,
  ) {}

  async run(): Promise<void> {
    await this.begin();
    const ordinary = this.runners.filter(({ repair }) => !repair.last);
    const last = this.runners.filter(({ repair }) => repair.last);
    let outcome = await this.rounds(ordinary, MOST_ROUNDS);
    if (outcome !== 'harmful') outcome = await this.rounds(last, 1);
    // A last resort can leave a body that the others are able to finish.
    if (outcome === 'changed' && this.findings.some(isGrave)) outcome = await this.rounds(ordinary, 1);
    const isSpoilt = this.wasFaultless && !this.wary && this.findings.some(isGrave);
    if (outcome === 'harmful' || isSpoilt) await this.startAgain();
  }

  get rolledBack(): RepairRecord[] {
    return this.runners.flatMap(({ repair, omissions }) => omissionRecord(repair, omissions));
  }

  /** What each repair leaves for the user to do, by its name. */
  get remainders(): Map<string, string | undefined> {
    const bodies = this.bodies.active.map(({ body }) => body);
    return new Map(this.applied.map(({ repair }) => [repair.name, repair.remainder?.(bodies)]));
  }

  private async rounds(due: readonly RepairRunner[], most: number): Promise<'changed' | 'unchanged' | 'harmful'> {
    for (let round = 0; round < most; round++) {
      const { length } = this.applied;
      for (let pass = 0, known = -1; pass < MOST_PASSES && this.applied.length > known; pass++) {
        known = this.applied.length;
        for (const runner of due) await this.turn(runner);
      }
      if (this.applied.length === length) return round > 0 ? 'changed' : 'unchanged';
      if (!(await this.checkRound(this.applied.slice(length)))) return 'harmful';
    }
    return 'changed';
  }

  private async begin(): Promise<void> {
    const { file } = this;
    const { check, limit, named = false, options } = this.settings;
    const findings = await check();
    const thorough = this.settings.thorough ?? (named || file.translation !== undefined || findings.some(isGrave));
    this.wasFaultless = !named && !findings.some(isGrave);
    this.manner = { limit, named, thorough };
    this.bodies = await runTask('Reading shapes', new Bodies(file.model, limit).read(), options);
    const settings = { model: file.model, schema: file.schema, limit, thorough, named };
    this.runners = this.chosen.map((repair) => new RepairRunner(repair, this.bodies, settings));
    this.learn(findings);
    await runTask('Reading shapes', screenBodies(this.bodies, this.runners), options);
  }

  private learn(findings: readonly Finding[]): void {
    this.findings = findings;
    this.bodies.shareOut(findings);
  }

  private async checkRound(applied: readonly AppliedRepair[]): Promise<boolean> {
    const after = await this.settings.check();
    const uncovers = applied.flatMap(({ repair }) => repair.uncovers ?? []);
    if (!this.wary && addedFault(this.findings, after, uncovers) !== undefined) return false;
    this.learn(after);
    return true;
  }

  private startAgain(): Promise<void> {
    this.file.model.restore(this.start);
    this.applied = [];
    this.wary = true;
    return this.run();
  }

  private async turn(runner: RepairRunner): Promise<void> {
    const { model } = this.file;
    const { check, options } = this.settings;
    const { repair } = runner;
    const before = this.applied.at(-1)?.after ?? this.start;
    const { depth } = model;
    const bodies = this.bodies.save();
    try {
      const found = this.wary ? await check() : [];
      model.begin();
      model.begin();
      const progress = await runTask(repair.title, runner.turn(this.findings, before), options);
      const instances = model.commit();
      if (instances.length === 0 && model.file === before.file) return void model.commit();
      if ('mendFile' in repair) await runTask(repair.title, this.bodies.follow(instances), options);
      const uncovers = this.wasFaultless ? [] : (repair.uncovers ?? []);
      const fault = this.wary ? addedFault(found, await check(), uncovers) : undefined;
      if (fault !== undefined) throw new Refuted(fault);
      model.commit();
      const after = model.fork();
      this.applied.push({
        repair,
        progress,
        record: turnRecord(repair, progress, instances),
        manner: this.manner,
        before,
        after,
      });
    } catch (error) {
      while (model.depth > depth) model.abort();
      options?.signal?.throwIfAborted();
      bodies.restore();
      runner.refute(reasonOf(error));
    }
  }
}

/**
 * Runs the repairs in their order, again and again until nothing improves. A change of shape is kept only if it is
 * proved on its body, and any change only if the whole file then has no new error or violation. Cancelling undoes all.
 */
export async function runRepairs(
  file: SourceFile,
  chosen: readonly Repair[],
  settings: RepairRun,
): Promise<{ applied: AppliedRepair[]; rolledBack: RepairRecord[] }> {
  const start = file.model.fork();
  const run = new Run(file, chosen, settings, start);
  try {
    await run.run();
  } catch (error) {
    file.model.restore(start);
    throw error;
  }
  return { applied: summarised(run.applied, run.remainders), rolledBack: run.rolledBack };
}
