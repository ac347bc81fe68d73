import type { Work } from '../base/work';
import type { TaskOptions } from './view-data';

/** How long work may hold its thread before messages get their turn: a cancel, or a helper that asks for more. */
const SLICE_MS = 12;
/** Progress is for people. */
const REPORT_MS = 40;

/** Lets waiting messages through. A timer would do, but is held back for 1 to 4 ms each time. */
const pause: () => Promise<void> =
  'setImmediate' in globalThis ? () => new Promise((resolve) => setImmediate(resolve)) : pauseByMessage();

function pauseByMessage(): () => Promise<void> {
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();
  return () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      port2.postMessage(0);
    });
}

/** Since the last pause, by all tasks: many short ones in a row must let messages through too. */
let heldMs = 0;

/** Drives work to its end, reporting progress and stopping if the signal says so. */
export async function runTask<Result>(
  task: string,
  work: Work<Result>,
  { signal, onProgress }: TaskOptions = {},
): Promise<Result> {
  let reached = 0;
  let reportedAt = -Infinity;
  for (;;) {
    const start = performance.now();
    if (start - reportedAt >= REPORT_MS) {
      reportedAt = start;
      onProgress?.({ task, fraction: reached });
    }
    signal?.throwIfAborted();
    const sliceEnd = start + SLICE_MS - heldMs;
    do {
      const step = work.next();
      if (step.done) {
        heldMs += performance.now() - start;
        return step.value;
      }
      reached = Math.max(reached, step.value);
    } while (performance.now() < sliceEnd);
    await pause();
    heldMs = 0;
  }
}
