import { EngineLost } from '../engine/connection';
import { clearNotices, notify, notifyError } from '../state/notices';
import { useSession } from '../state/session';
import { plural } from '../words';
import { applyConfiguration } from './configure';
import { fetchFile } from './fetch-file';
import { openModel } from './model';

/** Drops are taken in the order they came, and the first waits for the host's configuration. */
let previous: Promise<unknown> = Promise.resolve();

export function holdDropsUntil(ready: Promise<void>): void {
  previous = ready;
}

async function sortAndOpen(files: readonly File[], handedOverAt: number): Promise<void> {
  const models: File[] = [];
  for (const file of files) {
    try {
      if (!(await applyConfiguration(file))) models.push(file);
    } catch (error) {
      if (error instanceof EngineLost) return;
      notifyError(`${file.name} could not be read`, error);
    }
  }
  // Of a mixed drop, such as a model with its drawing, the STEP file is the one meant.
  const model = models.find(({ name }) => /\.(ste?p|p21)$/i.test(name)) ?? models.at(0);
  if (!model) return;
  if (models.length > 1) {
    const message = `Steplens shows one model at a time, and left ${plural(models.length - 1, 'other file')} unopened.`;
    notify({ tone: 'warning', title: `Only ${model.name} was opened`, message });
  }
  void openModel(model, handedOverAt);
}

function receive(getFiles: () => Promise<readonly File[]>): void {
  const handedOverAt = performance.now();
  const count = (change: number): void => useSession.setState(({ arrivals }) => ({ arrivals: arrivals + change }));
  clearNotices();
  count(1);
  previous = Promise.all([getFiles(), previous])
    .then(([files]) => sortAndOpen(files, handedOverAt))
    .finally(() => count(-1));
}

/** Takes the files of one drop: configurations first, then the model. */
export function receiveFiles(files: readonly File[]): void {
  if (files.length > 0) receive(async () => files);
}

/** Takes files that are served beside the page as one drop. */
export function receivePaths(paths: readonly string[]): void {
  const fetchOrSay = (path: string) =>
    fetchFile(path).catch((error: unknown) => notifyError(`${path} could not be fetched`, error));
  if (paths.length > 0) receive(async () => (await Promise.all(paths.map(fetchOrSay))).flatMap((file) => file ?? []));
}
