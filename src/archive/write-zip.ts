import { Zip, ZipDeflate } from 'fflate';

/** Someone is waiting for it, and STEP text shrinks well at any level. */
const LEVEL = 3;

/** Hands over the archive piece by piece. */
export function writeZip(
  entries: readonly (readonly [path: string, bytes: Uint8Array])[],
  take: (chunk: Uint8Array<ArrayBuffer>) => void,
): void {
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    take(chunk as Uint8Array<ArrayBuffer>);
  });
  for (const [path, bytes] of entries) {
    const entry = new ZipDeflate(path, { level: LEVEL });
    zip.add(entry);
    entry.push(bytes, true);
  }
  zip.end();
}
