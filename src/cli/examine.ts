import path from 'node:path';
import { copiesOf } from '../api/repair-step';
import { isOutOfMemory } from '../base/limits';
import { atOnce } from '../base/work';
import { finding, gravestFirst } from '../check/finding';
import { UNREADABLE } from '../check/input';
import { Session, UnreadableFile, exportChunks, exportFindings, repairReport } from '../index';
import type { BodyMesh, Finding, ModifiedFile, Pool, Report, SchemaChooser } from '../index';
import type { Pictures } from '../report/html';
import { drawFindings } from '../report/pictures/report-pictures';
import { checkReport, faceTable, fatalReport, meshSummary } from '../report/report';
import { exportFormatOf } from '../session/export';
import { pngOf } from '../session/picture';
import { causeOf } from './files';
import type { Options } from './options';
import { outlookOf } from './outlook';
import { folderFiles, readWithin } from './read-files';
import type { Content } from './write-whole';

/** All that a batch learns from one file. Nothing is written yet: only the main process knows what may be. */
export interface Examined {
  readonly report: Report;
  /** The part files that were read. */
  readonly parts?: readonly string[];
  /** The repaired copies, with paths from the working folder: the file's own, then those of part files. */
  readonly copies?: readonly ModifiedFile[];
  /** `--export` takes one input, so this never has to pass between processes. */
  readonly exported?: () => Content;
  /** For an HTML report, which takes one input too. */
  readonly pictures?: Pictures;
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

/** A report without pictures is better than none, whatever keeps them from being drawn. */
async function picturesFor(
  session: Session,
  { findings }: Report,
  meshes: readonly BodyMesh[] | undefined,
  { quality }: Options,
): Promise<Pick<Examined, 'pictures' | 'notices'>> {
  try {
    return { pictures: atOnce(drawFindings(session, meshes ?? (await session.mesh(quality)), findings)) };
  } catch (error) {
    return { notices: [`steplens: the report has no pictures: ${causeOf(error)}.`] };
  }
}

async function readAndCheck(file: string, options: Options, { schemas, pool: threads }: Resources): Promise<Examined> {
  const { repair, faces, exportTo, picture, quality, unsafe, limit, level = 0 } = options;
  const format = exportTo === undefined ? undefined : exportFormatOf(exportTo);
  const meshing = faces || format !== undefined || picture !== undefined;
  const isIllustrated = options.reports.some((order) => 'format' in order && order.format === 'html');
  const needsShapes = meshing || options.measure || level > 0 || repair !== undefined;
  const pool = needsShapes || isIllustrated ? threads : undefined;
  let session;
  try {
    session = await Session.open(path.basename(file), readWithin(file), { schemas, pool, ...options.reading });
  } catch (error) {
    if (error instanceof UnreadableFile) return { report: fatalReport(file, level, error.finding) };
    return notExamined(file, options, `The file cannot be read: ${causeOf(error)}.`);
  }
  const folder = path.dirname(file);
  const parts = needsShapes ? await session.loadParts(folderFiles(folder)) : [];

  const settings = { level, heuristics: unsafe, limit };
  const outcome = repair && (await session.repair({ ...settings, ...repair, unsafe }));
  let meshed;
  let lacking: Finding[] = [];
  let exported: Examined['exported'] = exportTo === undefined ? undefined : () => session.asStep().bytes;
  const meshes: BodyMesh[] = [];
  if (meshing) {
    const { placements } = await session.scene();
    await session.mesh(quality, (mesh) => (meshes[mesh.key] = mesh));
    if (format) {
      const choice = { curves: options.curves, skipHidden: options['skip-hidden'] };
      exported = () => exportChunks(session, meshes, format, choice);
      lacking = exportFindings(session, meshes, format, choice);
    }
    if (picture) exported = () => atOnce(pngOf(meshes, placements, { ...picture, curves: options.curves }));
    meshed = { mesh: meshSummary(placements, meshes), faces: faces ? faceTable(meshes) : undefined };
  }
  const findings = await session.check(settings);
  const repaired = outcome && { ...repairReport(session, { ...outcome, findings }), written: null };
  const report = {
    ...checkReport(session, settings, gravestFirst([...findings, ...lacking])),
    file,
    model: options.measure ? await session.measure() : undefined,
    ...meshed,
    ...repaired,
  };
  const outlook = await outlookOf(session, report, settings, options);
  // Pictures come last, since part files and meshes that only they need must add no findings.
  if (isIllustrated && !needsShapes) parts.push(...(await session.loadParts(folderFiles(folder))));
  return {
    report: { ...report, ...outlook },
    ...(isIllustrated && (await picturesFor(session, report, meshing ? meshes : undefined, options))),
    parts: parts.map((part) => path.join(folder, part)),
    copies: repair && copiesOf(session).map((copy) => ({ ...copy, path: path.join(folder, copy.path) })),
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
