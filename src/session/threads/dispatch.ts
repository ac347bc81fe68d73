import type { Work } from '../../base/work';
import { Slicer } from '../../model/slice';
import type { Shapes } from '../../shape/shapes';
import { runTask } from '../task';
import type { TaskOptions } from '../view-data';
import { adoptOutcome, makeBatch } from './batch';
import type { Outcome } from './batch';
import { sizeOf } from './body-size';
import { runJob } from './jobs';
import type { Job, Kind, Results } from './jobs';
import type { Helper, HelperGroup } from './pool';

/** Bytes of STEP: some 100 ms of work. Against that a message costs nothing, and geometry still comes in a stream. */
const BATCH_SIZE = 400_000;
const MOST_JOBS = 256;
/** A helper has its next batch at hand while it works, since the coordinator may be too busy to answer at once. */
const IN_FLIGHT = 2;
/** Batches shrink towards the end, so that all threads finish together: each is this share of a thread's rest. */
const SHARE_OF_REST = 1 / 4;

interface Entry {
  readonly job: Job;
  readonly shapes: Shapes;
  readonly size: number;
  readonly onResult: (result: Results[Kind]) => void;
}

/** One round of jobs, shared between the calling thread and the helpers of a pool. Without one they run in order. */
export class Dispatch {
  /** Taken from the end. */
  private queue: Entry[] = [];
  /** For the calling thread only; taken from the end, and before the queue. */
  private readonly own: Entry[] = [];
  private readonly added: Entry[] = [];
  private readonly withdrawals = new Set<() => void>();
  private readonly slicers = new Map<Shapes, Slicer>();
  private readonly sizes = { total: 0, queued: 0, done: 0 };
  private failure: { readonly error: unknown } | undefined;
  private unwatch: (() => void) | undefined;
  private wake: (() => void) | undefined;
  private ended = false;

  constructor(
    private readonly group: HelperGroup | undefined,
    private readonly options: TaskOptions = {},
  ) {}

  /** May also be called from `onResult`. `share` is how much of the work on the whole body the job is. */
  add<K extends Kind>(shapes: Shapes, job: Job<K>, onResult: (result: Results[K]) => void, share = 1): void {
    // Flaws are reported in the order of the records, which must not depend on who is done first.
    shapes.recordOf(job.item);
    const size = share * (this.group ? sizeOf(shapes, job.item) : 1);
    this.added.push({ job, shapes, size, onResult: onResult as Entry['onResult'] });
    this.sizes.total += size;
  }

  /** The same, for a job that the calling thread does next: it holds what the job needs. */
  addOwn<K extends Kind>(shapes: Shapes, job: Job<K>, onResult: (result: Results[K]) => void, share: number): void {
    this.add(shapes, job, onResult, share);
    this.own.push(...this.added.splice(-1));
  }

  /** Sets the helpers to work while the calling thread has something else to do. `finish` or `end` must follow. */
  start(): void {
    if (!this.unwatch) {
      this.unwatch = this.group?.watch(() => this.feed());
      this.options.signal?.addEventListener('abort', this.end);
    }
    this.feed();
  }

  /** Works on the jobs too, until all have their results. */
  async finish(task: string): Promise<void> {
    const { signal, onProgress } = this.options;
    let reached = 0;
    const report = ({ fraction }: { fraction: number }) =>
      onProgress?.({
        task,
        fraction: (reached = Math.max(reached, fraction, this.sizes.done / (this.sizes.total || 1))),
      });
    try {
      if (this.group && !this.unwatch) this.reserve(this.group.size + 1);
      this.start();
      for (;;) {
        await runTask(task, this.work(), { signal, onProgress: report });
        if (this.failure) throw this.failure.error;
        signal?.throwIfAborted();
        if (this.own.length + this.queue.length + this.added.length > 0) continue;
        if (this.withdrawals.size === 0) return;
        await new Promise<void>((resolve) => (this.wake = resolve));
      }
    } finally {
      this.end();
    }
  }

