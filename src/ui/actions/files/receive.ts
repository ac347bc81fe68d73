import { baseName } from '../../../archive/loose-files';
import type { LooseFile } from '../../../archive/loose-files';
import { EngineLost } from '../../engine/connection';
import { clearNotices, notify, notifyError } from '../../state/notices';
import { dropEnded, dropStarted, useSession } from '../../state/session';
import { keepOtherLog, showOtherLog } from '../../state/text';
import { applyConfiguration } from '../configure';
import { addSchemas } from '../schemas';
import { fetchFile } from './fetch-file';
import { hasLogName, kindOf } from './file-kind';
import { openFiles, readAgain } from './open';
import { takeShortNames } from './short-names';

/** Drops are taken in the order they came, and the first waits for the host's configuration. */
let previous: Promise<unknown> = Promise.resolve();

export function holdDropsUntil(ready: Promise<void>): void {
  previous = ready;
}

function takeLog(file: LooseFile): void {
  showOtherLog(file);
  const { name, failure } = useSession.getState();
  if (name !== undefined && !failure) return;
  const message = 'It is no STEP file. Open the model that it is about, and its instance numbers become links.';
  notify({ tone: 'info', title: `${baseName(file.path)} is kept as a log`, message });
}

function takeScript(file: LooseFile): Promise<void> {
  return import('../../tools/script/drafts').then(
    ({ openScript }) => openScript(file),
    (error: unknown) => notifyError(`${baseName(file.path)} could not be opened`, error),
  );
}

async function sortAndOpen(files: readonly LooseFile[], handedOverAt: number, encoding?: string): Promise<void> {
  const models: LooseFile[] = [];
  const schemas: LooseFile[] = [];
  const texts: LooseFile[] = [];
  const scripts: LooseFile[] = [];
  let hasModel = false;
  let [tables, hasNewNames] = [0, false];
  for (const file of files) {
    try {
      const kind = await kindOf(file);
      if (kind === 'schema') schemas.push(file);
      else if (kind === 'script') scripts.push(file);
      else if (kind === 'text') texts.push(file);
      else if (kind === 'short-names') {
        tables++;
        if (await takeShortNames(file)) hasNewNames = true;
      } else if (!(await applyConfiguration(file))) {
        models.push(file);
        hasModel ||= kind === 'step';
      }
    } catch (error) {
      if (error instanceof EngineLost) return;
      notifyError(`${baseName(file.path)} could not be read`, error);
    }
  }
  if (schemas.length > 0) void addSchemas(schemas);
  if (scripts.length > 0) void takeScript(scripts[0]);
  const log = texts.find(({ path }) => hasLogName(path));
  if (texts.length > 0 && !hasModel && schemas.length === 0 && models.length === 0) takeLog(log ?? texts[0]);
  else if (log) keepOtherLog(log);
  // A folder of schemas tends to hold notes too, and those must not close the open model.
  if (hasModel || (models.length > 0 && schemas.length + scripts.length + tables === 0))
    void openFiles(models, handedOverAt, encoding);
  else if (hasNewNames) void readAgain();
}

function receive(getFiles: () => Promise<readonly LooseFile[]>, encoding?: string): void {
  const handedOverAt = performance.now();
  clearNotices();
  dropStarted();
  previous = Promise.all([getFiles(), previous])
    .then(([files]) => sortAndOpen(files, handedOverAt, encoding))
    .finally(dropEnded);
}

/** Takes the files of one drop: configurations and schemas first, then the model. */
export function receiveFiles(reading: Promise<readonly LooseFile[]>): void {
  receive(async () => {
    try {
      const files = await reading;
      if (files.length === 0) notify({ tone: 'warning', title: 'The folder holds no files' });
      return files;
    } catch (error) {
      notifyError('The files could not be read', error);
      return [];
    }
  });
}

/** Takes files that are served beside the page as one drop. */
export function receivePaths(paths: readonly string[], encoding?: string): void {
  const fetchOrNotify = (path: string) =>
    fetchFile(path).catch((error: unknown) => notifyError(`${path} could not be fetched`, error));
  if (paths.length > 0)
    receive(async () => (await Promise.all(paths.map(fetchOrNotify))).flatMap((file) => file ?? []), encoding);
}
