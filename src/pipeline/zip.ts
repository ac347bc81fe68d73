import { unzipSync } from 'fflate';
import type { UnzipFileInfo } from 'fflate';

export interface ZipLimits {
  readonly entries: number;
  /** Of the entries that are unpacked, together. */
  readonly bytes: number;
}

/** A small archive can unpack to more than a browser tab holds. */
const LIMITS: ZipLimits = { entries: 20_000, bytes: 1e9 };

/** The message is for the user. */
export class UnusableZip extends Error {}

export function isZip([p, k, third, fourth]: Uint8Array): boolean {
  // An archive starts with an entry or, if it has none, with its end record.
  return p === 0x50 && k === 0x4b && ((third === 3 && fourth === 4) || (third === 5 && fourth === 6));
}

function read(zip: Uint8Array, filter: (entry: UnzipFileInfo) => boolean) {
  try {
    return unzipSync(zip, { filter });
  } catch (error) {
    if (error instanceof UnusableZip) throw error;
    throw new UnusableZip(
      'The archive is damaged, encrypted or not packed with Deflate. Unpack it and drop the files.',
    );
  }
}

/** Unpacks the files that `choose` takes from the list of names. The limits are tested before anything is unpacked. */
export function unzip(
  zip: Uint8Array,
  choose: (names: string[]) => string[],
  limits = LIMITS,
): [path: string, bytes: Uint8Array<ArrayBuffer>][] {
  const tooLarge = (what: string) => new UnusableZip(`The archive ${what}. Unpack it and drop the files you need.`);
  const entries: UnzipFileInfo[] = [];
  read(zip, (entry) => {
    if (entries.push(entry) <= limits.entries) return false;
    throw tooLarge(`has more than ${limits.entries.toLocaleString('en')} entries`);
  });
  const chosen = new Set(choose(entries.map(({ name }) => name).filter((name) => !/[\\/]$/.test(name))));
  // fflate writes no more than the stated size, so an entry gains nothing by understating it.
  const bytes = entries.reduce(
    (sum, { name, size, originalSize }) => sum + (chosen.has(name) ? Math.max(size, originalSize) : 0),
    0,
  );
  if (bytes > limits.bytes) throw tooLarge(`unpacks to more than ${(limits.bytes / 1e6).toLocaleString('en')} MB`);
  return Object.entries(read(zip, ({ name }) => chosen.has(name))).map(([name, content]) => [
    name.replaceAll('\\', '/'),
    content as Uint8Array<ArrayBuffer>,
  ]);
}
