import { baseName, modifiedName, withoutPacking } from '../../archive/loose-files';
import { MultiMap } from '../../base/multi-map';
import { Entity, isA, optional } from '../../entities/entity';
import type { Model } from '../../model/model';
import { mapValues } from '../../part21/value';
import { filesOf } from '../../shape/assembly/expansion';
import type { ModifiedFile } from '../view-data';
import type { AssemblyFiles } from './assembly-files';
import type { SourceFile } from './source-file';

const ASSIGNMENT = 'APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT';

interface Reference {
  readonly holder: SourceFile;
  readonly target: SourceFile;
  /** The document that stands for the target, and the name that it gives. */
  readonly id: number;
  readonly name: string;
}

function referencesOf(files: AssemblyFiles): Reference[] {
  if (files.all.length === 1) return [];
  return files.all.flatMap((holder) =>
    [...holder.shapes.structure.parts.values()].flatMap(filesOf).flatMap(({ id, name }) => {
      const target = files.meantBy(name, holder);
      return target ? { holder, target, id, name } : [];
    }),
  );
}

/** Exporters repeat a file's name in the document, in its identification and in the source of that. */
function rename(model: Model, { id, name }: Reference, renamed: (stated: string) => string): void {
  const assignments = model.referrers(id).filter((user) => isA(model, user, ASSIGNMENT));
  const sources = assignments.flatMap(
    (each) => optional(() => Entity.read(model, each, ASSIGNMENT).ref('source')) ?? [],
  );
  const old = baseName(name).toLowerCase();
  for (const instance of [id, ...assignments, ...sources].flatMap((each) => model.get(each) ?? [])) {
    const records = instance.records.map((record) => ({
      ...record,
      values: mapValues(record.values, (value) =>
        typeof value === 'string' && baseName(value).toLowerCase() === old ? renamed(value) : value,
      ),
    }));
    model.replace({ ...instance, records });
  }
}

/** A path for each copy that no other file has, in any letter case: `a.stp` and `a.step` may both be parts. */
function pathsOf(files: AssemblyFiles, copied: ReadonlySet<SourceFile>): Map<SourceFile, string> {
  const taken = new Set(files.all.map(({ path }) => path.toLowerCase()));
  const folder = modifiedName(files.root.path).replace(/\.stp$/, '/');
  const paths = new Map<SourceFile, string>();
  for (const file of files.all.filter((each) => copied.has(each))) {
    const wanted = modifiedName(files.isArchived(file) ? folder + baseName(file.path) : file.path);
    let path = wanted;
    for (let number = 2; taken.has(path.toLowerCase()); number++) path = wanted.replace(/-mod\.stp$/, `-${number}$&`);
    taken.add(path.toLowerCase());
    paths.set(file, path);
  }
  return paths;
}

/**
 * The copies that together give the changed assembly, the root's first; none if nothing changed. A file that refers to
 * a copied one is copied too, with the new name in it. The parts of an archive have no place beside it, so all of
 * them are copied, into a folder named after it. `whole` adds the files that stay as they are.
 */
export function modifiedFiles(files: AssemblyFiles, whole: boolean): ModifiedFile[] {
  if (!files.all.some(({ model }) => model.isModified)) return [];
  const references = referencesOf(files);
  const [byTarget, byHolder] = [new MultiMap<SourceFile, Reference>(), new MultiMap<SourceFile, Reference>()];
  for (const reference of references) {
    byTarget.add(reference.target, reference);
    byHolder.add(reference.holder, reference);
  }
  // Files are written unpacked, so a packed one cannot keep its name.
  const isRenamed = (file: SourceFile) => files.isArchived(file) || (whole && withoutPacking(file.path) !== file.path);
  const copied = new Set(files.all.filter((file) => file === files.root || file.model.isModified || isRenamed(file)));
  for (const file of copied) for (const { holder } of byTarget.all(file)) copied.add(holder);
  const paths = pathsOf(files, copied);

  function written(file: SourceFile): Uint8Array<ArrayBuffer> {
    const model = file.model.fork();
    model.begin();
    for (const reference of byHolder.all(file)) {
      const path = paths.get(reference.target);
      if (path === undefined) continue;
      const name = baseName(path);
      const inArchive = files.isArchived(file) ? name : path.split('/').slice(-2).join('/');
      rename(model, reference, (stated) =>
        files.isArchived(reference.target) ? inArchive : stated.slice(0, -baseName(stated).length) + name,
      );
    }
    model.commit();
    return model.write();
  }

  return files.all
    .filter((file) => whole || copied.has(file))
    .map((file) => ({
      file: files.label(file),
      path: paths.get(file) ?? file.path,
      ...(files.isArchived(file) && { archived: true as const }),
      bytes: written(file),
    }));
}
