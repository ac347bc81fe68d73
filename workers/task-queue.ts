import type { Progress, TaskOptions } from '../src/session/view-data';

/** Faster reports would only keep the page busy. */
const REPORT_INTERVAL_MS = 80;

/** Runs tasks one after another, so that a cancelled task has let go of the session before the next starts. */
export class TaskQueue {
  #last: Promise<unknown> = Promise.resolve();
  #controller = new AbortController();
  readonly #unused = new AbortController();

  /** Aborts when there is real work to do. */
  get untilFirstTask(): AbortSignal {
    return this.#unused.signal;
  }

  run<T>(onProgress: (progress: Progress) => unknown, task: (options: TaskOptions) => Promise<T>): Promise<T> {
    this.#unused.abort();
    const { signal } = this.#controller;
    let reportedAt = -Infinity;
    const report = (progress: Progress): void => {
      if (performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
      reportedAt = performance.now();
      onProgress(progress);
    };
    const result = this.#last.then(() => {
      signal.throwIfAborted();
      return task({ signal, onProgress: report });
    });
    this.#last = Promise.allSettled([result]).then(() => undefined);
    return result;
  }

  settled(): Promise<unknown> {
    return this.#last;
  }

  /** Aborts the running task and those that wait. */
  cancel(): void {
    this.#controller.abort(new Error('Cancelled.'));
    this.#controller = new AbortController();
  }
}
