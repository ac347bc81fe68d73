import { CATALOGUE_KEY } from './adapters';
import type { LockOptions, Locks, Release, Store, StoreChange } from './adapters';

/** A store that lasts as long as the object does. */
export class MemoryStore implements Store {
  readonly records = new Map<string, Uint8Array>();

  async read(key: string): Promise<Uint8Array | undefined> {
    return this.records.get(key)?.slice();
  }

  async commit({ catalogue, add, remove }: StoreChange): Promise<void> {
    for (const [key, bytes] of add) this.records.set(key, new Uint8Array(bytes));
    this.records.set(CATALOGUE_KEY, catalogue);
    for (const key of remove) this.records.delete(key);
  }
}

/** Locks among those who share the object, granted in the order of asking. */
export class MemoryLocks implements Locks {
  /** Of each lock that is held: those who wait for it. */
  private readonly queues = new Map<string, Set<() => void>>();

  async acquire(name: string, { signal, onWait }: LockOptions = {}): Promise<Release> {
    signal?.throwIfAborted();
    const queue = this.queues.get(name) ?? new Set();
    if (!this.queues.has(name)) this.queues.set(name, queue);
    else {
      await new Promise<void>((resolve, reject) => {
        const giveUp = () => queue.delete(resolve) && reject(signal?.reason);
        queue.add(resolve);
        signal?.addEventListener('abort', giveUp, { once: true });
        onWait?.();
      });
    }
    return () => {
      const [next] = queue;
      if (queue.delete(next)) next();
      else this.queues.delete(name);
    };
  }
}
