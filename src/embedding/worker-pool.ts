/** A worker that has run is faster at the next file, but holds on to its memory. */
const IDLE_MS = 10_000;

/** A few workers that take jobs in turn, however many loaders or elements a page has. */
export class WorkerPool {
  /** With the timers that end them. */
  private readonly idle = new Map<Worker, ReturnType<typeof setTimeout>>();
  private busy = 0;
  private readonly queue = new Set<() => void>();

  constructor(
    private readonly most: () => number,
    private readonly start: () => Worker,
  ) {}

  /** Lends a worker to the job when one is free. If the job rejects, as when it is cancelled, the worker is ended. */
  async run<Result>(job: (worker: Worker) => Promise<Result>, signal: AbortSignal): Promise<Result> {
    await this.takeTurn(signal);
    let worker: Worker | undefined;
    try {
      const [taken = this.start()] = this.idle.keys();
      this.wake((worker = taken));
      const result = await job(taken);
      taken.onmessage = taken.onerror = null;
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

  endIdle(): void {
    for (const worker of this.idle.keys()) this.end(worker);
  }

  private async takeTurn(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.busy < this.most()) {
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

  private wake(worker: Worker): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }

  private end(worker: Worker): void {
    this.wake(worker);
    worker.terminate();
  }
}
