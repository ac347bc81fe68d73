import { baseName, bytesOf } from '../../../archive/loose-files';
import type { LooseFile } from '../../../archive/loose-files';
import type { ShortNames } from '../../../part21/reading';
import { notify, notifyError } from '../../state/notices';
import { addShortNames } from '../../state/session';
import { plural } from '../../words';

export async function readShortNames(blob: Blob): Promise<ShortNames> {
  const { shortNamesIn } = await import('../../../session/files/read-text');
  return shortNamesIn(await bytesOf(blob));
}

/** They hold for every file until the page is closed, on top of those dropped before. True if any were taken. */
export async function takeShortNames(file: LooseFile): Promise<boolean> {
  const names = await readShortNames(file.blob).catch((error: unknown) =>
    notifyError(`${baseName(file.path)} is no table of short names`, error),
  );
  if (!names) return false;
  addShortNames(names);
  const title = `${plural(names.size, 'short name')} taken from ${baseName(file.path)}`;
  notify({ tone: 'info', title, message: 'They hold until this page is closed.' });
  return true;
}
