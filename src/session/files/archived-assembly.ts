import type { FileSet } from '../../scene/part-files';
import { unpacking } from '../../scene/read-model';
import type { ReadOptions } from '../../scene/read-options';
import { onlyRoot } from '../../scene/root-file';
import { unpack } from '../../scene/unpack';
import { runTask } from '../task';
import type { TaskOptions } from '../view-data';
import { groupModels } from './root-file';

/** The model that some bytes hold, and its part files if they are a zip of a whole assembly. */
export async function modelIn(
  name: string,
  bytes: Uint8Array,
  options: TaskOptions & ReadOptions,
): Promise<{ bytes: Uint8Array; parts?: FileSet }> {
  const files = new Map(await runTask('Unpacking', unpacking(unpack(name, bytes)), options));
  const setOf = (paths: string[]): FileSet => ({ paths, read: async (path) => files.get(path) as Uint8Array });
  const root = onlyRoot(await groupModels(setOf([...files.keys()]), options));
  const parts = [...files.keys()].filter((path) => path !== root);
  return { bytes: files.get(root) as Uint8Array, parts: parts.length > 0 ? setOf(parts) : undefined };
}
