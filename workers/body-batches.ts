import { transfer } from 'comlink';
import { buffersOfMesh } from '../src/mesh/body/body-mesh';
import type { BodyMesh } from '../src/mesh/body/body-mesh';

/** Each batch costs the page a frame, so bodies that come in quick succession travel together. */
const INTERVAL_MS = 200;

/** A small file is whole so soon that a picture of a part of it would only hold up the complete one. */
const SMALL_FILE = { bytes: 5_000_000, patienceMs: 700 };

/** Sends the bodies that `produce` makes, in batches; of a large file the first at once. Ends when all have arrived. */
export async function sendInBatches(
  fileBytes: number,
  produce: (onBody: (mesh: BodyMesh) => void) => Promise<void>,
  send: (bodies: BodyMesh[]) => unknown,
): Promise<void> {
  const waiting: BodyMesh[] = [];
  const deliveries: unknown[] = [];
  let dueAt = performance.now() + (fileBytes < SMALL_FILE.bytes ? SMALL_FILE.patienceMs : 0);

  function flush(): void {
    if (waiting.length === 0) return;
    const batch = waiting.splice(0);
    deliveries.push(send(transfer(batch, [...new Set(batch.flatMap(buffersOfMesh))])));
    dueAt = performance.now() + INTERVAL_MS;
  }
  const flushIfDue = () => performance.now() >= dueAt && flush();

  // The timer delivers bodies that would otherwise wait behind one that is slow to mesh.
  const timer = setInterval(flushIfDue, INTERVAL_MS / 2);
  try {
    await produce((mesh) => {
      waiting.push(mesh);
      flushIfDue();
    });
  } finally {
    clearInterval(timer);
    flush();
    await Promise.all(deliveries);
  }
}
