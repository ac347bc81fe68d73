import fs from 'node:fs';
import path from 'node:path';
import { finding, isGrave } from '../check/finding';
import { UNREADABLE } from '../check/input';
import { CODES, REPORT_FORMATS, Session, UnreadableFile, formatLog, writeStl } from '../pipeline';
import type { BodyMesh, Report, SchemaChooser } from '../pipeline';
import { printable, verdict } from '../pipeline/log';
import { checkReport, faceTable, fatalReport, meshSummary } from '../pipeline/report';
import { causeOf, folderFiles, isSameFile, writeWhole } from './files';
import { UsageError } from './options';
import type { Options } from './options';
import { findConfiguration, loadSchemas } from './setup';

const FALLBACK_LOG = 'lv.log';

/** One run over the input files. */
class Batch {
  status = 0;
  private readonly schemas: SchemaChooser;
  /** What this run has written to each log: several inputs may share one. */
  private readonly logs = new Map<string, string>();

  constructor(private readonly options: Options) {
    for (const output of [options.log, options.exportTo, options.report?.file]) {
      if (output !== undefined && options.files.some((file) => isSameFile(file, output))) {
        throw new UsageError(`${output} is an input file, and is never overwritten.`);
      }
    }
    findConfiguration(options);
    this.schemas = loadSchemas(options);
  }

  async process(file: string): Promise<void> {
    const report = await this.report(file);
    const fatal = report.findings.some(({ severity }) => severity === 'fatal');
    this.status = Math.max(this.status, fatal ? 2 : Number(report.findings.some(isGrave)));
    const log = this.writeLog(file, formatLog(report, this.options.lowest));
    const saved = this.writeReport(report);
    if (this.options.json) return console.log(JSON.stringify(report));
    const lines = [
      `${file}: ${verdict(report)}`,
      ...[...(report.repairs ?? []), ...(report.rolledBack ?? [])].map(({ name, summary }) => `  ${name}: ${summary}`),
      ...(report.written ? [`  repaired file: ${report.written}`] : []),
      ...(saved ? [`  report: ${saved}`] : []),
      ...(log && !fatal ? [`  log: ${log}`] : []),
    ];
    (fatal ? console.error : console.log)(lines.map(printable).join('\n'));
  }

  private async report(file: string): Promise<Report> {
    const { repair, faces, exportTo, quality, unsafe, limit, level = 0 } = this.options;
    let session;
    try {
      session = await Session.open(path.basename(file), fs.readFileSync(file), { schemas: this.schemas });
    } catch (error) {
      if (error instanceof UnreadableFile) return fatalReport(file, level, error.finding);
      return fatalReport(file, level, finding(UNREADABLE, `The file cannot be read: ${causeOf(error)}.`, []));
    }
    const meshing = faces || exportTo !== undefined;
    if (meshing || level > 0) await session.loadParts(folderFiles(path.dirname(file)));

    const settings = { level, heuristics: unsafe, limit };
    let repaired;
    if (repair) {
      const { repairs, rolledBack } = await session.repair({ ...settings, ...repair, unsafe });
      const modified = session.modified();
      const target = modified && path.join(path.dirname(file), modified.name);
      repaired = { repairs, rolledBack, written: target && this.write(target, () => modified.bytes) ? target : null };
    }
    let meshed;
    if (meshing) {
      const meshes: BodyMesh[] = [];
      const { placements } = await session.scene();
      await session.mesh(quality, (mesh) => (meshes[mesh.key] = mesh));
      if (exportTo !== undefined) this.write(exportTo, () => writeStl(placements, meshes));
      meshed = { mesh: meshSummary(placements, meshes), faces: faces ? faceTable(meshes) : undefined };
    }
    return { ...checkReport(session, settings, await session.check(settings)), file, ...meshed, ...repaired };
  }

  /** Returns where the report went. */
  private writeReport(report: Report): string | undefined {
    if (!this.options.report) return undefined;
    const { file, format } = this.options.report;
    return this.write(file, () => REPORT_FORMATS[format].write(report, CODES)) ? file : undefined;
  }

  private write(file: string, content: () => Uint8Array | string): boolean {
    try {
      writeWhole(file, content());
      return true;
    } catch (error) {
      console.error(printable(`steplens: ${file} cannot be written: ${causeOf(error)}.`));
      this.status = 2;
      return false;
    }
  }

  /** Returns where the log went. */
  private writeLog(input: string, text: string): string | undefined {
    const content = (log: string) => {
      const all = this.logs.has(log) ? `${this.logs.get(log)}\n${text}` : text;
      this.logs.set(log, all);
      return all;
    };
    const { log } = this.options;
    if (log !== undefined) return this.write(log, () => content(log)) ? log : undefined;
    // A mistyped name must not leave a log lying about.
    if (!fs.statSync(input, { throwIfNoEntry: false })?.isFile()) return undefined;
    try {
      writeWhole(`${input}.lvlog`, text);
      return `${input}.lvlog`;
    } catch {
      return this.write(FALLBACK_LOG, () => content(FALLBACK_LOG)) ? FALLBACK_LOG : undefined;
    }
  }
}

/** Returns the exit status. One bad file does not stop the rest. */
export async function runBatch(options: Options): Promise<number> {
  const batch = new Batch(options);
  for (const file of options.files) await batch.process(file);
  return batch.status;
}
