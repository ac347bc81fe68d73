import { replayEdit } from '../../edit/replay';
import { Model } from '../../model/model';
import type { Repair } from '../../repair/repair';
import type { AssemblyFiles } from '../files/assembly-files';
import type { SourceFile } from '../files/source-file';
import type { Change, RepairOutcome, RepairRecord, TaskOptions } from '../view-data';
import type { EditOutcome, EditWork } from './editing';
import { mergedRecords } from './repair-records';
import type { AppliedRepair, RepairRun } from './repairing';

type Outcome = Omit<RepairOutcome, 'findings'>;

/** One turn of a repair in one file, or without `repair` an edit. */
export interface Applied extends Omit<AppliedRepair, 'repair' | 'progress'> {
  readonly repair?: Repair;
  readonly file: SourceFile;
}

/** All that undoing restores. A part file that has no model here is as it was opened. */
interface State {
  readonly models: ReadonlyMap<SourceFile, Model>;
  readonly applied: readonly Applied[];
  readonly tried: readonly string[];
}

/** The way back across one call that changed something, or forth again. */
interface Step extends State {
  readonly label: string;
}

/** The repairs and edits in force in all files, each with the state before it, so that any one can be taken back. */
export class RepairHistory {
  applied: readonly Applied[] = [];
  /** The names of the repairs that have run and were not taken back, whether or not they changed anything. */
  tried: readonly string[] = [];
  private past: Step[] = [];
  private future: Step[] = [];
  private edits = 0;

  constructor(private readonly files: AssemblyFiles) {}

  get records(): RepairRecord[] {
    return mergedRecords(this.applied.map(({ record }) => record));
  }

  get labels(): { undo: string | undefined; redo: string | undefined } {
    return { undo: this.past.at(-1)?.label, redo: this.future.at(-1)?.label };
  }

  /** Repairs one file after another, as one step. Cancelling undoes the work on all of them. */
  async run(chosen: readonly Repair[], runFor: (file: SourceFile) => RepairRun): Promise<Outcome> {
    const before = this.state();
    const applied: Applied[] = [];
    const rolledBack: RepairRecord[] = [];
    try {
      for (const file of this.files.all) {
        const outcome = await this.repairFile(file, chosen, runFor(file));
        applied.push(...outcome.applied);
        rolledBack.push(...outcome.rolledBack);
      }
    } catch (error) {
      this.restore(before);
      throw error;
    }
    if (applied.length > 0) this.advance('Repair', before, [...this.applied, ...applied]);
    this.tried = [...new Set([...this.tried, ...chosen.map(({ name }) => name)])];
    return { repairs: mergedRecords(applied.map(({ record }) => record)), rolledBack, tried: this.tried };
  }

  async edit<Result>(label: string, work: EditWork<Result>, options?: TaskOptions): Promise<EditOutcome<Result>> {
    const { runEdit } = await import('./editing');
    const { root: file } = this.files;
    const state = this.state();
    const before = state.models.get(file) as Model;
    const outcome = await runEdit(file, { name: `edit-${this.edits + 1}`, title: label, before }, work, options);
    if (outcome.record) {
      this.edits++;
      this.advance(label, state, [...this.applied, { record: outcome.record, file, before, after: file.model.fork() }]);
    }
    return outcome;
  }

  savepoint(): () => void {
    const [state, past, future] = [this.state(), [...this.past], [...this.future]];
    return () => {
      this.restore(state);
      this.past = [...past];
      this.future = [...future];
    };
  }

  /** Returns the label of the step, or nothing if there is none. */
  travel(direction: 'undo' | 'redo'): string | undefined {
    const [from, to] = direction === 'undo' ? [this.past, this.future] : [this.future, this.past];
    const step = from.at(-1);
    if (!step) return undefined;
    const present = { ...this.state(), label: step.label };
    this.restore(step);
    from.pop();
    to.push(present);
    return step.label;
  }

  /**
   * Takes it back in every file. What came later in such a file may have built on it. So later repairs run again, each
   * as it was asked for, and later edits are made again; if one of those no longer fits, nothing changes. Nor does
   * cancelling change anything.
   */
  async undo(name: string, runFor: (file: SourceFile) => RepairRun): Promise<Outcome> {
    const title = this.applied.find(({ record }) => record.name === name)?.record.title;
    if (title === undefined) throw new RangeError(`The repair "${name}" is not in force, so it cannot be undone.`);
    const present = this.state();
    const rewound = new Set<SourceFile>();
    const kept: Applied[] = [];
    const rolledBack: RepairRecord[] = [];
    try {
      for (const each of this.applied) {
        const { file, record, repair, manner } = each;
        if (record.name === name) {
          if (!rewound.has(file)) file.model.restore(each.before);
          rewound.add(file);
        } else if (!rewound.has(file)) kept.push(each);
        else if (!repair) kept.push(editAgain(each, title));
        else {
          const outcome = await this.repairFile(file, [repair], { ...runFor(file), ...manner });
          kept.push(...outcome.applied);
          rolledBack.push(...outcome.rolledBack);
        }
      }
    } catch (error) {
      this.restore(present);
      throw error;
    }
    this.advance(`Take back “${title}”`, present, kept);
    this.tried = this.tried.filter((other) => other !== name);
    return { repairs: this.records, rolledBack, tried: this.tried };
  }

  /** An instance that two repairs changed is there twice. */
  changes(): Change[] {
    return this.applied.flatMap(({ record: { name: repair, instances, file }, before, after }) => {
      const origin = { repair, ...(file !== undefined && { file }) };
      return [
        ...after.textEdits
          .slice(before.textEdits.length)
          .filter(({ id, before, after }) => id === undefined && before !== after)
          .map((edit) => ({
            id: undefined,
            ...origin,
            before: edit.before || undefined,
            after: edit.after || undefined,
          })),
        ...instances.map((id) => ({ id, ...origin, before: before.textOf(id), after: after.textOf(id) })),
      ];
    });
  }

  private async repairFile(file: SourceFile, chosen: readonly Repair[], run: RepairRun) {
    const { runRepairs } = await import('./repairing');
    const { applied, rolledBack } = await runRepairs(file, chosen, run);
    const label = this.files.label(file);
    const placed = (record: RepairRecord) => (label === undefined ? record : { ...record, file: label });
    return {
      applied: applied.map((turn): Applied => ({ ...turn, file, record: placed(turn.record) })),
      rolledBack: rolledBack.map(placed),
    };
  }

  private state(): State {
    const { files, applied, tried } = this;
    const changed = files.all.filter((file) => file === files.root || file.model.isModified);
    return { models: new Map(changed.map((file) => [file, file.model.fork()])), applied, tried };
  }

  private restore({ models, applied, tried }: State): void {
    for (const file of this.files.all) {
      const model = models.get(file) ?? (file.model.isModified && new Model(file.asOpened));
      if (model) file.model.restore(model);
    }
    this.applied = applied;
    this.tried = tried;
  }

  private advance(label: string, before: State, applied: readonly Applied[]): void {
    this.past.push({ ...before, label });
    this.future = [];
    this.applied = applied;
  }
}

function editAgain({ record, file, ...states }: Applied, undone: string): Applied {
  const { model } = file;
  const before = model.fork();
  const obstacle = replayEdit(model, states, record.instances);
  if (obstacle === undefined) return { record, file, before, after: model.fork() };
  throw new RangeError(
    `“${undone}” cannot be undone, because the later edit “${record.title}” builds on it (${obstacle}). Undo that edit first.`,
  );
}
