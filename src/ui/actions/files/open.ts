import { baseName } from '../../../archive/loose-files';
import type { LooseFile } from '../../../archive/loose-files';
import type { FoundModels } from '../../../protocol/model';
import { matchPartFile } from '../../../scene/part-files';
import type { Rejected } from '../../../session/files/step-files';
import { loadBatch } from '../../batch/load';
import { callEngine } from '../../engine/connection';
import { restartMilestones } from '../../state/milestones';
import { clearNotices, messageOf, notify } from '../../state/notices';
import { clearMarks } from '../../state/selection';
import { fileOpened, partFilesAdded, setFileName, setSource, showFailure, useSession } from '../../state/session';
import type { Source } from '../../state/session';
import { resetView } from '../../state/view';
import { resetVisibility } from '../../state/visibility';
import { listed, plural } from '../../words';
import { forgetFile, runJob } from '../job';
import type { Job } from '../job';
import { catchUp } from '../model';
import { clearHighlight } from '../select';
import { mayDiscard } from '../unsaved';

/** Whether the files bring a missing part, and not as a part of some other assembly or of a new copy of this one. */
function completesAssembly({ files, models }: FoundModels): boolean {
  const { missingFiles, partFiles } = useSession.getState();
  const paths = files.map(({ path }) => path);
  const among = (candidates: readonly string[]) => (name: string) => matchPartFile(name, '', candidates) !== undefined;
  return missingFiles.some(among(paths)) && [...missingFiles, ...partFiles].some(among(models.map(([root]) => root)));
}

async function addParts({ step }: Job, files: readonly LooseFile[], handedOverAt: number): Promise<void> {
  // Bodies and placements will be numbered anew.
  clearHighlight();
  clearMarks();
  resetVisibility();
  restartMilestones(handedOverAt);
  partFilesAdded(files);
  await step('read', 'Reading', () => callEngine('add', files));
}

/** Clears the page for another model. */
export function beginFile(name: string, handedOverAt: number): void {
  forgetFile();
  resetView();
  restartMilestones(handedOverAt);
  setFileName(name);
}

function reportRejected(rejected: readonly Rejected[]): void {
  if (rejected.length === 0) return;
  const [first] = rejected;
  notify({
    tone: 'warning',
    title: `${listed(rejected.map(({ name }) => name))} could not be read`,
    message: rejected.length === 1 ? first.reason : `${first.name}: ${first.reason}`,
  });
}

function refuse({ name, reason }: Rejected): void {
  if (useSession.getState().summary) reportRejected([{ name, reason }]);
  else showFailure(`${name} could not be opened`, reason);
}

async function read({ step }: Job, source: Source): Promise<void> {
  const { root, files, encoding } = source;
  const reading = { encoding, shortNames: useSession.getState().shortNames };
  setSource(source);
  const opened = await step('read', 'Reading', (onProgress) => callEngine('open', root, files, reading, onProgress));
  if ('refusal' in opened) refuse({ name: baseName(root), reason: opened.refusal.message });
  else fileOpened(opened.summary);
}

function runOpening(name: string, open: (job: Job) => Promise<void>): Promise<void> {
  return runJob(async (job) => {
    try {
      await open(job);
    } catch (error) {
      if (job.signal.aborted) throw error;
      refuse({ name, reason: messageOf(error) });
    }
    if (useSession.getState().summary) await catchUp(job);
  });
}

/** Opens a model whose files are known. */
export function openSource(source: Source): Promise<void> {
  const name = baseName(source.root);
  beginFile(name, performance.now());
  return runOpening(name, (job) => read(job, source));
}

/** Reads the open model from its files again, with another encoding or with the short names as they are now; or another of them. */
export async function readAgain(change: Partial<Pick<Source, 'encoding' | 'root'>> = {}): Promise<void> {
  const { source } = useSession.getState();
  if (!source || !mayDiscard()) return;
  if (change.root !== undefined) clearNotices();
  await openSource({ ...source, ...change });
}

/** Opens the model among the files, or lists them if there are several; or adds them to the open assembly if it lacks them. */
export function openFiles(given: readonly LooseFile[], handedOverAt: number, encoding?: string): Promise<void> {
  const label = given.length === 1 ? baseName(given[0].path) : plural(given.length, 'file');
  // An assembly that lacks parts stays until it is known what the files are.
  const isWaiting = useSession.getState().missingFiles.length > 0;
  if (!isWaiting && !mayDiscard()) return Promise.resolve();
  if (!isWaiting) beginFile(label, handedOverAt);

  async function take(job: Job): Promise<void> {
    const reading = { encoding, shortNames: useSession.getState().shortNames };
    const found = await job.step('read', 'Reading', (onProgress) =>
      callEngine('findModels', given, reading, onProgress),
    );
    const { files, models, rejected } = found;
    if (models.length === 0)
      return refuse(rejected.at(0) ?? { name: label, reason: 'No STEP file was found, nor IGES or VDA-FS.' });
    const completes = completesAssembly(found);
    if (models.length > 1 && !completes) {
      const { startBatch } = await job.step('read', 'Reading', loadBatch);
      if (isWaiting && !mayDiscard()) return;
      forgetFile();
      return startBatch(given, found, encoding);
    }
    reportRejected(rejected);
    if (completes) return addParts(job, files, handedOverAt);
    const [[root]] = models;
    const name = baseName(root);
    if (isWaiting && !mayDiscard()) return;
    if (isWaiting) beginFile(name, handedOverAt);
    else setFileName(name);
    await read(job, { root, files, encoding });
  }

  return runOpening(label, take);
}
