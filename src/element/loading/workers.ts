import { WorkerPool } from '../../embedding/worker-pool';
import LeanWorker from './lean-worker?worker&inline';
import type { CheckJob, Checked, FromWorker, News, PartFile, Read, ReadJob, ToWorker } from './messages';

export type Listeners = { readonly [Type in Exclude<keyof News, 'wanted'>]?: (value: News[Type]) => void } & {
  readonly wanted?: (files: News['wanted']) => Promise<readonly PartFile[]>;
};

const NO_WORKER =
  'The worker that reads it has stopped or could not start. A content security policy must allow "worker-src blob:".';

// The workers' code travels as text and starts from a blob: a bundler needs no setting to find it, and a page may not
// start a worker from another origin, such as a CDN.
const lean = new WorkerPool(
  () => 2,
  () => new LeanWorker({ name: 'steplens' }),
);
let full: WorkerPool | undefined;

async function fullPool(): Promise<WorkerPool> {
  const { default: FullWorker } = await import('./checks');
  return (full ??= new WorkerPool(
    () => 1,
    () => new FullWorker({ name: 'steplens checks' }),
  ));
}

/** Gives the last message of a job. */
function converse(worker: Worker, job: ToWorker, listeners: Listeners, signal: AbortSignal): Promise<FromWorker> {
  const listening = new AbortController();
  return new Promise<FromWorker>((resolve, reject) => {
    signal.throwIfAborted();
    async function hear(message: FromWorker): Promise<void> {
      const { type, value } = message;
      if (type === 'done' || type === 'failed') resolve(message);
      else if (type === 'wanted') worker.postMessage({ type: 'parts', value: await listeners.wanted?.(value) });
      else listeners[type]?.(value as never);
    }
    worker.onmessage = ({ data }) => hear(data).catch(reject);
    worker.onerror = ({ message }) => reject(new Error(message || NO_WORKER));
    signal.addEventListener('abort', () => reject(signal.reason), { signal: listening.signal });
    worker.postMessage(job);
  }).finally(() => listening.abort());
}

async function run<Result>(
  pool: WorkerPool,
  job: ToWorker,
  listeners: Listeners,
  signal: AbortSignal,
): Promise<Result> {
  const { type, value } = await pool.run((worker) => converse(worker, job, listeners, signal), signal);
  if (type === 'failed') throw new Error(value);
  return value as Result;
}

export async function readInWorker(value: ReadJob, listeners: Listeners, signal: AbortSignal): Promise<Read> {
  const job = { type: 'read', value } as const;
  return (await run<Read | undefined>(lean, job, listeners, signal)) ?? run(await fullPool(), job, listeners, signal);
}

export async function checkInWorker(value: CheckJob, listeners: Listeners, signal: AbortSignal): Promise<Checked> {
  return run(await fullPool(), { type: 'check', value }, listeners, signal);
}

export function endIdleWorkers(): void {
  lean.endIdle();
  full?.endIdle();
}
