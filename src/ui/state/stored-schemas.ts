import { openDB } from 'idb';
import type { IDBPDatabase } from 'idb';
import type { ReadSet } from '../../protocol/schemas';

const DATABASE = 'steplens';
const STORE = 'schemas';
const FORMAT = 1;

export interface StoredSet extends ReadSet {
  readonly id: string;
  /** In milliseconds since 1970. */
  readonly addedAt: number;
}

/** The database is open only while in use, so that no tab can block another's upgrade. */
async function inDatabase<T>(act: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  const database = await openDB(DATABASE, 1, { upgrade: (made) => made.createObjectStore(STORE, { keyPath: 'id' }) });
  try {
    return await act(database);
  } finally {
    database.close();
  }
}

/** Storage that is blocked reads as empty. Records of another format are passed over, and left for their owner. */
export async function loadSets(): Promise<StoredSet[]> {
  const records = await inDatabase((database) => database.getAll(STORE)).catch(() => []);
  return records.filter(({ format, files, schemas }) => format === FORMAT && files?.length > 0 && schemas?.length > 0);
}

/** Returns why the browser did not keep it, if it did not. */
export async function saveSet(set: StoredSet): Promise<string | undefined> {
  try {
    await inDatabase((database) => database.put(STORE, { format: FORMAT, ...set }));
    return undefined;
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
    return isFull ? 'The storage of this browser is full.' : 'This browser does not let Steplens store data.';
  }
}

export function deleteSet(id: string): Promise<void> {
  return inDatabase((database) => database.delete(STORE, id));
}
