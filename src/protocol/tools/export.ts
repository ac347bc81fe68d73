import type { Quality } from '../../mesh/quality';
import type { ExportFormat, ExportSettings } from '../../session/export';
import type { OnProgress } from '../model';

export interface ExportTool {
  /** Nothing if the model has nothing that the format can hold. */
  write(
    format: ExportFormat,
    settings: ExportSettings & { readonly quality: Quality },
    onProgress: OnProgress,
  ): Promise<File | undefined>;
}
