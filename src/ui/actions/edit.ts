import type { OnProgress } from '../../protocol/model';
import { callEngine } from '../engine/connection';
import { notifyError } from '../state/notices';
import { schemaOffer } from '../state/schemas';
import { useSelection } from '../state/selection';
import { useSession } from '../state/session';
import { runJob } from './job';
import { catchUp, takeChanges } from './model';
import { clearHighlight, select } from './select';

/** What is highlighted stays so, as it is now, and the camera does not move. */
async function renewHighlight(): Promise<void> {
  const { highlight } = useSelection.getState();
  const id = highlight?.descriptions.at(0)?.id;
  if (!highlight || id === undefined) return clearHighlight();
  const { file } = highlight.elements;
  const { descriptions } = await callEngine('inspect', [id], true, file);
  if (useSelection.getState().highlight !== highlight) return;
  if (descriptions.length === 0) clearHighlight();
  else await select([id], { file, linked: true, stays: true });
}

/**
 * Runs a call that may change the model through `Session.edit`, with the schema in place, and brings the whole page up
 * to date. Settles as the call does, while meshing and checks go on; with nothing if it was cancelled.
 */
export function runChange<T>(task: string, call: (onProgress: OnProgress) => Promise<T>): Promise<T | undefined> {
  const { summary } = useSession.getState();
  return new Promise((resolve, reject) => {
    void runJob(async (job) => {
      try {
        const offer = await job.step('tool', 'Waiting for the schema', schemaOffer);
        await job.step('tool', task, (onProgress) => callEngine('useSchemas', offer, onProgress));
        const [outcome] = await Promise.allSettled([job.step('tool', task, call)]);
        // Even a call that was cancelled may have ended first.
        if (useSession.getState().summary === summary && (await takeChanges())) await renewHighlight();
        if (outcome.status === 'fulfilled') resolve(outcome.value);
        else if (!job.signal.aborted) reject(outcome.reason);
      } catch (error) {
        if (!job.signal.aborted) reject(error);
      }
      resolve(undefined);
      job.signal.throwIfAborted();
      await catchUp(job);
    });
  });
}

/** Undoes or redoes the latest edit, script or repair. */
export function undoOrRedo(direction: 'undo' | 'redo'): void {
  const { undoable, activity } = useSession.getState();
  // Starting a job would cancel a script or a repair that is under way.
  if (!undoable[direction] || activity?.step === 'tool' || activity?.step === 'repair') return;
  runChange(direction === 'undo' ? 'Undoing' : 'Redoing', (onProgress) =>
    callEngine('undoOrRedo', direction, onProgress),
  ).catch((error: unknown) => notifyError(`Steplens could not ${direction} that`, error));
}
