import { openDB } from 'idb';
import type { IDBPDatabase } from 'idb';
import { CATALOGUE_KEY } from '../../src/store/adapters';
import type { Store, StoreChange } from '../../src/store/adapters';

/** Not `steplens`, which holds the schemas: raising its version would shut out older releases. */
const DATABASE = 'steplens-library';
const RECORDS = 'records';

/** Nothing if there is none yet: looking must leave no trace. */
async function openExisting(): Promise<IDBPDatabase | undefined> {
  let isAbsent = false;
  try {
    return await openDB(DATABASE, undefined, {
      upgrade(_database, _from, _to, creation) {
        isAbsent = true;
        creation.done.catch(() => undefined);
        creation.abort();
      },
    });
  } catch (error) {
    if (isAbsent) return undefined;
    throw error;
  }
}

/** The library's records in IndexedDB. The database is open only while in use, so no tab blocks another's upgrade. */
export class DatabaseStore implements Store {
  constructor(private readonly onCommit: () => void) {}

  async read(key: string): Promise<Uint8Array | undefined> {
    const database = await openExisting();
    try {
      return await database?.get(RECORDS, key);
    } finally {
      database?.close();
    }
  }

  async commit({ catalogue, add, remove }: StoreChange): Promise<void> {
    const database = await openDB(DATABASE, undefined, { upgrade: (made) => made.createObjectStore(RECORDS) });
    try {
      const transaction = database.transaction(RECORDS, 'readwrite', { durability: 'strict' });
      const { store } = transaction;
      const requests: Promise<unknown>[] = [transaction.done];
      try {
        for (const [key, bytes] of add) requests.push(store.put(bytes, key));
        for (const key of remove) requests.push(store.delete(key));
        requests.push(store.put(catalogue, CATALOGUE_KEY));
      } catch (error) {
        // A request that is refused at once does not abort those before it.
        transaction.abort();
        await Promise.allSettled(requests);
        throw error;
      }
      const failure = (await Promise.allSettled(requests)).find((outcome) => outcome.status === 'rejected');
      // The requests only say that they were aborted; the transaction says why.
      if (failure) throw transaction.error ?? failure.reason;
    } finally {
      database.close();
    }
    this.onCommit();
  }
}
