import type { Quality } from '../../src/mesh/quality';
import type { OnProgress } from '../../src/protocol/model';
import { EXPORT_FORMATS, exportMeshes, modelName } from '../../src/session/export';
import type { ExportFormat, ExportSettings } from '../../src/session/export';
import { BlobWriter } from '../blob-writer';
import type { ToolHost } from '../tool-host';

export function write(
  host: ToolHost,
  format: ExportFormat,
  settings: ExportSettings & { readonly quality: Quality },
  onProgress: OnProgress,
) {
  return host.tasks.run(onProgress, async (options) => {
    const session = host.session();
    const writer = new BlobWriter();
    if ((await exportMeshes(session, format, writer.take, { ...settings, ...options })) === 0) return undefined;
    return writer.file(`${modelName(session)}.${format}`, EXPORT_FORMATS[format].type);
  });
}
