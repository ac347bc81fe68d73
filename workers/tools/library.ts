import type { OnProgress } from '../../src/protocol/model';
import type { OfferedSet, SchemaOffer } from '../../src/protocol/schemas';
import type { Entry, ImportRequest, OnWait, SaveRequest } from '../../src/protocol/tools/library';
import type { Session } from '../../src/session/session';
import { LibraryError } from '../../src/store';
import type { Comparison, ModelName, VersionName, WriteOptions, WriteTransaction } from '../../src/store';
import { helperPool } from '../helpers';
import { dropUnusedSchemas, library, lockProblem, writableLibrary } from '../library/browser-library';
import { importInto } from '../library/importing';
import { sourceOf } from '../schema-cache';
import type { ToolHost } from '../tool-host';

/** A shell may list thousands of faces, and the diff shows only the ends of what is the same. */
const LONGEST_TEXT = 100_000;

// Both by a handle that the page gives.
const fetched = new Map<number, Session>();
const transactions = new Map<number, WriteTransaction>();
let comparison: Comparison | undefined;

const writing = <T>(host: ToolHost, onWait: OnWait, onProgress: OnProgress, work: (o: WriteOptions) => Promise<T>) =>
  host.tasks.run(onProgress, (options) => work({ ...options, onWait: (model) => void onWait(model) }));

export async function list() {
  return { repositories: await library.list(), problem: lockProblem() };
}

export function fetchVersion(host: ToolHost, handle: number, name: VersionName, onProgress: OnProgress) {
  return host.tasks.run(onProgress, async (options) => {
    const info = (await library.find(name))?.versions.find(({ version }) => version === name.version);
    fetched.set(handle, await library.open(name, { ...options, pool: helperPool }));
    return info;
  });
}

export function fetchLocked(host: ToolHost, handle: number, name: ModelName, onWait: OnWait, onProgress: OnProgress) {
  return writing(host, onWait, onProgress, async (options) => {
    const transaction = await writableLibrary().beginWrite([name], { ...options, pool: helperPool });
    transactions.set(handle, transaction);
    fetched.set(handle, transaction.session(name));
    return (await library.find(name))?.versions.at(-1);
  });
}

export function show(host: ToolHost, handle: number, onProgress: OnProgress) {
  return host.tasks.run(onProgress, async () => {
    const session = fetched.get(handle);
    if (!session) throw new Error('The model is no longer at hand.');
    fetched.delete(handle);
    host.schemas.pin(session);
    host.replaceSession(session);
    return session.summary;
  });
}

export async function release(host: ToolHost, handle: number) {
  const transaction = transactions.get(handle);
  fetched.delete(handle);
  transactions.delete(handle);
  try {
    await transaction?.release();
  } catch {
    // It is being committed. If that is cancelled or fails, it still has to let go.
    await host.tasks.settled();
    await transaction?.release();
  }
}

export function save(
  host: ToolHost,
  name: ModelName,
  { comment, over, lock }: SaveRequest,
  offer: SchemaOffer,
  onWait: OnWait,
  onProgress: OnProgress,
) {
  return writing(host, onWait, onProgress, async (options) => {
    const session = host.session();
    await host.schemas.supply(session, offer, options);
    const held = lock === undefined ? undefined : transactions.get(lock);
    const transaction =
      held ?? (await writableLibrary().beginWrite([{ ...name, session }], { ...options, force: true }));
    try {
      const newest = (await library.find(name))?.versions.at(-1);
      if (!held && newest && newest.saved !== over) {
        const message = `Another tab has saved version ${newest.version} meanwhile. Your changes are still at hand.`;
        throw new LibraryError('conflict', message);
      }
      const [changed] = await transaction.commitAll({ comment, signal: options.signal });
      if (lock !== undefined) transactions.delete(lock);
      return { version: changed?.versions.at(-1) ?? newest, isNew: changed !== undefined };
    } finally {
      if (!held) await transaction.release();
    }
  });
}

export function importFile(
  host: ToolHost,
  name: ModelName,
  file: File,
  request: ImportRequest,
  offer: SchemaOffer,
  onWait: OnWait,
  onProgress: OnProgress,
) {
  return writing(host, onWait, onProgress, (options) => importInto(name, file, request, offer, options));
}

export function exportVersion(host: ToolHost, name: VersionName, onProgress: OnProgress) {
  return host.tasks.run(onProgress, async () => {
    const { bytes } = await library.export(name);
    return new File([bytes as Uint8Array<ArrayBuffer>], `${name.model}-v${name.version}.stp`, { type: 'model/step' });
  });
}

export function rename(host: ToolHost, from: Entry, to: Entry, onWait: OnWait, onProgress: OnProgress) {
  return writing(host, onWait, onProgress, (options) =>
    from.model === undefined
      ? writableLibrary().renameRepository(from.repository, to.repository, options)
      : writableLibrary().rename({ ...from, model: from.model }, { ...to, model: to.model ?? '' }, options),
  );
}

export function remove(host: ToolHost, { repository, model }: Entry, onWait: OnWait, onProgress: OnProgress) {
  return writing(host, onWait, onProgress, async (options) => {
    if (model === undefined) await writableLibrary().deleteRepository(repository, options);
    else await writableLibrary().delete({ repository, model }, options);
    await dropUnusedSchemas();
  });
}

export function compare(host: ToolHost, name: ModelName, from: number, to: number, onProgress: OnProgress) {
  return host.tasks.run(onProgress, async (options) => {
    const made = await library.compare({ ...name, version: from }, { ...name, version: to }, options);
    options.signal?.throwIfAborted();
    comparison = made;
    return { size: made.size, counts: made.counts, header: made.header, namesDiffer: made.namesDiffer };
  });
}

export const differences = (_host: ToolHost, first: number, max: number) =>
  comparison?.page(first, max, LONGEST_TEXT) ?? [];

export function endComparison(): void {
  comparison = undefined;
}

/** Editions share a name, so the text decides. */
export async function usersOf(_host: ToolHost, { schemas, files }: OfferedSet): Promise<ModelName[]> {
  // A library that cannot be read has its own copy of each schema all the same.
  const stored = await library.schemas().catch(() => []);
  const namesakes = stored.filter(
    ({ name, usedBy }) => usedBy.length > 0 && schemas.some((each) => each.name === name),
  );
  if (namesakes.length === 0) return [];
  const sources = await Promise.all(files.map((file) => sourceOf(file)));
  const users = [];
  for (const { id, usedBy } of namesakes) {
    const [own] = (await library.schema(id)).sources;
    if (sources.some(({ text }) => text.includes(own.text))) users.push(...usedBy);
  }
  return users;
}
