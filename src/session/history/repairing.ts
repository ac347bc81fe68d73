import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { isGrave } from '../../check/finding';
import type { Finding } from '../../check/finding';
import type { Limit } from '../../check/profile';
import { overBodies } from '../../check/shape-check';
import type { Model } from '../../model/model';
import { REPAIRS } from '../../repair/catalogue';
import { Inverter } from '../../repair/edits';
import { readBodies } from '../../repair/reading';
import type { Repair, RepairContext } from '../../repair/repair';
import { Shapes } from '../../shape/shapes';
import { repairRule } from '../arguments/settings';
import type { SourceFile } from '../files/source-file';
import { runTask } from '../task';
import type { RepairRecord, TaskOptions } from '../view-data';
import { addedFindings } from './added-findings';
import { withSignatureNote } from './signature';

export interface RepairRun {
  /** The findings by which a repair is judged. */
  readonly check: () => Promise<Finding[]>;
  readonly limit?: Limit;
  /** The repairs were asked for by name. */
  readonly named?: boolean;
  readonly options?: TaskOptions;
}

/** A repair that changed something, between the two states of the model. */
export interface AppliedRepair {
  readonly repair: Repair;
  readonly record: RepairRecord;
  readonly limit?: Limit;
  readonly before: Model;
  readonly after: Model;
}

function* mendAll(repair: Repair, context: RepairContext): Work<number> {
  const { model } = context;
  if ('mendFile' in repair) {
    const result = repair.mendFile(context);
    return typeof result === 'number' ? result : yield* result;
  }
  if (repair.prepare) {
    for (const { body, ...item } of yield* readBodies(context.shapes)) {
      repair.prepare(body, model, { ...context, ...item });
      yield 0;
    }
  }
  const shapes = repair.prepare ? Shapes.of(model) : context.shapes;
  yield* readBodies(shapes);
  const invert = new Inverter(model);
  let mended = 0;
  yield* overBodies(shapes, function* (body, item) {
    const result = repair.mend(body, model, invert, { ...context, ...item, shapes });
    mended += typeof result === 'number' ? result : yield* result;
  });
  return mended;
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

/** Why a repair cannot stay, if it added an error or violation. */
function objection({ uncovers = [] }: Repair, before: Finding[], after: Finding[]): string | undefined {
  const added = addedFindings(before, after).filter(({ code }) => !uncovers.some((start) => code.startsWith(start)));
  if (added.length === 0) return undefined;
  const number = count(added.length, 'error or violation', 'errors or violations');
  return `it added ${number}${added.length > 1 ? ', such as' : ''}: ${added[0].message.replace(/\.$/, '')}`;
}

/**
 * Runs each repair in a transaction of its own and checks the model again; one that adds an error or violation is
 * undone. Cancelling undoes them all.
 */
export async function runRepairs(
  file: SourceFile,
  chosen: readonly Repair[],
  { check, limit, named = false, options }: RepairRun,
): Promise<{ applied: AppliedRepair[]; rolledBack: RepairRecord[] }> {
  const { model } = file;
  const applied: AppliedRepair[] = [];
  const rolledBack: RepairRecord[] = [];
  let findings = await check();
  const thorough = named || file.translation !== undefined || findings.some(isGrave);
  const start = model.fork();
  for (const repair of chosen) {
    const { name, title } = repair;
    const { revision } = model;
    const before = applied.at(-1)?.after ?? start;
    let reason;
    model.begin();
    try {
      const context = { model, shapes: file.shapes, schema: file.schema, limit, thorough };
      const mended = await runTask(title, mendAll(repair, context), options);
      const after = model.revision === revision ? findings : await check();
      reason = after === findings ? undefined : objection(repair, findings, after);
      if (reason === undefined) {
        const left = after === findings ? undefined : repair.remainder?.(file.shapes);
        const summary = [repair.summarise(mended), left && (await runTask(title, left, options))]
          .filter(Boolean)
          .join(' ');
        const instances = model.commit();
        const record = { name, title, summary: withSignatureNote(summary, before, model), instances };
        if (instances.length > 0 || model.file !== before.file)
          applied.push({ repair, record, limit, before, after: model.fork() });
        findings = after;
        continue;
      }
    } catch (error) {
      reason = `it stopped: ${error instanceof Error ? error.message : String(error)}`;
    }
    model.abort();
    if (options?.signal?.aborted) {
      model.restore(start);
      options.signal.throwIfAborted();
    }
    rolledBack.push({ name, title, summary: `Undone, because ${reason}.`, instances: [] });
  }
  return { applied, rolledBack };
}
