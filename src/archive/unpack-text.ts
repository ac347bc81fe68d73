import { LIMITS } from '../base/limits';
import { atOnce } from '../base/work';
import { gunzip } from './gzip';
import { isClutter, isGzip, isZip } from './loose-files';
import { UnusableArchive, unzip } from './zip';

/** A schema, script, table or configuration, out of gzip or out of a zip that holds nothing else. */
export function unpackText(bytes: Uint8Array): Uint8Array {
  if (isGzip(bytes)) return atOnce(gunzip(bytes, LIMITS.textBytes));
  if (!isZip(bytes)) return bytes;
  const theOne = (names: string[]) => {
    const real = names.filter((name) => !isClutter(name));
    if (real.length === 1) return real;
    throw new UnusableArchive(`The archive holds ${real.length} files where one is expected. Unpack it first.`);
  };
  return unzip(bytes, theOne, { entries: LIMITS.archiveEntries, bytes: LIMITS.textBytes })[0][1];
}
