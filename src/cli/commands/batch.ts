import { count } from '../../base/wording';
import { isGrave } from '../../check/finding';
import { CODES, REPORT_FORMATS, formatLog } from '../../index';
import type { Report } from '../../index';
import { verdict } from '../../report/log';
import { recordsOf, remainingLines, repairLine } from '../../report/repair-lines';
import { exportFormatOf } from '../../session/export';
import { printable } from '../../text/printable';
import { Copies } from '../copies';
import { examine } from '../examine';
import type { Examined } from '../examine';
import { LOG, Logs } from '../logs';
import { UsageError } from '../options';
import type { Options } from '../options';
import { Outputs } from '../outputs';
import { examineAll } from '../parallel/examine-all';
import { findConfiguration, loadSchemas } from '../setup';
import { threadPool } from '../threads';

const [EXPORT, REPORT] = ['the export', 'the report'];
/** Of the faults that a repair leaves. The log has them all. */
const KINDS_PRINTED = 4;

/** Writes and prints the results of one run, which it is given in the order of the inputs. */
class Results {
  private readonly outputs = new Outputs();
  private readonly copies = new Copies(this.outputs);
  private readonly logs: Logs;
  /** How many files had each exit status. */
  private readonly statuses = [0, 0, 0];
  private repaired = 0;
  /** Each worker that compiles a schema meets the same faults in it. */
  private readonly noticed = new Set<string>();

  constructor(private readonly options: Options) {
    for (const file of options.files) this.outputs.protect(file);
    for (const [file, role] of [
      [options.log, LOG],
      [options.exportTo, EXPORT],
      [options.report?.file, REPORT],
    ] as const) {
      const problem = file === undefined ? undefined : this.outputs.claim(file, role);
      if (problem) throw new UsageError(`${problem}.`);
    }
    this.logs = new Logs(this.outputs, options.log);
  }

  add({ report: found, parts = [], copies = [], exported, notices = [] }: Examined): void {
    const { outputs, options } = this;
    const { file } = found;
    for (const notice of notices.filter((line) => !this.noticed.has(line))) {
      this.noticed.add(notice);
      console.error(printable(notice));
    }
    for (const part of parts) outputs.protect(part);
    const report = { ...found, ...this.copies.write(file, copies) };
    const isExported = exported && options.exportTo !== undefined && outputs.write(options.exportTo, EXPORT, exported);
    const fatal = report.findings.some(({ severity }) => severity === 'fatal');
    this.statuses[fatal ? 2 : Number(report.findings.some(isGrave))]++;
    if (report.written) this.repaired += copies.length;

    const log = this.logs.add(file, formatLog(report, options.lowest));
    const saved = this.writeReport(report);
    if (options.json) return console.log(JSON.stringify(report));
    const content = exportFormatOf(options.exportTo ?? '')
      ? count(report.mesh?.triangles ?? 0, 'triangle')
      : count(report.instances, 'instance');
    const lines = [
      `${file}: ${verdict(report)}`,
      ...(report.translatedFrom ? [`  translated from ${report.translatedFrom} to STEP AP214`] : []),
      ...recordsOf(report).map((record) => `  ${repairLine(record)}`),
      ...(report.written ? [`  repaired file: ${report.written}`] : []),
      ...(report.writtenParts ?? []).map(({ written }) => `  part file: ${written}`),
      ...(report.repairs?.length === 0 && copies.length === 0 ? ['  no repair applies, so no file was written'] : []),
      ...(report.remaining?.length ? ['  not repaired:'] : []),
      ...remainingLines(report, KINDS_PRINTED).map((line) => `    ${line}`),
      ...(isExported ? [`  export: ${options.exportTo}, ${content}`] : []),
      ...(saved ? [`  report: ${saved}`] : []),
      ...(log && !fatal ? [`  log: ${log}`] : []),
    ];
    (fatal ? console.error : console.log)(lines.map(printable).join('\n'));
  }

  /** Returns the exit status. */
  end(): number {
    const { files, json } = this.options;
    this.logs.flush();
    if (files.length > 1) (json ? console.error : console.log)(this.summary());
    return this.outputs.failed ? 2 : this.statuses.findLastIndex((number) => number > 0);
  }

  private summary(): string {
    const { files, repair, level = 0 } = this.options;
    const kinds = ['with no error found', 'with errors or violations', 'not checked'];
    const counts = kinds.flatMap((kind, status) => (this.statuses[status] ? `${this.statuses[status]} ${kind}` : []));
    const copies = repair ? `; ${count(this.repaired, 'repaired file')} written` : '';
    const lost = this.outputs.failed ? '; some output could not be written' : '';
    return `${files.length} files at level ${level}: ${counts.join(', ')}${copies}${lost}`;
  }

  /** Returns where the report went. */
  private writeReport(report: Report): string | undefined {
    if (!this.options.report) return undefined;
    const { file, format } = this.options.report;
    return this.outputs.write(file, REPORT, () => REPORT_FORMATS[format].write(report, CODES)) ? file : undefined;
  }
}

/** Returns the exit status. One bad file does not stop the rest. */
export async function runBatch(options: Options): Promise<number> {
  const { files, threads } = options;
  const results = new Results(options);
  findConfiguration(options);
  if (files.length > 1) await examineAll(options, (examined) => results.add(examined));
  else results.add(await examine(files[0], options, { schemas: loadSchemas(options), pool: threadPool(threads) }));
  return results.end();
}
