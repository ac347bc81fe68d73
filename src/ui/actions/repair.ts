import { callEngine } from '../engine/connection';
import { notifyError } from '../state/notices';
import { schemaOffer } from '../state/schemas';
import { useSession } from '../state/session';
import { runJob } from './job';
import { catchUp } from './model';
import { clearHighlight } from './select';

/** Browsers read the address after the click has returned; a large file takes them a while. */
const DOWNLOAD_LIFETIME_MS = 60_000;

export function repair(): Promise<void> {
  const { settings, meshed, repair: earlier } = useSession.getState();
  clearHighlight();
  // Until the outcome is known, the model may differ from what is drawn and listed.
  useSession.setState({ touched: true, meshed: false, result: undefined });
  return runJob(async (job) => {
    const offer = await job.step('repair', 'Waiting for the schema', schemaOffer);
    const report = await job.step('repair', 'Repairing', (onProgress) =>
      callEngine('repair', settings, offer, onProgress),
    );
    useSession.setState({
      // The copy holds the work of every run, so the list does too.
      repair: { ...report, repairs: [...(earlier?.repairs ?? []), ...report.repairs] },
      meshed: meshed && report.repairs.length === 0,
    });
    await catchUp(job);
  });
}

export async function download(): Promise<void> {
  try {
    const copy = await callEngine('modified');
    if (!copy) return;
    const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(copy), download: copy.name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
  } catch (error) {
    notifyError('The repaired copy could not be written', error);
  }
}
