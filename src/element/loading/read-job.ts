import { bytesOf } from '../../archive/loose-files';
import { listed } from '../../base/listed';
import type { Work } from '../../base/work';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import { buffersOfMesh } from '../../mesh/body/body-mesh';
import { meshScene } from '../../scene/mesh-scene';
import { ReaderNeeded } from '../../scene/read-model';
import type { ModelOptions } from '../../scene/read-model';
import { modelsAmong, partFileNames } from '../../scene/root-file';
import { SceneFiles } from '../../scene/scene-files';
import { judge } from '../../scene/unpack';
import { runTask } from '../../session/task';
import type { Read, ReadJob } from './messages';
import { askFor, tell } from './serve';

/** The share of the job that is done when meshing begins. */
const READING = 0.25;
/** A small model is shown whole. A larger one comes in batches, each of which costs the page a frame. */
const FIRST_BATCH_MS = 700;
const NEXT_BATCH_MS = 300;

function run<Result>(task: string, work: Work<Result>, from: number, to: number): Promise<Result> {
  return runTask(task, work, {
    onProgress: ({ fraction }) => tell({ type: 'progress', value: { task, fraction: from + (to - from) * fraction } }),
  });
}

function rootOf(contents: ReadonlyMap<string, Uint8Array>): string {
  const paths = [...contents.keys()];
  if (paths.length === 1) return paths[0];
  const models = [...contents].filter(([path, bytes]) => judge(path, bytes, false).isModel);
  const roots = modelsAmong(new Map(models.map(([path, bytes]) => [path, partFileNames(bytes, {})])));
  if (roots.length === 1) return roots[0][0];
  if (roots.length === 0) throw new Error(`None of the ${paths.length} files is a STEP, IGES or VDA-FS file.`);
  const names = listed(
    roots.map(([root]) => root),
    'and',
  );
  throw new Error(`The files hold ${roots.length} separate models: ${names}. Open one at a time.`);
}

async function addAskedParts(files: SceneFiles): Promise<void> {
  // A name that no path can match stays wanted, and must not be asked for for ever.
  const asked = new Set<string>();
  for (;;) {
    const wanted = files.wanted.filter(({ name }) => !asked.has(name) && asked.add(name));
    if (wanted.length === 0) return;
    for (const part of await askFor(wanted)) {
      if ('why' in part) files.giveUp(part.path, part.why);
      else await run(`Reading ${part.path}`, files.add(part.path, await bytesOf(part.blob)), READING, READING);
    }
  }
}

async function meshInBatches(files: SceneFiles) {
  const waiting: BodyMesh[] = [];
  let dueAt = performance.now() + FIRST_BATCH_MS;
  function flush(): void {
    const batch = waiting.splice(0);
    tell({ type: 'meshed', value: batch }, [...new Set(batch.flatMap(buffersOfMesh))]);
    dueAt = performance.now() + NEXT_BATCH_MS;
  }
  const { placements, bodies } = files.scene;
  tell({ type: 'placed', value: { placements, bodyCount: bodies.length } });
  const work = meshScene(files, undefined, (mesh) => {
    waiting.push(mesh);
    if (performance.now() >= dueAt) flush();
  });
  const meshed = await run('Meshing', work, READING, 1);
  flush();
  return meshed;
}

export async function readJob({ files: given, mayAsk }: ReadJob, options?: ModelOptions): Promise<Read | undefined> {
  const contents = new Map<string, Uint8Array>();
  for (const { path, blob } of given) contents.set(path, await bytesOf(blob));
  const root = rootOf(contents);
  try {
    const files = await run('Reading', SceneFiles.open(root, contents.get(root) as Uint8Array, options), 0, READING);
    await run('Reading part files', files.addFrom(contents), READING, READING);
    if (mayAsk) await addAskedParts(files);
    const { roots, warnings } = await meshInBatches(files);
    return { root, roots, warnings };
  } catch (error) {
    if (error instanceof ReaderNeeded) return undefined;
    throw error;
  }
}
