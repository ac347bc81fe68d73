import { replayEdit } from '../../edit/replay';
import type { Model } from '../../model/model';
import type { ExchangeFile } from '../../part21/exchange-file';
import type { Repair } from '../../repair/repair';
import type { SourceFile } from '../files/source-file';
import type { Change, RepairOutcome, RepairRecord, TaskOptions } from '../view-data';
import { runEdit } from './editing';
import type { EditOutcome, EditWork } from './editing';
import { mergedRecords } from './repair-records';
import { runRepairs } from './repairing';
import type { AppliedRepair, RepairRun } from './repairing';

type Outcome = Omit<RepairOutcome, 'findings'>;

/** A repair, or without `repair` an edit. */
type Applied = Omit<AppliedRepair, 'repair' | 'progress'> & Partial<Pick<AppliedRepair, 'repair'>>;

/** The way back across one call that changed the model, or forth again. */
interface Step {
  readonly label: string;
  readonly model: Model;
  readonly applied: readonly Applied[];
}

/** The repairs and edits in force in a file, each with the state before it, so that any one can be taken back. */
export class RepairHistory {
  readonly originalFile: ExchangeFile;
  private applied: readonly Applied[] = [];
  private past: Step[] = [];
  private future: Step[] = [];
  private edits = 0;

  constructor(private readonly file: SourceFile) {
    this.originalFile = file.model.file;
  }

  get records(): RepairRecord[] {
    return mergedRecords(this.applied.map(({ record }) => record));
  }

  get labels(): { undo: string | undefined; redo: string | undefined } {
    return { undo: this.past.at(-1)?.label, redo: this.future.at(-1)?.label };
  }

  async run(chosen: readonly Repair[], run: RepairRun): Promise<Outcome> {
    const { applied, rolledBack } = await runRepairs(this.file, chosen, run);
    if (applied.length > 0) this.advance('Repair', applied[0].before, [...this.applied, ...applied]);
    return { repairs: mergedRecords(applied.map(({ record }) => record)), rolledBack };
  }

  async edit<Result>(label: string, work: EditWork<Result>, options?: TaskOptions): Promise<EditOutcome<Result>> {
    const { model } = this.file;
    const before = model.fork();
    const outcome = await runEdit(this.file, { name: `edit-${this.edits + 1}`, title: label, before }, work, options);
    if (outcome.record) {
      this.edits++;
      this.advance(label, before, [...this.applied, { record: outcome.record, before, after: model.fork() }]);
    }
    return outcome;
  }

  savepoint(): () => void {
    const { applied } = this;
    const [model, past, future] = [this.file.model.fork(), [...this.past], [...this.future]];
    return () => {
      this.file.model.restore(model);
      this.applied = applied;
      this.past = [...past];
      this.future = [...future];
    };
  }

  /** Returns the label of the step, or nothing if there is none. */
  travel(direction: 'undo' | 'redo'): string | undefined {
    const [from, to] = direction === 'undo' ? [this.past, this.future] : [this.future, this.past];
    const step = from.at(-1);
    if (!step) return undefined;
    const present = { label: step.label, model: this.file.model.fork(), applied: this.applied };
    this.file.model.restore(step.model);
    this.applied = step.applied;
    from.pop();
    to.push(present);
    return step.label;
  }

  /**
   * What came later may have built on it. So later repairs run again, each as it was asked for, and later edits are
   * made again; if one of those no longer fits, nothing changes. Nor does cancelling change anything.
   */
  async undo(name: string, run: RepairRun): Promise<Outcome> {
    const { model } = this.file;
    const first = this.applied.findIndex(({ record }) => record.name === name);
    if (first < 0) throw new RangeError(`The repair "${name}" is not in force, so it cannot be undone.`);
    const { title } = this.applied[first].record;
    const present = model.fork();
    const kept = this.applied.slice(0, first);
    const rolledBack = [];
    model.restore(this.applied[first].before);
    try {
      for (const later of this.applied.slice(first).filter(({ record }) => record.name !== name)) {
        if (!later.repair) {
          kept.push(this.editAgain(later, title));
          continue;
        }
        const outcome = await runRepairs(this.file, [later.repair], { ...run, limit: later.limit, named: true });
        kept.push(...outcome.applied);
        rolledBack.push(...outcome.rolledBack);
      }
    } catch (error) {
      model.restore(present);
      throw error;
    }
    this.advance(`Take back “${title}”`, present, kept);
    return { repairs: this.records, rolledBack };
  }

  private editAgain({ record, ...states }: Applied, undone: string): Applied {
    const { model } = this.file;
    const before = model.fork();
    const obstacle = replayEdit(model, states, record.instances);
    if (obstacle === undefined) return { record, before, after: model.fork() };
    throw new RangeError(
      `“${undone}” cannot be undone, because the later edit “${record.title}” builds on it (${obstacle}). Undo that edit first.`,
    );
  }

  private advance(label: string, before: Model, applied: readonly Applied[]): void {
    this.past.push({ label, model: before, applied: this.applied });
    this.future = [];
    this.applied = applied;
  }

  /** An instance that two repairs changed is there twice. */
  changes(): Change[] {
    return this.applied.flatMap(({ record: { name: repair, instances }, before, after }) => [
      ...after.textEdits
        .slice(before.textEdits.length)
        .filter(({ id, before, after }) => id === undefined && before !== after)
        .map((edit) => ({ id: undefined, repair, before: edit.before || undefined, after: edit.after || undefined })),
      ...instances.map((id) => ({ id, repair, before: before.textOf(id), after: after.textOf(id) })),
    ]);
  }
}
