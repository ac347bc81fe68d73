import { serveBatches } from '../src/session/threads/helper';
import { Pool } from '../src/session/threads/pool';
import type { StartHelper } from '../src/session/threads/pool';
import { poolSettingsFor } from '../src/session/threads/thread-count';
import { warmUp } from './warm-up';

// Helpers run the model worker's own script under another name, so the page fetches nothing more for them.

const NAME = 'helper';
const SETTINGS = poolSettingsFor(navigator.hardwareConcurrency);
/** Where a file of this size gets no helper, warming one up would only take a core from the model worker. */
const ORDINARY_BYTES = 5e6;
/** Fewer than the model worker's, since there may be seven helpers. */
const WARM_UP_ROUNDS = 10;

export const isHelper = self.name === NAME;

export function serveAsHelper(): void {
  const receive = serveBatches((message, transfer) => self.postMessage(message, { transfer }));
  const idle = new AbortController();
  self.addEventListener('message', ({ data }) => {
    idle.abort();
    receive(data);
  });
  if (SETTINGS.helpersFor?.(ORDINARY_BYTES)) void warmUp(WARM_UP_ROUNDS, idle.signal);
}

const startHelper: StartHelper = (onMessage, onLost) => {
  const worker = new Worker(self.location.href, { type: 'module', name: NAME });
  worker.addEventListener('message', ({ data }) => onMessage(data));
  worker.addEventListener('messageerror', onLost);
  worker.addEventListener('error', (event) => {
    // Left alone, it would go on to the page as an error of the model worker.
    event.preventDefault();
    onLost();
  });
  return { post: (message, transfer) => worker.postMessage(message, transfer), close: () => worker.terminate() };
};

export const helperPool = new Pool(startHelper, SETTINGS);
