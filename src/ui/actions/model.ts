import { baseName } from '../../archive/loose-files';
import type { Finding } from '../../check/finding';
import { PROFILES } from '../../check/profile';
import type { Limit } from '../../check/profile';
import type { AssemblyData } from '../../protocol/model';
import type { CheckSettings, RepairRecord } from '../../session/view-data';
import { callEngine } from '../engine/connection';
import type { EngineLost } from '../engine/connection';
import { drawing } from '../state/drawing';
import { markMilestone } from '../state/milestones';
import { notify } from '../state/notices';
import { schemaOffer } from '../state/schemas';
import {
  assemblyRead,
  changesListed,
  clearActivity,
  dropCheckResult,
  meshingEnded,
  modelTouched,
  setCheckResult,
  setCheckSettings,
  setReview,
  showFailure,
  useSession,
} from '../state/session';
import { saveSettings } from '../state/stored-settings';
import { listed, plural } from '../words';
import { abortJob, closeFile, runJob } from './job';
import type { Job } from './job';
import { lookAhead } from './outlook';
import { clearHighlight } from './select';

function takeAssembly(assembly: AssemblyData): void {
  const { missingFiles, partFiles, unopenedFiles } = assembly;
  const before = useSession.getState();
  assemblyRead(assembly);
  if (missingFiles.length > 0) {
    const [verb, them] = missingFiles.length === 1 ? ['is', 'it'] : ['are', 'them'];
    notify({
      tone: 'warning',
      title: `${plural(missingFiles.length, 'part file')} ${verb} missing`,
      message: `${listed(missingFiles.map(baseName))}. Drop or open ${them} to add ${them} to this assembly.`,
    });
  }
  const fresh = unopenedFiles.filter((path) => !before.unopenedFiles.includes(path));
  if (fresh.length > 0) {
    notify({
      tone: 'warning',
      title: `Only ${before.name}${partFiles.length > 0 ? ' and its parts were' : ' was'} opened`,
      message: 'Steplens shows one model at a time. Open instead:',
      others: fresh,
    });
  }
}

async function mesh({ step, signal }: Job): Promise<void> {
  const scene = await step('mesh', 'Reading the assembly', (onProgress) => callEngine('scene', onProgress));
  takeAssembly(scene);
  const stream = drawing.replace(scene, signal);
  const { quality } = useSession.getState();
  await step('mesh', 'Meshing', (onProgress) => callEngine('mesh', quality, stream.add, onProgress));
  stream.finish();
  meshingEnded();
}

async function check({ step }: Job): Promise<void> {
  const offer = await step('check', 'Waiting for the schema', schemaOffer);
  const { settings } = useSession.getState();
  const task = `Checking at level ${settings.level}`;
  const { findingCount, ...outline } = await step('check', task, (onProgress) =>
    callEngine('check', settings, offer, onProgress),
  );
  const findings: Finding[] = [];
  while (findings.length < findingCount) {
    const more = await step('check', task, () => callEngine('findings', findings.length));
    if (more.length === 0) throw new Error('The worker has lost its findings.');
    findings.push(...more);
  }
  const result = { ...outline, findings, report: { ...outline.report, findings } };
  setCheckResult(result);
  void lookAhead(result);
}

async function compare({ step }: Job): Promise<void> {
  const { settings } = useSession.getState();
  const review = await step('check', 'Comparing with the original', (onProgress) =>
    callEngine('review', settings, onProgress),
  );
  setReview(review);
}

/** Edits of names alone leave the instances as they are. */
const stateOf = (repairs: readonly RepairRecord[] = []) =>
  repairs.flatMap(({ name, isEdit, instances }) => (isEdit && instances.length === 0 ? [] : name)).join();

/** Asks the worker what is in force. True if the instances are no longer those that are drawn and checked. */
export async function takeChanges(): Promise<boolean> {
  const { summary } = useSession.getState();
  const changes = await callEngine('changes');
  const { repair, summary: present } = useSession.getState();
  if (present !== summary) return false;
  const isStale = stateOf(changes.repairs) !== stateOf(repair?.repairs);
  if (isStale) modelTouched();
  changesListed(changes);
  return isStale;
}

/** Brings the drawing up to date with the model. */
export async function draw(job: Job): Promise<void> {
  // A run that was cancelled late has not told what it changed.
  if (useSession.getState().touched) await job.step('repair', 'Listing the changes', takeChanges);
  if (!useSession.getState().meshed) await mesh(job);
}

/** Does whatever is still due for the open file, in lv's order: geometry, then checks. */
export async function catchUp(job: Job): Promise<void> {
  await draw(job);
  if (!useSession.getState().result) await check(job);
  markMilestone('idle');
  if (useSession.getState().isReviewing) await compare(job);
}

/** Meshing and checks that are under way wait for the tool, and go on afterwards. */
export function runToolJob(work: (job: Job) => Promise<void>): Promise<void> {
  return runJob(async (job) => {
    await work(job);
    const { meshed, result } = useSession.getState();
    if (!meshed || !result) await catchUp(job);
  });
}

export function changeSettings(change: Partial<CheckSettings>): void {
  setCheckSettings(change);
  checkAgain();
}

/** The user's own choice is remembered; one from the page's address is not. */
export function chooseProfile(limit: Limit): void {
  saveSettings({ limit });
  if (limit !== (useSession.getState().settings.limit ?? PROFILES.default)) changeSettings({ limit });
}

/** After a change of the settings or the schemas. */
export function checkAgain(): void {
  const { summary, activity } = useSession.getState();
  dropCheckResult();
  if (!summary) return;
  clearHighlight();
  // Any earlier step leads on to a check, which takes the settings as they are by then.
  if (!activity || activity.step === 'check') resume();
}

export function resume(): void {
  void runJob(catchUp);
}

export function cancel(): void {
  if (!useSession.getState().summary) return closeFile();
  abortJob();
  clearActivity();
}

export function reportLostEngine({ message }: EngineLost): void {
  const { name } = useSession.getState();
  closeFile();
  const title = name ? `Steplens could not go on with ${name}` : 'Steplens could not start';
  showFailure(title, `${message} Open a file to try again.`);
}
