// It imports nothing of the engine, so that `steplens/node` can read a file without loading that.

import fs from 'node:fs';
import path from 'node:path';
import { LIMITS, isOutOfMemory, overSize } from '../base/limits';
import type { FileSet } from '../scene/part-files';

/** A search for part files gives up after this many entries, in case the assembly lies in a home folder. */
const MAX_ENTRIES = 200_000;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than the system allows',
  ELOOP: 'its links lead in a circle',
};

export function systemCause(error: unknown): string {
  const { code, message, path: given } = error as NodeJS.ErrnoException;
  if (isOutOfMemory(error)) return 'memory ran out';
  if (code === 'ENOENT' && given?.includes('\ufffd')) return 'its name is not UTF-8, so it must be renamed first';
  return CAUSES[code ?? ''] ?? message;
}

/** Reads a pipe or device, whose size shows only at its end. */
function drain(descriptor: number, limit: number): Buffer | undefined {
  const chunks = [];
  const chunk = Buffer.allocUnsafe(1 << 20);
  for (let total = 0; total <= limit;) {
    const length = fs.readSync(descriptor, chunk);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk.subarray(0, length)));
    total += length;
  }
  return undefined;
}

/** Throws, before reading any of it, if the file is over the limit. */
export function readWithin(file: string, limit: number = LIMITS.fileBytes): Buffer {
  const descriptor = fs.openSync(file, 'r');
  try {
    const stats = fs.fstatSync(descriptor);
    const bytes = stats.isFile() ? stats.size <= limit && fs.readFileSync(descriptor) : drain(descriptor, limit);
    if (!bytes) throw new Error(overSize(limit));
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The plain files in a folder and below it, listed when first asked for. Links are not followed: they may lead out. */
export function folderFiles(folder: string): FileSet {
  let paths: string[] | undefined;
  return {
    get paths() {
      return (paths ??= listFiles(folder));
    },
    async read(file) {
      try {
        return readWithin(path.join(folder, file));
      } catch (cause) {
        throw new Error(`${systemCause(cause).replace(/^./, (letter) => letter.toUpperCase())}.`, { cause });
      }
    },
  };
}

function listFiles(root: string): string[] {
  const files = [];
  const folders = [''];
  for (const folder of folders) {
    if (files.length + folders.length > MAX_ENTRIES) break;
    let entries: fs.Dirent[] = [];
    try {
      entries = fs.readdirSync(path.join(root, folder), { withFileTypes: true });
    } catch {
      // A folder that may not be listed holds nothing for us.
    }
    for (const entry of entries) {
      if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`);
      else if (entry.isFile()) files.push(folder + entry.name);
    }
  }
  return files;
}
