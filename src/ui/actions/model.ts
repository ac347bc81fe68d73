import type { CheckSettings } from '../../pipeline/view-data';
import { drawing } from '../drawing/drawing';
import { callEngine } from '../engine/connection';
import type { EngineLost } from '../engine/connection';
import { reach, restartMilestones } from '../state/milestones';
import { messageOf } from '../state/notices';
import { useSession } from '../state/session';
import { resetView } from '../state/view';
import { abortJob, closeFile, runJob } from './job';
import type { Job } from './job';
import { clearHighlight } from './select';

async function mesh({ step, signal }: Job): Promise<void> {
  const scene = await step('mesh', 'Reading the assembly', (onProgress) => callEngine('scene', onProgress));
  const stream = drawing.replace(scene, signal);
  await step('mesh', 'Meshing', (onProgress) => callEngine('mesh', stream.add, onProgress));
  stream.finish();
  useSession.setState({ meshed: true });
}

/** Does whatever is still due for the open file, in lv's order: geometry, then checks. */
export async function catchUp(job: Job): Promise<void> {
  if (useSession.getState().touched) {
    const copy = await job.step('repair', 'Writing the repaired copy', () => callEngine('modified'));
    useSession.setState({ touched: false, modifiedName: copy?.name });
  }
  if (!useSession.getState().meshed) await mesh(job);
  const { settings } = useSession.getState();
  const task = `Checking at level ${settings.level}`;
  const result = await job.step('check', task, (onProgress) => callEngine('check', settings, onProgress));
  useSession.setState({ result });
  reach('idle');
}

export function openModel(file: File, handedOverAt: number): Promise<void> {
  closeFile();
  resetView();
  restartMilestones(handedOverAt);
  useSession.setState({ name: file.name });
  const refuse = (message: string): void =>
    useSession.setState({ failure: { title: `${file.name} could not be opened`, message } });

  return runJob(async (job) => {
    try {
      const opened = await job.step('read', 'Reading', (onProgress) => callEngine('open', file, onProgress));
      if ('refusal' in opened) return refuse(opened.refusal.message);
      useSession.setState({ summary: opened.summary });
    } catch (error) {
      if (job.signal.aborted) throw error;
      return refuse(messageOf(error));
    }
    await catchUp(job);
  });
}

export function changeSettings(change: Partial<CheckSettings>): void {
  const { settings, summary, activity } = useSession.getState();
  useSession.setState({ settings: { ...settings, ...change }, result: undefined });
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
  useSession.setState({ activity: undefined });
}

export function reportLostEngine({ message }: EngineLost): void {
  const { name } = useSession.getState();
  closeFile();
  useSession.setState({
    failure: {
      title: name ? `Steplens could not go on with ${name}` : 'Steplens could not start',
      message: `${message} Open a file to try again.`,
    },
  });
}
