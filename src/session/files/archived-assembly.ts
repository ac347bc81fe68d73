import { finding } from '../../check/finding';
import { UNREADABLE } from '../../check/input';
import { listed } from '../../check/schema/wording';
import type { TaskOptions } from '../view-data';
import type { FileSet } from './part-files';
import type { ReadOptions } from './read-options';
import { findRoots } from './root-file';
import { UnreadableFile, unpacking } from './source-file';
import { unpack } from './unpack';

/** The model that some bytes hold, and its part files if they are a zip of a whole assembly. */
export async function modelIn(
  name: string,
  bytes: Uint8Array,
  options: TaskOptions & ReadOptions,
): Promise<{ bytes: Uint8Array; parts?: FileSet }> {
  const files = new Map(await unpacking(unpack(name, bytes), options));
  const setOf = (paths: string[]): FileSet => ({ paths, read: async (path) => files.get(path) as Uint8Array });
  const [root, ...others] = await findRoots(setOf([...files.keys()]), options);
  if (others.length > 0) {
    const message = `The archive holds ${others.length + 1} separate models: ${listed([root, ...others], 'and')}. Unpack it and name those that you want.`;
    throw new UnreadableFile(finding(UNREADABLE, message, []));
  }
  const parts = [...files.keys()].filter((path) => path !== root);
  return { bytes: files.get(root) as Uint8Array, parts: parts.length > 0 ? setOf(parts) : undefined };
}
