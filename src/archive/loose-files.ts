import { LIMITS, overSize } from '../base/limits';

/** A file of a drop, a folder or an archive. Paths use `/`. */
export interface LooseFile {
  readonly path: string;
  readonly blob: Blob;
}

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** `part.stp.gz`, `part.stp.zip` and `part.stpZ` give `part.stp`. */
export const withoutPacking = (path: string): string => path.replace(/(?<=\.\w{3,5})(\.gz|\.zip)+$|(?<=\.stp)z$/i, '');

const hasStepName = (path: string): boolean => /\.(ste?p|p21|stpz)$/i.test(withoutPacking(path));

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function isZip([p, k, third, fourth]: Uint8Array): boolean {
  // An archive starts with an entry or, if it has none, with its end record.
  return p === 0x50 && k === 0x4b && ((third === 3 && fourth === 4) || (third === 5 && fourth === 6));
}

/** STEP, or a format that is translated to it. */
export const hasModelName = (path: string): boolean =>
  hasStepName(path) || /\.(ige?s|vda|vdafs)$/i.test(withoutPacking(path));

/** What macOS and version control leave beside the real files, often under the same names. */
export const isClutter = (path: string): boolean => /(^|[\\/])(__MACOSX|\.git|\.svn|\._[^\\/]*)([\\/]|$)/.test(path);

export async function bytesOf(blob: Blob): Promise<Uint8Array> {
  if (blob.size > LIMITS.fileBytes) throw new Error(`The file cannot be read: ${overSize(LIMITS.fileBytes)}.`);
  return new Uint8Array(await blob.arrayBuffer());
}

/** The folders that all of the files lie in tell the user nothing. */
export function withoutSharedFolder(files: readonly LooseFile[]): LooseFile[] {
  let folder = files.at(0)?.path.replace(/[^/]*$/, '') ?? '';
  while (!files.every(({ path }) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, '');
  return files.map(({ path, blob }) => ({ path: path.slice(folder.length), blob }));
}

/** `part.stp` and `part.stp.gz` give `part-mod.stp`. */
export function modifiedName(name: string): string {
  return `${withoutPacking(name).replace(/(?<=[^\\/])\.[^.\\/]*$/, '')}-mod.stp`;
}
