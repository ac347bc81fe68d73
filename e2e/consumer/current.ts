import { Session, runQuery } from 'steplens';
import type { Library, Pool } from 'steplens';
import { folderLibrary, threadPool } from 'steplens/node';

/** Each answer is true, given the damaged sample. */
export async function useCurrent(step: Uint8Array): Promise<Record<string, boolean>> {
  const pool: Pool = threadPool(2);
  const session = await Session.open('part.stp', step, { pool });
  const library: Library = await folderLibrary('models');
  return {
    checks: (await session.check({ level: 2, heuristics: false })).length > 0,
    defaults: (await session.check()).length > 0 && (await session.mesh()).length > 0,
    blobs: (await (await Session.open('part.stp', new Blob([step.slice()]))).check(2)).length > 0,
    queries: (await runQuery(session, { from: 'advanced_face' })).hits > 0,
    stores: (await library.list()).length === 0,
  };
}

// @ts-expect-error There is no such level. Were the declarations lost on the way, anything would pass.
export const misuse = (session: Session) => session.check({ level: 7, heuristics: false });
