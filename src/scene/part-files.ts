import { baseName, withoutPacking } from '../archive/loose-files';
import type { ByteSource } from '../base/bytes';

/** Files among which an assembly's parts may be found. Paths use `/` and share one root. */
export interface FileSet {
  readonly paths: readonly string[];
  read(path: string): Promise<Uint8Array>;
}

/** A `FileSet` whose files come as any kind of bytes. */
export interface PartFiles extends Pick<FileSet, 'paths'> {
  read(path: string): ByteSource | Promise<ByteSource>;
}

const segments = (path: string) =>
  withoutPacking(path)
    // macOS stores an accent apart from its letter.
    .normalize()
    .toLowerCase()
    .split(/[\\/]/)
    .filter((segment) => segment !== '' && segment !== '..');

function sharedLength(a: readonly string[], b: readonly string[]): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/**
 * The path that a reference means. Only the base name has to match, in any letter case, because assemblies carry the
 * folders of the machine they were written on. Among namesakes, the one that shares most of the stated folders wins,
 * then the one nearest to the file that refers to it. A part may have been packed or unpacked since it was named.
 */
export function matchPartFile(name: string, holder: string, paths: Iterable<string>): string | undefined {
  const wanted = segments(name).reverse();
  const home = segments(holder).slice(0, -1);
  const candidates = [...paths].flatMap((path) => {
    const parts = segments(path);
    const stated = sharedLength(wanted, parts.toReversed());
    return stated > 0 ? [{ path, stated, away: parts.length + home.length - 2 * sharedLength(home, parts) }] : [];
  });
  const differs = ({ path }: { path: string }) => Number(baseName(path).toLowerCase() !== baseName(name).toLowerCase());
  return candidates.sort((a, b) => b.stated - a.stated || a.away - b.away || differs(a) - differs(b))[0]?.path;
}
