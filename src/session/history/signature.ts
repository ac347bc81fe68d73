import type { Model } from '../../model/model';

/** The summary of a change, with a word on the signature if this is the change that voids it. */
export function withSignatureNote(summary: string, before: Model, after: Model): string {
  const voids = before.file.signedAt >= 0 && !before.isModified && after.isModified;
  return voids ? `${summary} This voids the file's signature.` : summary;
}
