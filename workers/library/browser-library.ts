import { LIBRARY_CHANNEL } from '../../src/protocol/tools/library';
import { Library, LibraryError } from '../../src/store';
import { DatabaseStore } from './database';
import { webLocks } from './web-locks';

const channel = new BroadcastChannel(LIBRARY_CHANNEL);

export const library = new Library(new DatabaseStore(() => channel.postMessage('commit')), webLocks);

/** Without locks, two tabs could each undo the other's commit. */
export const lockProblem = (): string | undefined =>
  navigator.locks
    ? undefined
    : 'This browser has no Web Locks, which keep two tabs from writing at once. They need HTTPS or localhost.';

export function writableLibrary(): Library {
  const problem = lockProblem();
  if (problem) throw new LibraryError('storage-failed', problem);
  return library;
}

/** The page has no list of the library's own copies of schemas, so those that no model needs go by themselves. */
export async function dropUnusedSchemas(): Promise<void> {
  try {
    for (const { id, usedBy } of await library.schemas()) if (usedBy.length === 0) await library.deleteSchema(id);
  } catch (error) {
    // Another tab has taken it into use or deleted it, or the next delete will.
    if (!(error instanceof LibraryError)) throw error;
  }
}
