import type { FileSet } from '../../scene/part-files';
import type { ReadOptions } from '../../scene/read-options';
import { modelsAmong, partFileNames } from '../../scene/root-file';
import type { ModelPaths } from '../../scene/root-file';
import type { TaskOptions } from '../view-data';

export type { ModelPaths };

/** The models in a set, in the order of `modelsAmong`. */
export async function groupModels(files: FileSet, options: TaskOptions & ReadOptions = {}): Promise<ModelPaths[]> {
  const { paths } = files;
  if (paths.length < 2) return paths.map((path) => [path]);
  const names = new Map<string, string[]>();
  for (const [index, path] of paths.entries()) {
    options.onProgress?.({ task: 'Looking for the assembly', fraction: index / paths.length });
    try {
      names.set(path, partFileNames(await files.read(path), options));
    } catch {
      // A file that cannot be had must not cost the others. Whoever opens it is told.
      names.set(path, []);
    }
    options.signal?.throwIfAborted();
  }
  return modelsAmong(names);
}

export async function findRoots(files: FileSet, options?: TaskOptions & ReadOptions): Promise<string[]> {
  return (await groupModels(files, options)).map(([root]) => root);
}
