import { listed } from '../base/listed';
import { atOnce } from '../base/work';
import { finding } from '../check/finding';
import { UNREADABLE } from '../check/input';
import { Scene } from '../shape/assembly/scene';
import { Shapes } from '../shape/shapes';
import { matchPartFile } from './part-files';
import { UnreadableFile, readModel } from './read-model';
import type { ReadOptions } from './read-options';

/** The paths of a file that no other refers to, and of all that it takes in. */
export type ModelPaths = readonly [root: string, ...parts: string[]];

/** The names by which a file refers to part files. */
export function partFileNames(bytes: Uint8Array, { encoding, shortNames }: ReadOptions): string[] {
  try {
    const { model } = atOnce(readModel('', bytes, { encoding, shortNames }));
    return new Scene(Shapes.of(model)).missingFiles.map(({ name }) => name);
  } catch {
    // Only STEP has part files. A file that is damaged or too large must not cost the others: whoever opens it is told.
    return [];
  }
}

/**
 * The models in a set, given the `partFileNames` of each path. The one that takes in most of the others comes first;
 * equals keep their order. Files that refer to each other in a circle are stood for by one of them.
 */
export function modelsAmong(names: ReadonlyMap<string, readonly string[]>): ModelPaths[] {
  const paths = [...names.keys()];
  const references = new Map(
    Array.from(names, ([path, own]) => [path, own.flatMap((name) => matchPartFile(name, path, paths) ?? [])]),
  );
  const reaches = paths.map((path) => {
    const reach = new Set([path]);
    for (const holder of reach) for (const part of references.get(holder) ?? []) reach.add(part);
    return { path, reach };
  });
  // A file reaches more than any of its parts, so it is met before them.
  const taken = new Set<string>();
  const models: ModelPaths[] = [];
  for (const { path, reach } of reaches.sort((a, b) => b.reach.size - a.reach.size)) {
    if (taken.has(path)) continue;
    models.push([path, ...[...reach].slice(1)]);
    for (const part of reach) taken.add(part);
  }
  return models;
}

/** Throws `UnreadableFile` if an archive holds several models. */
export function onlyRoot(models: readonly ModelPaths[]): string {
  const roots = models.map(([root]) => root);
  if (roots.length === 1) return roots[0];
  const message = `The archive holds ${roots.length} separate models: ${listed(roots, 'and')}. Unpack it and name those that you want.`;
  throw new UnreadableFile(finding(UNREADABLE, message, []));
}
