import { create } from 'zustand';
import type { ExportFormat } from '../../../session/export';
import { saveFile } from '../../actions/files/save-file';
import { runToolJob } from '../../actions/model';
import { drawing, shownOccurrences } from '../../drawing/drawing';
import { toolEngine } from '../../engine/tools';
import { useDisplay } from '../../state/display';
import { notify } from '../../state/notices';
import { useSession } from '../../state/session';

const engine = toolEngine('export');

interface ExportState {
  readonly onlyShown: boolean;
  readonly curves: boolean;
  /** The export that is under way; it aborts when it is cancelled. */
  readonly running?: AbortSignal;
}

export const useExporting = create<ExportState>(() => ({ onlyShown: false, curves: false }));

export type ExportOption = 'onlyShown' | 'curves';

export const setExportOption = (name: ExportOption, isOn: boolean): void => useExporting.setState({ [name]: isOn });

const shownPlacements = () => drawing.bodies.flatMap(shownOccurrences).map(({ placement }) => placement);

export function exportModel(format: ExportFormat): Promise<void> {
  const { onlyShown, curves } = useExporting.getState();
  const placements = onlyShown ? shownPlacements() : undefined;
  const settings = { quality: useSession.getState().quality, curves, placements, up: useDisplay.getState().up };
  return runToolJob(async (job) => {
    useExporting.setState({ running: job.signal });
    const file = await job
      .step('tool', 'Exporting', (onProgress) => engine.write(format, settings, onProgress))
      .finally(() => useExporting.getState().running === job.signal && useExporting.setState({ running: undefined }));
    if (file) saveFile(file);
    else {
      const message = `${onlyShown ? 'What is shown' : 'The model'} has no geometry that ${format.toUpperCase()} can hold.`;
      notify({ tone: 'warning', title: 'Nothing was exported', message });
    }
  });
}
