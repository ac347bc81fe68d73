// What a library needs from its host: a place for bytes, and locks.

/** The key of the one record that is ever overwritten. Every other key is the SHA-256 of its record, in hex. */
export const CATALOGUE_KEY = 'catalogue';

/** What one commit writes to a store and removes from it. */
export interface StoreChange {
  /** Goes under `CATALOGUE_KEY`. */
  readonly catalogue: Uint8Array;
  /** A key that is there already names a damaged record, which this one replaces. */
  readonly add: ReadonlyMap<string, Uint8Array>;
  readonly remove: readonly string[];
}

/** Records by key. It throws its host's own errors; the library puts them into words. */
export interface Store {
  /** Sees only what is committed. The caller owns the bytes. */
  read(key: string): Promise<Uint8Array | undefined>;
  /** All of it or none, even if the process dies. The library holds a lock, so two commits never overlap. */
  commit(change: StoreChange): Promise<void>;
}

/** The options of `Locks.acquire`. */
export interface LockOptions {
  /** Aborting ends the wait, and rejects with the signal's reason. It does not free a lock that is held. */
  readonly signal?: AbortSignal;
  /** Called once, and only if another holds the lock. */
  readonly onWait?: () => void;
}

/** Frees a lock. */
export type Release = () => void | Promise<void>;

/** Exclusive locks, shared by all who use one store. A holder that dies must lose its locks. Names are short and ASCII. */
export interface Locks {
  acquire(name: string, options?: LockOptions): Promise<Release>;
}
