import { baseName } from '../../archive/loose-files';
import type { CheckResult, RepairReport } from '../../protocol/model';
import type { ReportFormat } from '../../report/formats';
import type { Report } from '../../report/report';
import { drawing } from '../state/drawing';
import { notify } from '../state/notices';
import { useSession } from '../state/session';
import { saveFile } from './files/save-file';
import { runJob } from './job';

/** A report without pictures is better than none, whatever keeps them from being drawn. */
async function picturesOf({ findings }: Report, signal: AbortSignal) {
  if (drawing.extent.isEmpty) return undefined;
  try {
    const { takePictures } = await import('../report/pictures');
    return await takePictures(findings, signal);
  } catch {
    signal.throwIfAborted();
    notify({ tone: 'warning', title: 'The report has no pictures', message: 'This browser could not draw the model.' });
    return undefined;
  }
}

async function repairFields(result: CheckResult, { repairs, rolledBack, tried }: RepairReport, written?: string) {
  const { explainRemaining } = await import('../../report/remaining');
  const outcome = { repairs, rolledBack, tried, findings: result.findings };
  const remaining = tried.length > 0 && explainRemaining(outcome, result.report.exporter ?? '', result);
  return { repairs, rolledBack, ...remaining, written: written ?? null };
}

/** Of the model as it is now: after a repair, of the repaired copy. */
export async function saveReport(format: ReportFormat): Promise<void> {
  const { result, outlook, repair, modifiedName } = useSession.getState();
  if (!result) return;
  const stem = (modifiedName ?? baseName(result.report.file)).replace(/(?<=.)\.[^.]*$/, '');
  await runJob(async ({ step, signal }) => {
    const file = await step('check', 'Writing the report', async () => {
      const { mediaType, write } = (await import('../../report/formats')).REPORT_FORMATS[format];
      const lead = format === 'html' && { contents: outlook.contents, forecast: outlook.forecast };
      const report = { ...result.report, ...lead, ...(repair && (await repairFields(result, repair, modifiedName))) };
      const pictures = format === 'html' ? await picturesOf(report, signal) : undefined;
      return new File([write(report, result.codes, pictures)], `${stem}-report.${format}`, { type: mediaType });
    });
    saveFile(file);
  });
}
