import { baseName, bytesOf, hasModelName, isClutter, isZip, withoutSharedFolder } from '../../archive/loose-files';
import type { LooseFile } from '../../archive/loose-files';
import { UnusableArchive } from '../../archive/zip';
import { LIMITS, overSize } from '../../base/limits';
import { HEAD_BYTES } from '../../part21/detect/sniff';
import { OtherPackage, judge, modelsInZip } from '../../scene/unpack';

export interface Rejected {
  readonly name: string;
  readonly reason: string;
}

export interface StepFiles {
  readonly files: readonly LooseFile[];
  /** Those that the user will have meant as a model. Drawings, notes and the like are passed over without a word. */
  readonly rejected: readonly Rejected[];
}

/** The models among some files and in the zip archives among them, both told by their content. Gzip stays packed. */
export async function findStepFiles(given: readonly LooseFile[], signal?: AbortSignal): Promise<StepFiles> {
  const files: LooseFile[] = [];
  const rejected: Rejected[] = [];
  const reject = (path: string, reason: string) => rejected.push({ name: baseName(path), reason });

  async function takeArchive({ path, blob }: LooseFile): Promise<void> {
    const found = modelsInZip(await bytesOf(blob), (bytes) => new Blob([bytes]));
    if (found.models.length === 0 && found.damaged.length > 0) throw new UnusableArchive(found.damaged[0][1]);
    for (const [name, reason] of found.damaged) reject(name, reason);
    // An assembly refers to a compressed part by the name of the archive.
    const isWrapper = found.models.length + found.rejected.length + found.damaged.length === 1 && hasModelName(path);
    const pathOf = (name: string) => (isWrapper ? path : `${path}/${name}`);
    for (const [name, model] of found.models) files.push({ path: pathOf(name), blob: model });
    for (const [name, reason] of found.rejected) {
      if (hasModelName(pathOf(name))) reject(pathOf(name), reason);
      else if (isAlone) reject(path, `No STEP file was found in it. ${baseName(name)}: ${reason}`);
    }
  }

  const isAlone = given.length === 1;
  for (const file of given.filter(({ path }) => isAlone || !isClutter(path))) {
    signal?.throwIfAborted();
    const isMeant = isAlone || hasModelName(file.path);
    const head = await bytesOf(file.blob.slice(0, HEAD_BYTES));
    if (!isZip(head)) {
      const { isModel, reason } = judge(file.path, head, isMeant, file.blob.size);
      if (isModel) files.push(file);
      else if (reason) reject(file.path, reason);
      continue;
    }
    if (file.blob.size > LIMITS.fileBytes) {
      reject(file.path, `The file cannot be read: ${overSize(LIMITS.fileBytes)}.`);
      continue;
    }
    try {
      await takeArchive(file);
    } catch (error) {
      if (!(error instanceof UnusableArchive)) throw error;
      if (isMeant || !(error instanceof OtherPackage)) reject(file.path, error.message);
    }
  }
  return { files: withoutSharedFolder(files), rejected };
}
