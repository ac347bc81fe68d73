import type { Socket } from 'node:net';
import type { LockOptions, Locks, Release } from '../../store/adapters';
import { CLAIM_NAME, makeClaim, watchClaim } from './claim';

const fs = process.getBuiltinModule('node:fs').promises;
const path = process.getBuiltinModule('node:path');

/** Two who claim at once both step back, for a random time up to this. It doubles for each round lost. */
const FIRST_PAUSE_MS = 4;
const LONGEST_PAUSE_MS = 200;

function untilClosed(socket: Socket, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (socket.destroyed || signal?.aborted) return resolve();
    const done = () => (signal?.removeEventListener('abort', done), resolve());
    socket.on('close', done);
    signal?.addEventListener('abort', done);
  });
}

/**
 * Locks among the processes of one machine. Each first makes its claim and then looks for others, so of two at least
 * one sees the other. Whoever sees none has the lock. No name is used twice, so removing a dead claim can harm no live one.
 */
export class FolderLocks implements Locks {
  private isSwept = false;

  constructor(private readonly folder: string) {}

  async acquire(name: string, { signal, onWait }: LockOptions = {}): Promise<Release> {
    await fs.mkdir(this.folder, { recursive: true });
    await this.sweep();
    for (let round = 0; ; round++) {
      signal?.throwIfAborted();
      const claim = await makeClaim(this.folder, name);
      let rival;
      try {
        rival = await this.findRival(name, claim.file);
      } catch (error) {
        await claim.withdraw();
        throw error;
      }
      if (!rival) return claim.withdraw;
      try {
        await claim.withdraw();
        if (round === 0) onWait?.();
        await untilClosed(rival, signal);
      } finally {
        rival.destroy();
      }
      signal?.throwIfAborted();
      const pause = Math.random() * Math.min(FIRST_PAUSE_MS * 2 ** round, LONGEST_PAUSE_MS);
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }

  private async claims(prefix = ''): Promise<string[]> {
    const names = (await fs.readdir(this.folder)).filter((name) => name.startsWith(prefix) && CLAIM_NAME.test(name));
    return names.map((name) => path.join(this.folder, name));
  }

  private async findRival(name: string, own: string): Promise<Socket | undefined> {
    for (const file of await this.claims(`${name}.`)) {
      const rival = file !== own && (await watchClaim(file));
      if (rival) return rival;
    }
    return undefined;
  }

  /** Removes what dead processes have left of any lock. */
  private async sweep(): Promise<void> {
    if (this.isSwept) return;
    this.isSwept = true;
    for (const file of await this.claims()) (await watchClaim(file).catch(() => undefined))?.destroy();
  }
}
