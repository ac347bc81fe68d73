import { baseName } from '../../archive/loose-files';
import type { LooseFile } from '../../archive/loose-files';
import type { Drawing } from '../../view/drawing/drawing';
import type { LoadProgress } from '../types';
import type { PartFile, Read } from './messages';
import { download, fetchPart, nameAt } from './sources';
import { readInWorker } from './workers';

/** The share of a load that the download counts for. */
const DOWNLOAD = 0.3;

export type Source =
  { readonly url: URL; readonly credentials: RequestCredentials } | { readonly files: readonly LooseFile[] };

export interface Loaded extends Read {
  /** All that a check needs to read the model again. */
  readonly files: readonly PartFile[];
}

export const nameOf = (source: Source): string =>
  'url' in source ? nameAt(source.url) : source.files.length === 1 ? baseName(source.files[0].path) : 'The files';

/** Fetches and reads a model, and adds its bodies to the drawing as they come. */
export async function load(
  source: Source,
  drawing: Drawing,
  onProgress: (progress: LoadProgress) => void,
  signal: AbortSignal,
): Promise<Loaded> {
  let reached = 0;
  const report = (task: string, fraction: number): void => {
    reached = Math.max(reached, fraction);
    if (!signal.aborted) onProgress({ task, fraction: reached });
  };
  const remote = 'url' in source ? { url: source.url, init: { credentials: source.credentials, signal } } : undefined;
  const files = 'files' in source ? [...source.files] : [];
  report(remote ? 'Downloading' : 'Reading', 0);
  if (remote) {
    const blob = await download(remote.url, remote.init, (share) => report('Downloading', DOWNLOAD * share));
    files.push({ path: nameAt(remote.url), blob });
  }
  const start = remote ? DOWNLOAD : 0;
  report('Reading', start);
  const parts: PartFile[] = [];
  let arriving: ReturnType<Drawing['replace']> | undefined;
  const read = await readInWorker(
    { files, mayAsk: remote?.url.pathname.startsWith('/') ?? false },
    {
      progress: ({ task, fraction }) => report(task, start + (1 - start) * fraction),
      async wanted(wanted) {
        report('Downloading part files', reached);
        const fetched = remote ? await Promise.all(wanted.map((each) => fetchPart(each, remote.url, remote.init))) : [];
        parts.push(...fetched);
        return fetched;
      },
      placed: (scene) => (arriving = drawing.replace(scene, signal)),
      meshed: (meshes) => arriving?.add(meshes),
    },
    signal,
  );
  arriving?.finish();
  report('Drawing', 1);
  return { ...read, files: [...files, ...parts] };
}
