import path from 'node:path';
import { isOutOfMemory } from '../base/limits';
import { finding } from '../check/finding';
import { UNREADABLE } from '../check/input';
import { Session, UnreadableFile, exportChunks } from '../index';
import type { BodyMesh, Pool, Report, SchemaChooser } from '../index';
import { checkReport, faceTable, fatalReport, meshSummary } from '../report/report';
import { exportFormatOf } from '../session/export';
import { causeOf, folderFiles, readWithin } from './files';
import type { Options } from './options';
import type { Content } from './write-whole';

/** All that a batch learns from one file. Nothing is written yet: only the main process knows what may be. */
export interface Examined {
  readonly report: Report;
  /** The part files that were read. */
  readonly parts?: readonly string[];
  readonly repaired?: { readonly file: string; readonly bytes: Uint8Array };
  /** `--export` takes one input, so this never has to pass between processes. */
  readonly exported?: () => Content;
  /** Lines for standard error. */
  readonly notices?: readonly string[];
}

export interface Resources {
  readonly schemas: SchemaChooser;
  readonly pool: Pool;
}

export function notExamined(file: string, { level = 0 }: Options, message: string): Examined {
  return { report: fatalReport(file, level, finding(UNREADABLE, message, [])) };
}

async function readAndCheck(file: string, options: Options, { schemas, pool: threads }: Resources): Promise<Examined> {
  const { repair, faces, exportTo, quality, unsafe, limit, level = 0 } = options;
  const format = exportTo === undefined ? undefined : exportFormatOf(exportTo);
  const meshing = faces || format !== undefined;
  const pool = meshing || level > 0 || repair ? threads : undefined;
  let session;
  try {
    session = await Session.open(path.basename(file), readWithin(file), { schemas, pool, ...options.reading });
  } catch (error) {
    if (error instanceof UnreadableFile) return { report: fatalReport(file, level, error.finding) };
    return notExamined(file, options, `The file cannot be read: ${causeOf(error)}.`);
  }
  const folder = path.dirname(file);
  const parts = meshing || level > 0 ? await session.loadParts(folderFiles(folder)) : [];

  const settings = { level, heuristics: unsafe, limit };
  let repaired;
  if (repair) {
    const { repairs, rolledBack } = await session.repair({ ...settings, ...repair, unsafe });
    repaired = { repairs, rolledBack, written: null };
  }
  let meshed;
  let exported: Examined['exported'] = exportTo === undefined ? undefined : () => session.asStep().bytes;
  if (meshing) {
    const meshes: BodyMesh[] = [];
    const { placements } = await session.scene();
    await session.mesh(quality, (mesh) => (meshes[mesh.key] = mesh));
    if (format) exported = () => exportChunks(session, meshes, format);
    meshed = { mesh: meshSummary(placements, meshes), faces: faces ? faceTable(meshes) : undefined };
  }
  const report = { ...checkReport(session, settings, await session.check(settings)), file, ...meshed, ...repaired };
  // All the instances of a translation are new.
  const modified = repair && (report.translatedFrom ? session.asStep() : session.modified());
  return {
    report,
    parts: parts.map((part) => path.join(folder, part)),
    repaired: modified && { file: path.join(folder, modified.name), bytes: modified.bytes },
    exported,
  };
}

/** Reads, repairs, meshes and checks as asked. Whatever goes wrong is in the report. */
export async function examine(file: string, options: Options, resources: Resources): Promise<Examined> {
  try {
    return await readAndCheck(file, options, resources);
  } catch (error) {
    const failed = notExamined(file, options, `Steplens could not finish this file: ${causeOf(error)}.`);
    const isOurFault = error instanceof Error && !('syscall' in error) && !isOutOfMemory(error);
    return { ...failed, notices: isOurFault ? error.stack?.split('\n') : undefined };
  }
}
