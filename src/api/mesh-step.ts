import { FLAG } from '../base/arguments';
import { readBytes } from '../base/bytes';
import { LIMITS, spelled } from '../base/limits';
import type { Work } from '../base/work';
import { loadReader } from '../formats/foreign/readers';
import type { BodyMesh } from '../mesh/body/body-mesh';
import type { Quality } from '../mesh/quality';
import { meshScene } from '../scene/mesh-scene';
import { matchPartFile } from '../scene/part-files';
import type { PartFiles } from '../scene/part-files';
import { ReaderNeeded } from '../scene/read-model';
import type { ModelOptions } from '../scene/read-model';
import { SceneFiles } from '../scene/scene-files';
import { warningsOf } from '../scene/warnings';
import type { DrawnFiles, SceneWarning } from '../scene/warnings';
import { QUALITY, meshQuality } from '../session/arguments/settings';
import type { Session } from '../session/session';
import { runTask } from '../session/task';
import type { TaskOptions } from '../session/view-data';
import { BeyondLimit } from '../shape/assembly/scene';
import { treeOf } from '../shape/assembly/tree';
import type { TreeNode } from '../shape/assembly/tree';
import { meshPlacer } from './placed-mesh';
import type { PlacedMesh } from './placed-mesh';
import { PARTS, isSession, readSource, sourceOptions } from './source';
import type { Parts, ReadSource, SourceOptions, StepSource } from './source';

/** The options of `meshStep`. */
export interface MeshStepOptions extends SourceOptions {
  /** How fine the triangles are. */
  readonly quality?: Partial<Quality>;
  /**
   * Lets all occurrences of a part share their buffers, so that each needs its `matrix`. This saves memory, and keeps the
   * precision of a model that lies far from its origin.
   */
  readonly instanced?: boolean;
  /** The files among which the parts of an assembly are looked for. A zip and `fromPath` bring their own. */
  readonly parts?: Parts;
}

/** One occurrence of an assembly or a part, with its meshes. These are already placed, so a node has no matrix. */
export interface MeshNode {
  /** The name of the assembly or part. */
  readonly name: string;
  /** The name of this use of it; may be empty. */
  readonly occurrence: string;
  /** The number of the instance that defines it. */
  readonly id: number;
  /** The part file that `id` holds in; absent for the file that was opened. */
  readonly file?: string;
  /** Its own bodies. They are the same objects as in the list of all meshes. */
  readonly meshes: readonly PlacedMesh[];
  /** The assemblies and parts in it. */
  readonly children: readonly MeshNode[];
}

/** What `meshStep` gives. It is plain data, which can be posted to another thread. */
export interface MeshedStep {
  /** Every occurrence of every body. */
  readonly meshes: readonly PlacedMesh[];
  /** The top assemblies or parts. Most files have one. */
  readonly tree: readonly MeshNode[];
  /** What is missing or may be misplaced, such as a face that could not be meshed or a part file that was not found. */
  readonly warnings: readonly SceneWarning[];
}

const OPTIONS = sourceOptions({ quality: QUALITY, instanced: FLAG, parts: PARTS });

async function addParts(files: SceneFiles, parts: PartFiles, task: TaskOptions): Promise<void> {
  for (;;) {
    const paths = new Set(files.wanted.flatMap(({ name, holder }) => matchPartFile(name, holder, parts.paths) ?? []));
    if (paths.size === 0) return;
    for (const path of paths) {
      let content;
      try {
        content = await parts.read(path);
      } catch (error) {
        files.giveUp(path, (error as Error).message);
        continue;
      }
      const bytes = await readBytes(content, `meshStep: the part file ${path}`);
      await runTask(`Reading ${path}`, files.add(path, bytes), task);
    }
  }
}

async function openFiles(read: ReadSource, options: ModelOptions & TaskOptions): Promise<SceneFiles> {
  try {
    const files = await runTask('Reading the file', SceneFiles.open(read.name, read.bytes, options), options);
    if (read.parts) await addParts(files, read.parts, options);
    return files;
  } catch (error) {
    if (!(error instanceof ReaderNeeded)) throw error;
    const readers = { ...options.readers, [error.format]: await loadReader(error.format) };
    return openFiles(read, { ...options, readers });
  }
}

function* placed(files: DrawnFiles, bodies: readonly BodyMesh[], instanced: boolean): Work<MeshedStep> {
  const { placements } = files.scene;
  const triangles = placements.reduce((sum, { body }) => sum + bodies[body].indices.length / 3, 0);
  if (!instanced && triangles > LIMITS.placedTriangles) {
    const limit = spelled(LIMITS.placedTriangles);
    throw new BeyondLimit(
      `The meshes would have more than ${limit} triangles. With instanced, each part is held once.`,
    );
  }
  const place = meshPlacer(bodies, instanced);
  const meshes: PlacedMesh[] = [];
  for (const each of placements) yield meshes.push(place(each, meshes.length)) / placements.length;
  const isBody = ({ subject }: TreeNode) => subject.kind === 'body';
  const nodeOf = ({ subject: { name, id, shapes }, usage, children }: TreeNode): MeshNode => ({
    name,
    occurrence: usage,
    id,
    file: files.label(shapes),
    meshes: children.filter(isBody).map(({ first }) => Object.assign(meshes[first], { name })),
    children: children.filter((child) => !isBody(child)).map(nodeOf),
  });
  return { meshes, tree: treeOf(files.scene).map(nodeOf), warnings: warningsOf(files, bodies) };
}

/**
 * Turns a model into triangles and edge lines, in millimetres and in the file's own axes, with each part where the
 * assembly puts it. A program that imports only this carries no schema or repair. Rejects with `UnreadableFile`.
 */
export async function meshStep(source: StepSource | Session, options: MeshStepOptions = {}): Promise<MeshedStep> {
  const given = await source;
  OPTIONS(options, 'meshStep: options');
  const quality = meshQuality('meshStep', options.quality ?? undefined);
  const task = { signal: options.signal, onProgress: options.onProgress };
  const place = (files: DrawnFiles, bodies: readonly BodyMesh[]) =>
    runTask('Placing', placed(files, bodies, options.instanced ?? false), task);
  if (isSession(given)) {
    const bodies = await given.mesh(quality, undefined, task);
    return place({ all: given.sourceFiles, scene: given.assembly, label: (shapes) => given.pathOf(shapes) }, bodies);
  }
  const files = await openFiles(await readSource('meshStep', given, options), options);
  return place(files, (await runTask('Meshing', meshScene(files, quality), task)).meshes);
}
