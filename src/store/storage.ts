import { CATALOGUE_KEY } from './adapters';
import type { LockOptions, Locks, Release, Store } from './adapters';
import { Catalogue, checkName } from './catalogue';
import { LibraryError, storageError } from './error';
import type { ModelName, WriteOptions } from './types';

export interface StoredRecord {
  readonly key: string;
  readonly bytes: Uint8Array;
}

export async function recordOf(bytes: Uint8Array): Promise<StoredRecord> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>));
  return { key: Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join(''), bytes };
}

export const jsonRecord = (value: unknown) => recordOf(new TextEncoder().encode(JSON.stringify(value)));

export const keyOf = ({ repository, model }: ModelName): string => JSON.stringify([repository, model]);

/** A store and its locks, in the library's terms and with the library's errors. */
export class Storage {
  constructor(
    private readonly store: Store,
    private readonly locks: Locks,
  ) {}

  async catalogue(): Promise<Catalogue> {
    const bytes = await this.read(CATALOGUE_KEY);
    return bytes ? Catalogue.parse(bytes) : new Catalogue();
  }

  /** Readers take no lock. If a writer has removed a record under one, it begins again with the new catalogue. */
  async reading<Result>(read: (catalogue: Catalogue) => Promise<Result>): Promise<Result> {
    for (;;) {
      const catalogue = await this.catalogue();
      try {
        return await read(catalogue);
      } catch (error) {
        if (!(error instanceof LibraryError && error.code === 'damaged')) throw error;
        const present = (await this.catalogue()).keys();
        if ([...catalogue.keys()].every((key) => present.has(key))) throw error;
      }
    }
  }

  /** `what` names the record for a message. */
  async record(key: string, what: string): Promise<Uint8Array> {
    const bytes = await this.read(key);
    if (bytes && (await recordOf(bytes)).key === key) return bytes;
    const fault = bytes ? 'has changed since it was saved' : 'is missing';
    throw new LibraryError('damaged', `The library is damaged: record ${key}, of ${what}, ${fault}.`);
  }

  async json<Content>(key: string, what: string): Promise<Content> {
    return JSON.parse(new TextDecoder().decode(await this.record(key, what)));
  }

  /**
   * One atomic commit of what `change` does to the catalogue, with those of `records` that it refers to and the store lacks.
   * The catalogue's lock comes after all others, and its holder waits for nothing.
   */
  async update<Result>(
    change: (catalogue: Catalogue) => Result,
    records: readonly StoredRecord[] = [],
    signal?: AbortSignal,
  ): Promise<Result> {
    await this.checkFormat();
    const release = await this.acquire(CATALOGUE_KEY, { signal });
    try {
      const catalogue = await this.catalogue();
      const before = catalogue.keys();
      const result = change(catalogue);
      const after = catalogue.keys();
      const add = new Map<string, Uint8Array>();
      for (const record of records) {
        // A new version must not come to rest on a record that has been damaged since it was stored.
        const isStored = before.has(record.key) && (await this.holds(record));
        if (after.has(record.key) && !isStored) add.set(record.key, record.bytes);
      }
      const remove = [...before].filter((key) => !after.has(key));
      signal?.throwIfAborted();
      try {
        await this.store.commit({ catalogue: catalogue.toBytes(), add, remove });
      } catch (error) {
        throw storageError(error, 'written');
      }
      return result;
    } finally {
      await release();
    }
  }

  /** Everybody takes models in the same order, so no two writers can wait for each other. */
  async lock(models: readonly ModelName[], { signal, onWait }: WriteOptions): Promise<Release> {
    for (const { repository, model } of models) {
      checkName(repository, 'repository');
      checkName(model, 'model');
    }
    await this.checkFormat();
    const held: Release[] = [];
    const releaseAll = async () => void (await Promise.all(held.splice(0).map((release) => release())));
    try {
      for (const key of [...new Set(models.map(keyOf))].sort()) {
        const [repository, model] = JSON.parse(key) as string[];
        const name = (await recordOf(new TextEncoder().encode(key))).key.slice(0, 20);
        held.push(await this.acquire(name, { signal, onWait: () => onWait?.({ repository, model }) }));
      }
    } catch (error) {
      await releaseAll();
      throw error;
    }
    return releaseAll;
  }

  /** A library of a newer format is refused before a lock leaves a trace in it. */
  private async checkFormat(): Promise<void> {
    await this.catalogue();
  }

  private async holds({ key }: StoredRecord): Promise<boolean> {
    const bytes = await this.read(key);
    return bytes !== undefined && (await recordOf(bytes)).key === key;
  }

  private async acquire(name: string, options: LockOptions): Promise<Release> {
    try {
      return await this.locks.acquire(name, options);
    } catch (error) {
      options.signal?.throwIfAborted();
      throw storageError(error, 'written');
    }
  }

  private async read(key: string): Promise<Uint8Array | undefined> {
    try {
      return await this.store.read(key);
    } catch (error) {
      throw storageError(error, 'read');
    }
  }
}
