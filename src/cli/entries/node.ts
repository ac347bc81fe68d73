// The library's entry for what needs Node: `steplens/node`.

import type * as Steplens from '../..';
import { TEXT } from '../../base/arguments';
import { limitInlining, loadEngine } from './load-engine';

export { threadPool } from '../threads';

let shortRun: typeof Steplens | undefined;

/**
 * The library as the command line has it, for a process that handles a file and ends: from saved bytecode, and with
 * V8's inlining limited for the whole process. Use it in place of `import 'steplens'`, not beside it.
 */
export function loadForShortRun(): typeof Steplens {
  shortRun = loadEngine().engine.library;
  limitInlining();
  return shortRun;
}

/**
 * The file at a path, for `checkStep`, `openStep` and the other calls that take a file. The part files of an assembly are
 * looked for in its folder and below, as on the command line.
 */
export async function fromPath(file: string | URL): Promise<Steplens.NamedFile> {
  if (!(file instanceof URL)) TEXT(file, 'fromPath: file');
  const path = process.getBuiltinModule('node:path');
  const given = file instanceof URL ? process.getBuiltinModule('node:url').fileURLToPath(file) : file;
  const place = path.resolve(given);
  const { folderFiles, readWithin, systemCause } = await import('../read-files');
  try {
    return { name: path.basename(place), bytes: readWithin(place), parts: folderFiles(path.dirname(place)) };
  } catch (cause) {
    throw new Error(`The file ${given} cannot be read: ${systemCause(cause)}.`, { cause });
  }
}

/**
 * The library of models in a folder, which the first write creates. Its sessions and errors are of the classes that
 * `loadForShortRun` gave if that was called before, and else of those in `steplens`.
 */
export async function folderLibrary(folder: string): Promise<Steplens.Library> {
  TEXT(folder, 'folderLibrary: folder');
  const path = process.getBuiltinModule('node:path');
  const root = path.resolve(folder);
  const { Library } = shortRun ?? (await import('../..'));
  const [{ FolderStore }, { FolderLocks }] = await Promise.all([import('../folder/store'), import('../folder/locks')]);
  const library = new Library(new FolderStore(root), new FolderLocks(path.join(root, 'locks')));
  // One that is damaged or of a newer format is refused here, and not at some later call.
  await library.list();
  return library;
}
