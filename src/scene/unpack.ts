// Archives are told by their content, and opened before anything else looks at a file.

import { gunzip, plainHead } from '../archive/gzip';
import { baseName, hasModelName, isClutter, isGzip, isZip, withoutPacking } from '../archive/loose-files';
import { UnusableArchive, unzipInTurn } from '../archive/zip';
import { LIMITS } from '../base/limits';
import type { Work } from '../base/work';
import { isConfiguration } from '../configuration/detect';
import { foreignFormat } from '../formats/foreign/formats';
import { formatByEntries } from '../part21/detect/other-formats';
import { notStep, refusal, startOfExchange } from '../part21/detect/sniff';

export type NamedBytes = [path: string, bytes: Uint8Array];

/** A zip archive that is itself a file of some other format. */
export class OtherPackage extends UnusableArchive {}

export const isPacked = (bytes: Uint8Array): boolean => isGzip(bytes) || isZip(bytes);

/**
 * Whether a file is a model, from its first `HEAD_BYTES` or more; if not, the reason where the user will want one.
 * `isMeant` is false for a file that only lies among others.
 */
export function judge(
  path: string,
  bytes: Uint8Array,
  isMeant: boolean,
  size = bytes.length,
): { isModel: boolean; reason?: string } {
  const head = plainHead(bytes);
  if (foreignFormat(head)) return { isModel: true };
  // What is wrong with these shows when they are unpacked.
  if (isZip(head) || (isGzip(bytes) && head.length === 0)) return { isModel: isMeant };
  // Reading tolerates a missing first line, and would take any source file that starts with a comment.
  if (!isMeant && startOfExchange(head) < 0) return { isModel: false };
  const refused = refusal(head, path, size);
  if (refused) return { isModel: false, reason: isMeant ? refused.message : undefined };
  return { isModel: !isConfiguration(head) };
}

export interface ZipModels<Content> {
  readonly models: [path: string, content: Content][];
  /** The reason for each entry that will have been meant as a model and is not. */
  readonly rejected: [path: string, reason: string][];
  readonly damaged: [path: string, reason: string][];
}

/** The models in a zip archive. Each is handed to `keep` as it is unpacked, which may put it out of memory. */
export function modelsInZip<Content>(
  zip: Uint8Array,
  keep: (bytes: Uint8Array<ArrayBuffer>) => Content,
): ZipModels<Content> {
  let isAlone = false;
  const entries = unzipInTurn(zip, (names) => {
    const real = names.filter((name) => !isClutter(name));
    // Native models may be far larger than the STEP files beside them, so other names are tried only as a last resort.
    if (real.some(hasModelName)) return real.filter(hasModelName);
    const format = formatByEntries(real);
    if (format) throw new OtherPackage(notStep(format));
    isAlone = real.length === 1;
    return real;
  });
  const found: ZipModels<Content> = { models: [], rejected: [], damaged: [] };
  for (const [path, content] of entries) {
    if (content instanceof UnusableArchive) {
      found.damaged.push([path, content.message]);
      continue;
    }
    const { isModel, reason } = judge(path, content, hasModelName(path) || isAlone);
    if (isModel) found.models.push([path, keep(content)]);
    else if (reason) found.rejected.push([path, reason]);
  }
  return found;
}

/**
 * The file itself if it is no archive, else the one model in it, unpacked; or the several that a zip holds, as they
 * are there. Throws `UnusableArchive`.
 */
export function* unpack(path: string, bytes: Uint8Array): Work<NamedBytes[]> {
  for (let layer = 0; isPacked(bytes); layer++) {
    if (layer === LIMITS.archiveLayers) throw new UnusableArchive(`The file is packed more than ${layer} times over.`);
    if (isGzip(bytes)) {
      bytes = yield* gunzip(bytes, LIMITS.unpackedBytes);
      path = withoutPacking(path).replace(/\.gz$/i, '');
      continue;
    }
    const { models, rejected, damaged } = modelsInZip(bytes, (content) => content);
    if (damaged.length > 0) throw new UnusableArchive(damaged[0][1]);
    if (models.length > 1) return models;
    if (models.length === 0) {
      const why = rejected.slice(0, 1).map(([name, reason]) => ` ${baseName(name)}: ${reason}`);
      throw new UnusableArchive(`The archive holds no STEP file.${why.join('')}`);
    }
    [path, bytes] = [baseName(models[0][0]), models[0][1]];
  }
  return [[path, bytes]];
}

/** For where only one file will do: a part of an assembly, or a model of the library. */
export function* unpackOne(path: string, bytes: Uint8Array): Work<NamedBytes> {
  const files = yield* unpack(path, bytes);
  if (files.length === 1) return files[0];
  throw new UnusableArchive(`The archive holds ${files.length} STEP files where one is expected. Unpack it first.`);
}
