import { serveBatches } from '../src/session/threads/helper';
import { Pool } from '../src/session/threads/pool';
import type { StartHelper } from '../src/session/threads/pool';
import { poolSettingsFor } from '../src/session/threads/thread-count';

// Helpers run the model worker's own script under another name, so the page fetches nothing more for them.

const NAME = 'helper';

export const isHelper = self.name === NAME;

export function serveAsHelper(): void {
  const receive = serveBatches((message, transfer) => self.postMessage(message, { transfer }));
  self.addEventListener('message', ({ data }) => receive(data));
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

export const helperPool = new Pool(startHelper, poolSettingsFor(navigator.hardwareConcurrency));
