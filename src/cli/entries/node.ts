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
