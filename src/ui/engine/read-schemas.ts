import { wrap } from 'comlink';
import type { SchemaWorker } from '../../protocol/schemas';

/** In a worker of its own, so that the model's worker goes on meshing, and the compiler's memory goes when it ends. */
export const readSchemas: SchemaWorker['read'] = async (files, compile) => {
  const worker = new Worker(new URL('../../../workers/schemas.ts', import.meta.url), { type: 'module' });
  const lost = new Promise<never>((_, reject) => {
    worker.addEventListener('error', ({ message }) =>
      reject(new Error(message || 'The compiler could not be loaded.')),
    );
    worker.addEventListener('messageerror', () => reject(new Error('Out of memory.')));
  });
  try {
    return await Promise.race([wrap<SchemaWorker>(worker).read(files, compile), lost]);
  } finally {
    worker.terminate();
  }
};
