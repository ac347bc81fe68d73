import { wrongArgument } from '../base/arguments';
import { LIMITS, spelled } from '../base/limits';
import type { Work } from '../base/work';
import { DEFAULT_COLOURS } from '../configuration/colours';
import { threeMf } from '../formats/3mf';
import { checkMeshes } from '../formats/arguments';
import { chunksOf } from '../formats/export-model';
import type { Chunk, ExportBody, ExportModel, ExportNode, Writing } from '../formats/export-model';
import { glb } from '../formats/glb';
import { obj } from '../formats/obj';
import { stl } from '../formats/stl';
import type { BodyMesh } from '../mesh/body/body-mesh';
import type { Quality } from '../mesh/quality';
import { BeyondLimit } from '../shape/assembly/scene';
import { treeOf } from '../shape/assembly/tree';
import type { TreeNode } from '../shape/assembly/tree';
import { exportCheckFor } from './arguments/tools';
import type { Session } from './session';
import { runTask } from './task';
import type { TaskOptions } from './view-data';

/** By their file extensions. */
export const EXPORT_FORMATS = {
  glb: { type: 'model/gltf-binary', hasLines: true, hasInstances: true, write: glb },
  stl: { type: 'model/stl', hasLines: false, hasInstances: false, write: stl },
  obj: { type: 'model/obj', hasLines: true, hasInstances: false, write: obj },
  '3mf': { type: 'model/3mf', hasLines: false, hasInstances: true, write: threeMf },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

const checkArguments = exportCheckFor(EXPORT_FORMATS);

export interface ExportSettings {
  /** Keeps the curves that lie beside solids and sheets. Those of a model that has nothing else are always kept. */
  readonly curves?: boolean;
  /** Indices of the placements to write; all if left out. */
  readonly placements?: readonly number[];
  /** The axis of the file that GLB turns upwards; Z if left out. */
  readonly up?: 'y' | 'z';
}

export const exportFormatOf = (file: string): ExportFormat | undefined =>
  (Object.keys(EXPORT_FORMATS) as ExportFormat[]).find((format) => file.toLowerCase().endsWith(`.${format}`));

/** Without folder and extension. */
export const modelName = (session: Session): string => session.summary.name.replace(/^.*\/|(?<=[^/])\.[^./]*$/g, '');

function modelOf(session: Session, meshes: readonly BodyMesh[], format: ExportFormat, settings: ExportSettings) {
  const scene = session.assembly;
  if (!settings.placements) scene.requireWhole();
  const wanted = settings.placements && new Set(settings.placements);
  const keepsWires =
    EXPORT_FORMATS[format].hasLines && (settings.curves || meshes.every(({ indices }) => indices.length === 0));
  const bodies: ExportBody[] = [];
  const convert = ({ subject: { kind, name }, matrix, children, first }: TreeNode): ExportNode[] => {
    if (kind !== 'body') {
      const kept = children.flatMap(convert);
      return kept.length > 0 ? [{ name, matrix, children: kept }] : [];
    }
    const placed = scene.placements[first];
    const mesh = meshes[placed.body];
    const isDrawn = mesh.kind === 'wire' ? keepsWires && mesh.edgePositions.length > 0 : mesh.indices.length > 0;
    if (!isDrawn || wanted?.has(first) === false) return [];
    const body = { mesh, matrix: placed.matrix, colour: placed.colour, path: [...placed.path, name] };
    bodies.push(body);
    return [{ name, matrix, children: [], body }];
  };
  const roots = treeOf(scene).flatMap(convert);
  const triangles = bodies.reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0);
  if (!EXPORT_FORMATS[format].hasInstances && triangles > LIMITS.exportedTriangles) {
    const limit = spelled(LIMITS.exportedTriangles);
    throw new BeyondLimit(`It would have more than ${limit} triangles; GLB and 3MF hold each part only once.`);
  }
  const [red, green, blue] = DEFAULT_COLOURS.default;
  const plain = [red, green, blue, 1] as const;
  return { name: modelName(session), roots, bodies, plain, up: settings.up ?? 'z' } satisfies ExportModel;
}

/** The file, piece by piece, for a caller that has the meshes of `Session.mesh` by their keys. */
export function exportChunks(
  session: Session,
  meshes: readonly BodyMesh[],
  format: ExportFormat,
  settings: ExportSettings = {},
): Iterable<Uint8Array<ArrayBuffer>> {
  checkArguments('exportChunks', { session, format, settings });
  checkMeshes('exportChunks', session.assembly.placements, meshes);
  const stray = meshes.findIndex((mesh, key) => mesh && mesh.key !== key);
  if (stray >= 0)
    throw wrongArgument(`exportChunks: meshes[${stray}].key`, String(stray), meshes[stray].key, RangeError);
  return chunksOf(EXPORT_FORMATS[format].write(modelOf(session, meshes, format, settings)));
}

function* deliver(writing: Writing, onChunk: (chunk: Chunk) => void): Work<void> {
  for (const step of writing) {
    if (typeof step !== 'number') onChunk(step);
    yield typeof step === 'number' ? step : 0;
  }
}

/** Meshes the model and hands the file over piece by piece. Returns how many placed bodies it holds. */
export async function exportMeshes(
  session: Session,
  format: ExportFormat,
  onChunk: (chunk: Uint8Array<ArrayBuffer>) => void,
  options: ExportSettings & TaskOptions & { readonly quality?: Partial<Quality> } = {},
): Promise<number> {
  checkArguments('exportMeshes', { session, format, onChunk, options });
  const meshes = await session.mesh(options.quality ?? undefined, undefined, options);
  const model = modelOf(session, meshes, format, options);
  await runTask(`Writing ${format.toUpperCase()}`, deliver(EXPORT_FORMATS[format].write(model), onChunk), options);
  return model.bodies.length;
}
