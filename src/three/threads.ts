import { runTask } from '../session/task';
import type { Engine, EngineMaker, Reply, Request } from './engine/messages';

export type Ask = (request: Request) => Promise<Reply>;

export interface Job<Result> {
  /** May be called again, if a worker fails. */
  readonly talk: (ask: Ask) => Promise<Result>;
  readonly signal: AbortSignal;
  readonly onProgress: (share: number) => void;
}

/** Each holds a file and a copy of the engine in memory. */
const MOST_WORKERS = 4;
/** A worker that has run is faster at the next file, but holds on to its memory. */
const IDLE_MS = 10_000;

class WorkerFailure extends Error {}

function askWorker(worker: Worker, request: Request, { signal, onProgress }: Job<unknown>): Promise<Reply> {
  const listening = new AbortController();
  return new Promise<Reply>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason), { signal: listening.signal });
    worker.onmessage = ({ data }: MessageEvent<Reply | number>) =>
      typeof data === 'number' ? onProgress(data) : resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new WorkerFailure(event.message));
    };
    // The bytes are copied and not moved: the caller or the cache may still want them.
    worker.postMessage(request);
  }).finally(() => listening.abort());
}

/**
 * Where one engine runs, for all loaders. A worker's script is the text of the engine's own function. So the engine is in
 * an app once, a bundler has no worker to find, the origin of the script does not matter, and the calling thread can
 * always do the work itself.
 */
export class Threads {
  private static readonly all = new Map<EngineMaker, Threads>();
  private local: Engine | undefined;
  private script: string | undefined;
  private canStart = typeof Worker !== 'undefined' && typeof location !== 'undefined';
  /** With the timers that end them. */
  private readonly idle = new Map<Worker, ReturnType<typeof setTimeout>>();
  private busy = 0;
  private readonly queue = new Set<() => void>();

  private constructor(private readonly make: EngineMaker) {}

  static of(make: EngineMaker): Threads {
    const threads = Threads.all.get(make) ?? new Threads(make);
    Threads.all.set(make, threads);
    return threads;
  }

  /** The engine in the calling thread. */
  get engine(): Engine {
    return (this.local ??= this.make());
  }

  async run<Result>(job: Job<Result>, wantsWorker: boolean): Promise<Result> {
    try {
      if (wantsWorker && this.canStart) return await this.inWorker(job);
    } catch (error) {
      if (!(error instanceof WorkerFailure)) throw error;
      this.giveUpWorkers(error.message);
    }
    const answer = this.engine.converse();
    const { signal, onProgress, talk } = job;
    return talk((request) =>
      runTask('', answer(request), { signal, onProgress: ({ fraction }) => onProgress(fraction) }),
    );
  }

  endIdleWorkers(): void {
    for (const worker of this.idle.keys()) this.end(worker);
  }

  private async inWorker<Result>(job: Job<Result>): Promise<Result> {
    await this.takeTurn(job.signal);
    let worker: Worker | undefined;
    try {
      const taken = (worker = this.takeWorker());
      const result = await job.talk((request) => askWorker(taken, request, job));
      taken.onmessage = null;
      this.idle.set(
        taken,
        setTimeout(() => this.end(taken), IDLE_MS),
      );
      return result;
    } catch (error) {
      if (worker) this.end(worker);
      throw error;
    } finally {
      this.passTurn();
    }
  }

  private async takeTurn(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.busy < Math.min(MOST_WORKERS, Math.max(2, (navigator.hardwareConcurrency || 0) - 1))) {
      this.busy++;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      this.queue.add(resolve);
      signal.addEventListener('abort', () => this.queue.delete(resolve) && reject(signal.reason));
    });
  }

  private passTurn(): void {
    const [next] = this.queue;
    if (this.queue.delete(next)) next();
    else this.busy--;
  }

  private takeWorker(): Worker {
    const [worker] = this.idle.keys();
    if (worker) {
      this.wake(worker);
      return worker;
    }
    try {
      const text = () => `'use strict';(${this.make})().serve(self)`;
      this.script ??= URL.createObjectURL(new Blob([text()], { type: 'text/javascript' }));
      return new Worker(this.script, { name: 'steplens' });
    } catch (error) {
      throw new WorkerFailure((error as Error).message);
    }
  }

  private wake(worker: Worker): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }

  private end(worker: Worker): void {
    this.wake(worker);
    worker.terminate();
  }

  private giveUpWorkers(why: string): void {
    if (!this.canStart) return;
    this.canStart = false;
    console.warn(
      `Steplens could not use a worker${why ? ` (${why})` : ''}, and reads on the main thread. ` +
        'A content security policy must allow "worker-src blob:", and a compiler must add no helpers to the package. ' +
        'The option worker: false ends this warning.',
    );
  }
}
