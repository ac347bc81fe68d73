import type { Repair } from '../repair/repair';
import { runRepairs } from './repairing';
import type { AppliedRepair, RepairRun } from './repairing';
import type { SourceFile } from './source-file';
import type { Change, RepairOutcome, RepairRecord } from './view-data';

type Outcome = Omit<RepairOutcome, 'findings'>;

/** The repairs that are in force in a file, each with the state before it, so that any one can be taken back. */
export class RepairHistory {
  readonly originalBytes: Uint8Array;
  private applied: readonly AppliedRepair[] = [];

  constructor(private readonly file: SourceFile) {
    this.originalBytes = file.model.file.bytes;
  }

  get records(): RepairRecord[] {
    return this.applied.map(({ record }) => record);
  }

  async run(chosen: readonly Repair[], run: RepairRun): Promise<Outcome> {
    const { applied, rolledBack } = await runRepairs(this.file, chosen, run);
    this.applied = [...this.applied, ...applied];
    return { repairs: applied.map(({ record }) => record), rolledBack };
  }

  /** Later repairs may have built on it, so they run again, each as it was asked for. Cancelling changes nothing. */
  async undo(name: string, run: RepairRun): Promise<Outcome> {
    const { model } = this.file;
    const first = this.applied.findIndex(({ record }) => record.name === name);
    if (first < 0) throw new RangeError(`The repair "${name}" is not in force, so it cannot be undone.`);
    const present = model.fork();
    const kept = this.applied.slice(0, first);
    const rolledBack = [];
    model.restore(this.applied[first].before);
    try {
      for (const { repair, limit } of this.applied.slice(first).filter(({ record }) => record.name !== name)) {
        const outcome = await runRepairs(this.file, [repair], { ...run, limit, named: true });
        kept.push(...outcome.applied);
        rolledBack.push(...outcome.rolledBack);
      }
    } catch (error) {
      model.restore(present);
      throw error;
    }
    this.applied = kept;
    return { repairs: this.records, rolledBack };
  }

  /** An instance that two repairs changed is there twice. */
  changes(): Change[] {
    return this.applied.flatMap(({ record: { name: repair, instances }, before, after }) => [
      ...after.textEdits
        .slice(before.textEdits.length)
        .filter(({ id }) => id === undefined)
        .map((edit) => ({ id: undefined, repair, before: edit.before || undefined, after: edit.after || undefined })),
      ...instances.map((id) => ({ id, repair, before: before.textOf(id), after: after.textOf(id) })),
    ]);
  }
}
