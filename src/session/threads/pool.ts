import { checkThreadArguments } from '../arguments/threads';
import type { Batch, Outcome } from './batch';
import type { FromHelper, Post, ToHelper } from './messages';

/** The coordinator's end of a thread that runs `serveBatches`. */
export interface HelperLink {
  readonly post: Post<ToHelper>;
  /** Whether an answer is awaited. An idle helper must not keep a process alive. */
  setBusy?(busy: boolean): void;
  close(): void;
}

/** Starts a thread. It may throw, or call `onLost` at any later time. */
export type StartHelper = (onMessage: (message: FromHelper) => void, onLost: () => void) => HelperLink;

/** How many threads a `Pool` uses. */
export interface PoolSettings {
  /** Besides the calling thread, which works too. */
  readonly helpers: number;
  /** How many of them to use for a file of this size; all, if left out. */
  readonly helpersFor?: (bytes: number) => number;
  /** @deprecated Another name for `helpersFor`. */
  readonly repaidBy?: (bytes: number) => number;
}

/** The helpers that work on one file. */
export interface HelperGroup {
  readonly size: number;
  /** Nobody waits for a helper to start: it is given work once it has said that it is ready. */
  ready(): Helper[];
  /** Calls back whenever a helper may have room. Returns the function that ends this. */
  watch(listener: () => void): () => void;
}

/** Gets nothing if the helper could not do the batch. */
type Answer = (outcomes?: readonly Outcome[]) => void;

export class Helper {
  ready = false;
  lost = false;
  private readonly awaited = new Map<number, Answer>();
  private readonly link: HelperLink;
  private tickets = 0;

  constructor(
    start: StartHelper,
    private readonly onChange: () => void,
  ) {
    this.link = start(
      (message) => this.receive(message),
      () => this.close(),
    );
  }

  /** How many batches it has. */
  get load(): number {
    return this.awaited.size;
  }

  /** Returns a function that withdraws the batch; there is no answer after that. */
  send(batch: Batch, answer: Answer): () => void {
    const ticket = this.tickets++;
    const { bytes, ids, ends, typeNumbers } = batch.slice;
    this.link.post({ type: 'run', ticket, batch }, [bytes.buffer, ids.buffer, ends.buffer, typeNumbers.buffer]);
    this.awaited.set(ticket, answer);
    this.link.setBusy?.(true);
    return () => {
      if (this.settle(ticket)) this.link.post({ type: 'drop', ticket }, []);
    };
  }

  close(): void {
    if (this.lost) return;
    this.lost = true;
    this.ready = false;
    this.link.close();
    for (const ticket of [...this.awaited.keys()]) this.settle(ticket)?.();
  }

  private settle(ticket: number): Answer | undefined {
    const answer = this.awaited.get(ticket);
    this.awaited.delete(ticket);
    if (this.awaited.size === 0) this.link.setBusy?.(false);
    return answer;
  }

  private receive(message: FromHelper): void {
    if (this.lost) return;
    if (message.type === 'ready') this.ready = true;
    else this.settle(message.ticket)?.(message.outcomes);
    this.onChange();
  }
}

/** Threads that mesh and check bodies for any number of sessions. Results are the same with and without one. */
export class Pool {
  /** With gaps for those that could not be started. */
  private readonly helpers: (Helper | undefined)[] = [];
  private readonly listeners = new Set<() => void>();
  private closed = false;

  constructor(
    private readonly startHelper: StartHelper,
    private readonly settings: PoolSettings,
  ) {
    checkThreadArguments('new Pool', { startHelper, settings });
  }

  /** Starts helpers ahead of time. Otherwise each is started by the first file that is large enough. */
  start(count = this.settings.helpers): this {
    checkThreadArguments('Pool.start', { count });
    const notify = () => [...this.listeners].forEach((listener) => listener());
    while (!this.closed && this.helpers.length < count) {
      try {
        this.helpers.push(new Helper(this.startHelper, notify));
      } catch {
        this.helpers.push(undefined);
      }
    }
    return this;
  }

  /** @internal The helpers for so many bytes of STEP; none for a small file. */
  engage(bytes: number): HelperGroup | undefined {
    const { helpers, repaidBy, helpersFor = repaidBy } = this.settings;
    const count = Math.min(helpers, helpersFor?.(bytes) ?? helpers);
    const members = this.start(count)
      .helpers.slice(0, count)
      .flatMap((helper) => (helper && !helper.lost ? helper : []));
    if (members.length === 0) return undefined;
    return {
      size: members.length,
      ready: () => members.filter((helper) => helper.ready),
      watch: (listener) => {
        this.listeners.add(listener);
        return () => this.listeners.delete(listener);
      },
    };
  }

  /** Ends the threads. Sessions that use the pool go on without them. */
  close(): void {
    this.closed = true;
    for (const helper of this.helpers) helper?.close();
  }
}
