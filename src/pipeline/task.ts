import type { Work } from '../check/check';
import type { TaskOptions } from './view-data';

/** How long work may hold its thread before messages, such as a cancel, get their turn. */
const SLICE_MS = 40;

const pause = () => new Promise((resolve) => setTimeout(resolve));

/** Drives work to its end, reporting progress and stopping if the signal says so. */
export async function runTask<Result>(
  task: string,
  work: Work<Result>,
  { signal, onProgress }: TaskOptions = {},
): Promise<Result> {
  let sliceEnd = 0;
  let reached = 0;
  for (;;) {
    if ((signal || onProgress) && performance.now() >= sliceEnd) {
      onProgress?.({ task, fraction: reached });
      await pause();
      signal?.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    }
    const step = work.next();
    if (step.done) return step.value;
    reached = Math.max(reached, step.value);
  }
}
