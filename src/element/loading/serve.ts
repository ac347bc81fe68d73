import type { WantedFile } from '../../scene/scene-files';
import type { FromWorker, Jobs, PartFile, ToWorker } from './messages';

type Handlers = { readonly [Kind in keyof Jobs]?: (job: Jobs[Kind]['job']) => Promise<Jobs[Kind]['result']> };

let takeParts: ((parts: readonly PartFile[]) => void) | undefined;

export const tell = (message: FromWorker, transfer: Transferable[] = []): void => postMessage(message, { transfer });

/** The page fetches them, with the element's settings. */
export function askFor(wanted: readonly WantedFile[]): Promise<readonly PartFile[]> {
  tell({ type: 'wanted', value: wanted });
  return new Promise((resolve) => (takeParts = resolve));
}

/** Makes this thread a worker for these kinds of job. */
export function serve({ read, check }: Handlers): void {
  addEventListener('message', async ({ data: { type, value } }: MessageEvent<ToWorker>) => {
    if (type === 'parts') return takeParts?.(value);
    try {
      tell({ type: 'done', value: await (type === 'read' ? read?.(value) : check?.(value)) });
    } catch (error) {
      tell({ type: 'failed', value: error instanceof Error ? error.message : String(error) });
    }
  });
}
