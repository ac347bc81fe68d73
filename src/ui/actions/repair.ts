import type { OnProgress, RepairReport } from '../../protocol/model';
import type { SchemaOffer } from '../../protocol/schemas';
import { callEngine } from '../engine/connection';
import { notifyError } from '../state/notices';
import { schemaOffer } from '../state/schemas';
import { chooseRepairs, modelTouched, repairEnded, setReviewing, useSession } from '../state/session';
import { saveFile } from './files/save-file';
import { runJob } from './job';
import { catchUp, resume } from './model';
import { clearHighlight } from './select';
import { markSaved } from './unsaved';

/** `call` answers with all the repairs that are in force afterwards. */
function changeModel(
  task: string,
  call: (offer: SchemaOffer, onProgress: OnProgress) => Promise<RepairReport>,
): Promise<void> {
  const { meshed, repair: earlier } = useSession.getState();
  clearHighlight();
  // Until the outcome is known, the model may differ from what is drawn and listed.
  modelTouched();
  return runJob(async (job) => {
    const offer = await job.step('repair', 'Waiting for the schema', schemaOffer);
    const report = await job.step('repair', task, (onProgress) => call(offer, onProgress));
    const isSame = report.repairs.length === (earlier?.repairs.length ?? 0);
    repairEnded(report, meshed && isSame);
    await catchUp(job);
  });
}

/** The names of those that `--repair` runs, with `-unsafe` or without. */
export function usualRepairs(unsafe: boolean): string[] {
  const repairs = useSession.getState().result?.repairs ?? [];
  return repairs.flatMap(({ name, kind }) => (kind === 'safe' || (unsafe && kind === 'unsafe') ? name : []));
}

export function repair(): Promise<void> {
  const { settings, chosenRepairs: chosen, repair: earlier } = useSession.getState();
  const all = usualRepairs(true);
  // Naming a repair makes it more thorough, so this choice must not count as naming either.
  const names = chosen?.length === all.length && all.every((name) => chosen.includes(name)) ? undefined : chosen;
  return changeModel('Repairing', async (offer, onProgress) => {
    // Ticking an unsafe repair is the consent that `-unsafe` gives on the command line.
    const report = await callEngine('repair', { ...settings, names, unsafe: chosen !== undefined }, offer, onProgress);
    // The copy holds the work of every run, so the list does too.
    return { ...report, repairs: [...(earlier?.repairs ?? []), ...report.repairs] };
  });
}

export function repairUnsafely(): Promise<void> {
  chooseRepairs(usualRepairs(true));
  return repair();
}

export function undoRepair(name: string): Promise<void> {
  const { settings, repair: earlier } = useSession.getState();
  return changeModel('Undoing the repair', async (offer, onProgress) => {
    const { repairs, rolledBack, tried } = await callEngine('undoRepair', name, settings, offer, onProgress).catch(
      (error: unknown) => {
        // A later edit builds on it, and the model is as it was.
        if (!(error instanceof Error) || error.name !== 'RangeError') throw error;
        notifyError('Nothing was undone', error);
        return { repairs: earlier?.repairs ?? [], rolledBack: [], tried: earlier?.tried ?? [] };
      },
    );
    return { repairs, tried, rolledBack: [...(earlier?.rolledBack ?? []), ...rolledBack] };
  });
}

export function showReview(isReviewing: boolean): void {
  clearHighlight();
  setReviewing(isReviewing);
  const { review, activity } = useSession.getState();
  if (isReviewing && !review && !activity) resume();
}

export async function download(): Promise<void> {
  try {
    const copy = await callEngine('modified');
    if (!copy) return;
    saveFile(copy);
    markSaved({ withNames: false });
  } catch (error) {
    notifyError('The repaired copy could not be written', error);
  }
}
