import { WorkerPool } from '../embedding/worker-pool';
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
  private readonly workers = new WorkerPool(
    () => Math.min(MOST_WORKERS, Math.max(2, (navigator.hardwareConcurrency || 0) - 1)),
    () => this.startWorker(),
  );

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
    this.workers.endIdle();
  }

  private inWorker<Result>(job: Job<Result>): Promise<Result> {
    return this.workers.run((worker) => job.talk((request) => askWorker(worker, request, job)), job.signal);
  }

  private startWorker(): Worker {
    try {
      const text = () => `'use strict';(${this.make})().serve(self)`;
      this.script ??= URL.createObjectURL(new Blob([text()], { type: 'text/javascript' }));
      return new Worker(this.script, { name: 'steplens' });
    } catch (error) {
      throw new WorkerFailure((error as Error).message);
    }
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
