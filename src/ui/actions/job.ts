import type { OnProgress } from '../../protocol/model';
import { cancelEngine } from '../engine/connection';
import { drawing } from '../state/drawing';
import { notifyError } from '../state/notices';
import { clearOverlays } from '../state/overlays';
import { clearSections } from '../state/section';
import { clearMarks } from '../state/selection';
import { clearActivity, clearFileState, showActivity, useSession } from '../state/session';
import type { Step } from '../state/session';
import { resetVisibility } from '../state/visibility';
import { clearHighlight } from './select';

/** A run of steps in the worker. There is one at a time; a cancelled job never touches the page again. */
export interface Job {
  readonly signal: AbortSignal;
  /** Shows the task in the status bar while it runs. Throws if the job was cancelled meanwhile. */
  step<T>(step: Step, task: string, call: (onProgress: OnProgress) => Promise<T>): Promise<T>;
}

let running: AbortController | undefined;

/** Frees the page at once, without waiting for the worker to stop. */
export function abortJob(): void {
  if (!running) return;
  running.abort();
  running = undefined;
  cancelEngine();
}

export async function runJob(work: (job: Job) => Promise<void>): Promise<void> {
  abortJob();
  running = new AbortController();
  const { signal } = running;

  const step: Job['step'] = async (step, task, call) => {
    showActivity({ step, task });
    // Progress travels on a channel of its own, so a report can arrive after the result.
    let ended = false;
    const result = await call((progress) => {
      if (!ended && !signal.aborted) showActivity({ step, ...progress });
    }).finally(() => (ended = true));
    signal.throwIfAborted();
    return result;
  };

  try {
    await work({ signal, step });
  } catch (error) {
    if (!signal.aborted) notifyError(`Steplens failed at: ${useSession.getState().activity?.task}`, error);
  }
  if (signal.aborted) return;
  running = undefined;
  clearActivity();
}

/** Takes the file off the page, and leaves the running job alone. */
export function forgetFile(): void {
  clearHighlight();
  clearMarks();
  clearOverlays();
  clearSections();
  drawing.clear();
  resetVisibility();
  clearFileState();
}

export function closeFile(): void {
  abortJob();
  forgetFile();
  clearActivity();
}
