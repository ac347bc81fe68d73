import { baseName, modifiedName } from '../src/archive/loose-files';
import type { Session } from '../src/session/session';
import { BlobWriter } from './blob-writer';

const hasChangedParts = ({ modifiedPaths, summary }: Session) => modifiedPaths.some((path) => path !== summary.name);

const zipName = ({ summary }: Session) => modifiedName(baseName(summary.name)).replace(/stp$/, 'zip');

/** Nothing if nothing has changed. */
export const downloadName = (session: Session): string | undefined =>
  hasChangedParts(session) ? zipName(session) : session.modifiedName;

/** Paths may come from an archive, and must not lead out of the folder that the zip is unpacked in. */
const entryName = (path: string) =>
  path
    .split(/[\\/]/)
    .filter((segment) => !/^(\.{0,2}|\w:)$/.test(segment))
    .join('/');

/** The repaired copy. If a part file has changed, that is the whole assembly in one zip. */
export async function download(session: Session): Promise<File | undefined> {
  if (!hasChangedParts(session)) {
    const copy = session.summary.translatedFrom ? session.asStep() : session.modified();
    return copy && new File([copy.bytes], copy.name, { type: 'model/step' });
  }
  const files = session.modifiedFiles({ whole: true });
  const { writeZip } = await import('../src/archive/write-zip');
  const writer = new BlobWriter();
  writeZip(
    files.map(({ path, bytes }) => [entryName(path), bytes]),
    writer.take,
  );
  return writer.file(zipName(session), 'application/zip');
}
