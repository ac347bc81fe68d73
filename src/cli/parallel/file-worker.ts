import type { ChildProcess } from 'node:child_process';
import type { Examined } from '../examine';
import type { Order, WorkerSetup } from './examiner';

/** The build puts the worker's script beside every other. */
const SCRIPT = 'file-worker.js';
/** Characters of a worker's standard error that are kept, to tell why it died. */
const LAST_WORDS = 20_000;

/** A process that examines one file at a time. A thread would not do: V8 can end a whole process for lack of memory. */
export class FileWorker {
  isAlive = true;
  private readonly child: ChildProcess;
  private lastWords = '';
  private settle?: (answer: Examined | string) => void;

  /** Throws if the system has no process to spare. */
  constructor(setup: WorkerSetup) {
    const { fork } = process.getBuiltinModule('node:child_process');
    this.child = fork(new URL(SCRIPT, import.meta.url), {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    // A failure to send is followed by `close`, which says more.
    this.child.on('error', () => this.close());
    if (this.child.pid === undefined) throw new Error('No process could be started.');
    this.child.stderr?.on('data', (text) => (this.lastWords = (this.lastWords + text).slice(-LAST_WORDS)));
    this.child.on('message', (examined: Examined) => this.settle?.(examined));
    this.child.on('close', (status, signal) => {
      this.isAlive = false;
      this.settle?.(this.causeOfDeath(status, signal));
    });
    this.child.send(setup);
  }

  /** If the process dies, the answer is the cause. */
  examine(order: Order): Promise<Examined | string> {
    return new Promise((resolve) => {
      this.settle = resolve;
      this.child.send(order);
    });
  }

  close(): void {
    if (!this.isAlive) return;
    this.isAlive = false;
    this.child.kill();
  }

  private causeOfDeath(status: number | null, signal: string | null): string {
    if (/out of memory|allocation failed/i.test(this.lastWords)) return 'ran out of memory';
    if (signal === 'SIGKILL') return 'was killed, perhaps for lack of memory';
    return signal ? `was ended by ${signal}` : `ended with status ${status}`;
  }
}
