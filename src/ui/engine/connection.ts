import { proxy, wrap } from 'comlink';
import type { ModelWorker } from '../../protocol/model';

/** The worker has gone, and the open file with it. */
export class EngineLost extends Error {}

/** A cancelled task that has not stopped by then never will, and would block every later file. */
const CANCEL_PATIENCE_MS = 15_000;

type Method = keyof ModelWorker;
type Result<M extends Method> = Awaited<ReturnType<ModelWorker[M]>>;

class Connection {
  readonly #worker = new Worker(new URL('../../../workers/model.ts', import.meta.url), { type: 'module' });
  readonly #remote = wrap(this.#worker) as unknown as Record<Method, (...args: unknown[]) => Promise<unknown>>;
  /** Comlink leaves calls to a dead worker pending for ever. */
  readonly #pending = new Set<(error: Error) => void>();

  constructor() {
    this.#worker.addEventListener('error', (event) => this.#lose(event.message || 'its script could not be loaded'));
    this.#worker.addEventListener('messageerror', () => this.#lose('there was no memory for its answer'));
  }

  call(method: Method, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#pending.add(reject);
      const sent = args.map((arg) => (typeof arg === 'function' ? proxy(arg) : arg));
      const answer = this.#remote[method](...sent);
      answer.then(resolve, reject).finally(() => this.#pending.delete(reject));
    });
  }

  cancel(): void {
    const abandoned = [...this.#pending];
    void this.#remote.cancel();
    setTimeout(() => {
      if (abandoned.some((call) => this.#pending.has(call))) this.#lose('it no longer answers');
    }, CANCEL_PATIENCE_MS);
  }

  #lose(reason: string): void {
    this.#worker.terminate();
    connection = undefined;
    const error = new EngineLost(`The background worker stopped: ${reason.replace(/\.$/, '')}.`);
    onLost?.(error);
    for (const reject of this.#pending) reject(error);
    this.#pending.clear();
  }
}

let connection: Connection | undefined;
let onLost: ((error: EngineLost) => void) | undefined;

/** Starts the worker ahead of the first file. After a loss, the next call starts another. */
export function startEngine(listener: (error: EngineLost) => void): void {
  onLost = listener;
  connection ??= new Connection();
}

export function callEngine<M extends Method>(method: M, ...args: Parameters<ModelWorker[M]>): Promise<Result<M>> {
  connection ??= new Connection();
  return connection.call(method, args) as Promise<Result<M>>;
}

export function cancelEngine(): void {
  connection?.cancel();
}
