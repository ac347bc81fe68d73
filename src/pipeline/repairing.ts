import type { Work } from '../check/check';
import { isGrave } from '../check/finding';
import type { Finding } from '../check/finding';
import { overBodies } from '../check/shape-check';
import { REPAIRS } from '../repair/catalogue';
import { Inverter } from '../repair/edits';
import type { Repair } from '../repair/repair';
import type { SourceFile } from './source-file';
import { runTask } from './task';
import type { RepairOutcome, RepairRecord, TaskOptions } from './view-data';

function* mendAll(repair: Repair, { model, shapes }: SourceFile): Work<number> {
  // Read every body before the first edit, so that all show one state of the model.
  yield* overBodies(shapes, () => undefined);
  const invert = new Inverter(model);
  let mended = 0;
  yield* overBodies(shapes, function* (body) {
    const result = repair.mend(body, model, invert);
    mended += typeof result === 'number' ? result : yield* result;
  });
  return mended;
}

/** The repairs with these names, or all, in their fixed order. */
export function chooseRepairs(names?: readonly string[]): readonly Repair[] {
  const known = REPAIRS.map((repair) => repair.name);
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new RangeError(`There is no repair "${unknown}". The repairs are: ${known.join(', ')}.`);
  return REPAIRS.filter((repair) => names?.includes(repair.name) ?? true);
}

/**
 * Runs each repair in a transaction of its own and checks the model again; one that leaves more grave findings than
 * it met is undone. Cancelling undoes them all.
 */
export async function runRepairs(
  file: SourceFile,
  chosen: readonly Repair[],
  check: () => Promise<Finding[]>,
  options?: TaskOptions,
): Promise<Omit<RepairOutcome, 'findings'>> {
  const { model } = file;
  const repairs: RepairRecord[] = [];
  const rolledBack: RepairRecord[] = [];
  const graveCount = async () => (await check()).filter(isGrave).length;
  let grave = await graveCount();
  model.begin();
  for (const repair of chosen) {
    const { name, title } = repair;
    const { revision } = model;
    let reason;
    model.begin();
    try {
      const mended = await runTask(title, mendAll(repair, file), options);
      const after = model.revision === revision ? grave : await graveCount();
      if (after <= grave) {
        const instances = model.commit();
        if (instances.length > 0) repairs.push({ name, title, summary: repair.summarise(mended), instances });
        grave = after;
        continue;
      }
      reason = `it raised the number of errors and violations from ${grave} to ${after}`;
    } catch (error) {
      reason = `it stopped: ${error instanceof Error ? error.message : String(error)}`;
    }
    model.abort();
    if (options?.signal?.aborted) {
      model.abort();
      options.signal.throwIfAborted();
    }
    rolledBack.push({ name, title, summary: `Undone, because ${reason}.`, instances: [] });
  }
  model.commit();
  return { repairs, rolledBack };
}
