import { unzipSync } from 'fflate';
import type { UnzipFileInfo } from 'fflate';
import { LIMITS, megabytes, spelled } from '../limits';
import { crc32 } from './crc32';

export interface ZipLimits {
  readonly entries: number;
  /** Of the entries that are unpacked, together. */
  readonly bytes: number;
}

const MODEL_LIMITS: ZipLimits = { entries: LIMITS.archiveEntries, bytes: LIMITS.unpackedBytes };

const [DIRECTORY_END, ZIP64_LOCATOR, ZIP64_DIRECTORY_END] = [0x06054b50, 0x07064b50, 0x06064b50];

/** The message is for the user. */
export class UnusableArchive extends Error {}

function read(zip: Uint8Array, filter: (entry: UnzipFileInfo) => boolean) {
  try {
    return unzipSync(zip, { filter });
  } catch (error) {
    if (error instanceof UnusableArchive) throw error;
    throw new UnusableArchive(
      'The archive is damaged or cut short: get the file again. Or it is encrypted or not packed with Deflate: unpack it first.',
    );
  }
}

/** The checksums of the first `count` entries, which fflate does not pass on. It has found the directory sound. */
function statedChecksums(zip: Uint8Array, count: number): number[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const has = (signature: number, at: number) =>
    at >= 0 && at + 4 <= zip.length && view.getUint32(at, true) === signature;
  let end = zip.length - 22;
  while (end > 0 && !has(DIRECTORY_END, end)) end--;
  const end64 = has(ZIP64_LOCATOR, end - 20) ? view.getUint32(end - 12, true) : -1;
  let at = view.getUint32(has(ZIP64_DIRECTORY_END, end64) ? end64 + 48 : end + 16, true);
  return Array.from({ length: count }, () => {
    const checksum = view.getInt32(at + 16, true);
    // The fixed part is followed by the name, the extra fields and the comment.
    at += 46 + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
    return checksum;
  });
}

/** Unpacks the files that `choose` takes from the list of names. The limits are tested before anything is unpacked. */
export function unzip(
  zip: Uint8Array,
  choose: (names: string[]) => string[],
  limits = MODEL_LIMITS,
): [path: string, bytes: Uint8Array<ArrayBuffer>][] {
  const tooLarge = (what: string) => new UnusableArchive(`The archive ${what}. Unpack it and take the files you need.`);
  const entries: UnzipFileInfo[] = [];
  read(zip, (entry) => {
    if (entries.push(entry) <= limits.entries) return false;
    throw tooLarge(`has more than ${spelled(limits.entries)} entries`);
  });
  const chosen = new Set(choose(entries.map(({ name }) => name).filter((name) => !/[\\/]$/.test(name))));
  // fflate writes no more than the stated size, so an entry gains nothing by understating it.
  const bytes = entries.reduce(
    (sum, { name, size, originalSize }) => sum + (chosen.has(name) ? Math.max(size, originalSize) : 0),
    0,
  );
  if (bytes > limits.bytes) throw tooLarge(`unpacks to more than ${megabytes(limits.bytes)}`);
  const contents = Object.entries(read(zip, ({ name }) => chosen.has(name)));
  const stated = statedChecksums(zip, entries.length);
  const checksums = new Map(entries.map(({ name }, index) => [name, stated[index]]));
  return contents.map(([name, content]) => {
    if (crc32(0, content) !== checksums.get(name))
      throw new UnusableArchive(
        `${name} in the archive is damaged or encrypted: its checksum is wrong. Get the file again, or unpack it first.`,
      );
    return [name.replaceAll('\\', '/'), content as Uint8Array<ArrayBuffer>];
  });
}
