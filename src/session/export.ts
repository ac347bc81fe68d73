import { wrongArgument } from '../base/arguments';
import { LIMITS, spelled } from '../base/limits';
import type { Work } from '../base/work';
import type { Finding } from '../check/finding';
import { DEFAULT_COLOURS } from '../configuration/colours';
import { threeMf } from '../formats/3mf';
import { checkMeshes } from '../formats/arguments';
import { chunksOf } from '../formats/export-model';
import type { Chunk, ExportModel, Writing } from '../formats/export-model';
import { glb } from '../formats/glb';
import { obj } from '../formats/obj';
import { stl } from '../formats/stl';
import type { BodyMesh } from '../mesh/body/body-mesh';
import type { Quality } from '../mesh/quality';
import { BeyondLimit } from '../shape/assembly/scene';
import { exportCheckFor } from './arguments/tools';
import { ExportContents } from './export-contents';
import type { ExportSettings } from './export-contents';
import type { Session } from './session';
import { runTask } from './task';
import type { TaskOptions } from './view-data';

/** The formats that meshes can be written in, by file extension, each with its media `type`. */
export const EXPORT_FORMATS = {
  glb: { type: 'model/gltf-binary', hasLines: true, hasInstances: true, write: glb },
  stl: { type: 'model/stl', hasLines: false, hasInstances: false, write: stl },
  obj: { type: 'model/obj', hasLines: true, hasInstances: false, write: obj },
  '3mf': { type: 'model/3mf', hasLines: false, hasInstances: true, write: threeMf },
} as const;

/** A format that meshes can be written in. */
export type ExportFormat = keyof typeof EXPORT_FORMATS;

const checkArguments = exportCheckFor(EXPORT_FORMATS);

export type { ExportSettings };

export const exportFormatOf = (file: string): ExportFormat | undefined =>
  (Object.keys(EXPORT_FORMATS) as ExportFormat[]).find((format) => file.toLowerCase().endsWith(`.${format}`));

/** Without folder and extension. */
export const modelName = (session: Session): string => session.summary.name.replace(/^.*\/|(?<=[^/])\.[^./]*$/g, '');

function contentsOf(session: Session, meshes: readonly BodyMesh[], format: ExportFormat, settings: ExportSettings) {
  const capacity = {
    name: format.toUpperCase(),
    hasLines: EXPORT_FORMATS[format].hasLines,
    hasFeatures: format === 'glb',
  };
  return new ExportContents(session.assembly, meshes, capacity, settings);
}

function modelOf(session: Session, meshes: readonly BodyMesh[], format: ExportFormat, settings: ExportSettings) {
  if (!settings.placements) session.assembly.requireWhole();
  const { roots, bodies } = contentsOf(session, meshes, format, settings);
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

/** What such a file lacks of the model's shape: point clouds, and parts that are nothing but curves. */
export function exportFindings(
  session: Session,
  meshes: readonly BodyMesh[],
  format: ExportFormat,
  settings: ExportSettings = {},
): Finding[] {
  checkArguments('exportFindings', { session, format, settings });
  checkMeshes('exportFindings', session.assembly.placements, meshes);
  if (!meshes.some((mesh) => mesh?.kind === 'wire')) return [];
  return contentsOf(session, meshes, format, settings).findings.map((found) => ({
    ...found,
    line: session.describe(found.instances[0], found.file)?.line,
  }));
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
  options: ExportSettings &
    TaskOptions & { readonly quality?: Partial<Quality>; readonly onFinding?: (finding: Finding) => void } = {},
): Promise<number> {
  checkArguments('exportMeshes', { session, format, onChunk, options });
  const meshes = await session.mesh(options.quality ?? undefined, undefined, options);
  const model = modelOf(session, meshes, format, options);
  const { onFinding, curves, skipHidden, placements } = options;
  if (onFinding)
    for (const found of exportFindings(session, meshes, format, { curves, skipHidden, placements })) onFinding(found);
  await runTask(`Writing ${format.toUpperCase()}`, deliver(EXPORT_FORMATS[format].write(model), onChunk), options);
  return model.bodies.length;
}
