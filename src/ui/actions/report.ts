import { baseName } from '../../pipeline/loose-files';
import type { Report } from '../../pipeline/report';
import type { ReportFormat } from '../../pipeline/report-formats';
import { drawing } from '../drawing/drawing';
import { notify } from '../state/notices';
import { useSession } from '../state/session';
import { runJob } from './job';
import { saveFile } from './save-file';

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

/** Of the model as it is now: after a repair, of the repaired copy. */
export async function saveReport(format: ReportFormat): Promise<void> {
  const { result, repair, modifiedName } = useSession.getState();
  if (!result) return;
  const report: Report = { ...result.report, ...(repair && { ...repair, written: modifiedName ?? null }) };
  const stem = (modifiedName ?? baseName(report.file)).replace(/(?<=.)\.[^.]*$/, '');
  await runJob(async ({ step, signal }) => {
    const file = await step('check', 'Writing the report', async () => {
      const { mediaType, write } = (await import('../../pipeline/report-formats')).REPORT_FORMATS[format];
      const pictures = format === 'html' ? await picturesOf(report, signal) : undefined;
      return new File([write(report, result.codes, pictures)], `${stem}-report.${format}`, { type: mediaType });
    });
    saveFile(file);
  });
}
