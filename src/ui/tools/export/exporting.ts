import { create } from 'zustand';
import type { ExportFormat } from '../../../session/export';
import { shownOccurrences } from '../../../view/drawing/drawing';
import { saveFile } from '../../actions/files/save-file';
import { runToolJob } from '../../actions/model';
import { toolEngine } from '../../engine/tools';
import { useDisplay } from '../../state/display';
import { drawing } from '../../state/drawing';
import { notify } from '../../state/notices';
import { useSession } from '../../state/session';

const engine = toolEngine('export');

interface ExportState {
  readonly onlyShown: boolean;
  readonly skipHidden: boolean;
  readonly curves: boolean;
  /** The export that is under way; it aborts when it is cancelled. */
  readonly running?: AbortSignal;
}

export const useExporting = create<ExportState>(() => ({ onlyShown: false, skipHidden: false, curves: false }));

export type ExportOption = 'onlyShown' | 'skipHidden' | 'curves';

export const setExportOption = (name: ExportOption, isOn: boolean): void => useExporting.setState({ [name]: isOn });

const shownPlacements = () => drawing.bodies.flatMap(shownOccurrences).map(({ placement }) => placement);

export function exportModel(format: ExportFormat): Promise<void> {
  const { onlyShown, skipHidden, curves } = useExporting.getState();
  const placements = onlyShown ? shownPlacements() : undefined;
  const settings = {
    quality: useSession.getState().quality,
    curves,
    skipHidden,
    placements,
    up: useDisplay.getState().up,
  };
  return runToolJob(async (job) => {
    useExporting.setState({ running: job.signal });
    const { file, lacks } = await job
      .step('tool', 'Exporting', (onProgress) => engine.write(format, settings, onProgress))
      .finally(() => useExporting.getState().running === job.signal && useExporting.setState({ running: undefined }));
    if (file) {
      saveFile(file);
      if (lacks.length > 0)
        notify({ tone: 'warning', title: 'Some of the shape was not exported', message: lacks.join(' ') });
    } else {
      const message = `${onlyShown || skipHidden ? 'What is shown' : 'The model'} has no geometry that ${format.toUpperCase()} can hold.`;
      notify({ tone: 'warning', title: 'Nothing was exported', message });
    }
  });
}
