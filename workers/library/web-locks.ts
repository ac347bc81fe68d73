import type { Locks, Release } from '../../src/store/adapters';

const PREFIX = 'steplens-library ';

/** Nothing if `ifAvailable` is set and the lock is taken. */
function request(name: string, options: LockOptions): Promise<Release | undefined> {
  return new Promise((resolve, reject) => {
    const ended = navigator.locks.request(PREFIX + name, options, (lock) =>
      lock ? new Promise<void>((free) => resolve(async () => (free(), await ended))) : resolve(undefined),
    );
    ended.catch(reject);
  });
}

/** Shared by all tabs of this origin. The browser frees the locks of a tab that closes or crashes. */
export const webLocks: Locks = {
  async acquire(name, { signal, onWait } = {}) {
    signal?.throwIfAborted();
    const atOnce = await request(name, { ifAvailable: true });
    if (atOnce) return atOnce;
    onWait?.();
    return (await request(name, { signal })) as Release;
  },
};
