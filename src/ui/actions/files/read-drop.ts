import { isClutter } from '../../../archive/loose-files';
import type { LooseFile } from '../../../archive/loose-files';
import { count } from '../../words';

/** A whole disk may be dropped by mistake. */
const MOST_ENTRIES = 20_000;

const tooMany = () =>
  new Error(`There are more than ${count(MOST_ENTRIES)}. Choose the folder of the assembly itself.`);

export async function readChoice(files: readonly File[]): Promise<LooseFile[]> {
  if (files.length > MOST_ENTRIES) throw tooMany();
  return files.map((blob) => ({ path: blob.webkitRelativePath || blob.name, blob }));
}

async function* childrenOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  // A reader hands over a hundred entries at a time, then none.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    yield* batch;
  }
}

/** The files of a drop, with all that its folders hold. To be called within the event: its data is gone afterwards. */
export async function readDrop({ items, files }: DataTransfer): Promise<LooseFile[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return readChoice([...files]);
  const found: LooseFile[] = [];
  for (const entry of entries) {
    const path = entry.fullPath.slice(1);
    if (isClutter(path)) continue;
    if (entry.isFile) {
      const blob = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      found.push({ path, blob });
      continue;
    }
    for await (const child of childrenOf(entry as FileSystemDirectoryEntry)) {
      if (entries.push(child) > MOST_ENTRIES) throw tooMany();
    }
  }
  // The order of a folder's entries is the file system's, and should not decide which model opens.
  return found.sort((a, b) => a.path.localeCompare(b.path));
}