  /** Drops whatever is not done. */
  readonly end = (): void => {
    this.ended = true;
    this.unwatch?.();
    this.options.signal?.removeEventListener('abort', this.end);
    for (const withdraw of this.withdrawals) withdraw();
    this.withdrawals.clear();
    this.wake?.();
  };

  /**
   * The calling thread begins with a small job, so that there is soon something to show, and then takes the largest,
   * which it need not copy.
   */
  private reserve(threads: number): void {
    this.enqueue();
    this.own.push(...this.queue.splice(-1));
    const small = this.queue.findLastIndex(({ size }) => size <= BATCH_SIZE / 4);
    // Of a few large jobs, each belongs with a thread of its own.
    if (small >= 0 || this.queue.length > IN_FLIGHT * threads)
      this.own.push(...this.queue.splice(Math.max(small, 0), 1));
    for (const { size } of this.own) this.sizes.queued -= size;
  }

  private enqueue(): void {
    if (this.added.length === 0) return;
    for (const { size } of this.added) this.sizes.queued += size;
    this.queue = this.added.splice(0).reverse().concat(this.queue);
    if (this.group) this.queue.sort((a, b) => a.size - b.size);
  }

  private take(): Entry | undefined {
    const entry = this.queue.pop();
    this.sizes.queued -= entry?.size ?? 0;
    return entry;
  }

  private *work(): Work {
    const { sizes } = this;
    while (!this.ended) {
      this.enqueue();
      const entry = this.own.pop() ?? this.take();
      if (!entry) return;
      this.feed();
      const { job, shapes, size, onResult } = entry;
      const work = runJob(job, { shapes, styled: shapes });
      let step = work.next();
      for (; !step.done; step = work.next()) yield (sizes.done + step.value * size) / sizes.total;
      if (this.ended) return;
      sizes.done += size;
      onResult(step.value);
      yield sizes.done / sizes.total;
    }
  }

  private feed(): void {
    if (!this.group || this.ended) return;
    this.enqueue();
    const helpers = this.group.ready();
    for (let load = 0; load < IN_FLIGHT; load++) {
      for (const helper of helpers) {
        const next = this.queue.at(-1);
        if (!next || helper.load > load) continue;
        const rest = this.sizes.queued / (this.group.size + 1);
        // A job that waits behind another must not be one that an idle thread will soon be missing.
        if (load === 0 || next.size <= rest / 2) this.send(helper, this.gather(next, SHARE_OF_REST * rest));
      }
    }
  }

  private gather({ shapes }: Entry, wanted: number): Entry[] {
    const entries: Entry[] = [];
    let room = Math.min(BATCH_SIZE, wanted);
    for (let next = this.queue.at(-1); next?.shapes === shapes; next = this.queue.at(-1)) {
      if (entries.length === MOST_JOBS || (entries.length > 0 && next.size > room)) break;
      this.take();
      entries.push(next);
      room -= next.size;
    }
    return entries;
  }

  private send(helper: Helper, entries: readonly Entry[]): void {
    const { shapes } = entries[0];
    try {
      const slicer = this.slicers.get(shapes) ?? new Slicer(shapes.model);
      // One at a time: an assembly may have thousands of files.
      this.slicers.clear();
      this.slicers.set(shapes, slicer);
      const jobs = entries.map(({ job }) => job);
      const withdraw = helper.send(makeBatch(jobs, shapes, slicer), (outcomes) => {
        this.withdrawals.delete(withdraw);
        this.receive(entries, outcomes);
      });
      this.withdrawals.add(withdraw);
    } catch {
      // There is no memory for the copy, or an edit has no text. Neither stops the calling thread.
      this.receive(entries, undefined);
    }
  }

  private receive(entries: readonly Entry[], outcomes: readonly Outcome[] | undefined): void {
    try {
      if (!outcomes) this.own.unshift(...entries);
      for (const [i, outcome] of (outcomes ?? []).entries()) {
        if (this.ended) break;
        const { job, shapes, size, onResult } = entries[i];
        adoptOutcome(outcome, job.item, shapes);
        this.sizes.done += size;
        onResult(outcome.result);
      }
    } catch (error) {
      this.failure = { error };
      this.end();
    }
    this.wake?.();
  }
}
