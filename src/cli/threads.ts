import { availableParallelism } from 'node:os';
import { numberRule } from '../base/arguments';
import { Pool } from '../session/threads/pool';
import type { StartHelper } from '../session/threads/pool';
import { poolSettingsFor } from '../session/threads/thread-count';

/** The build puts the helper's script beside every other. */
const SCRIPT = 'helper.js';

/**
 * V8 lets a heap grow the further between collections the higher its limit is, and a helper keeps little alive. One
 * that meets a body too large for this dies, and the calling thread does that body.
 */
const HEAP = { maxOldGenerationSizeMb: 1000, maxYoungGenerationSizeMb: 24 };

const startThread: StartHelper = (onMessage, onLost) => {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  // Flags meant for the caller's script, such as --input-type, would stop this one from loading.
  const worker = new Worker(new URL(SCRIPT, import.meta.url), { execArgv: [], resourceLimits: HEAP });
  worker.on('message', onMessage).on('messageerror', onLost).on('error', onLost).on('exit', onLost);
  worker.unref();
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    close: () => void worker.terminate(),
  };
};

/**
 * A pool of worker threads for `Session.open`. `threads` counts the calling one. Left out, it goes by the size of the
 * file, up to one for each core. Idle threads do not keep the process alive.
 */
export function threadPool(threads?: number): Pool {
  if (threads === undefined) return poolFor(availableParallelism());
  numberRule('a number of threads', Number.isFinite)(threads, 'threadPool: threads');
  return new Pool(startThread, { helpers: Math.max(0, threads - 1) });
}

/** The number of threads goes by the size of each file, up to so many cores. */
export const poolFor = (cores: number): Pool => new Pool(startThread, poolSettingsFor(cores));
