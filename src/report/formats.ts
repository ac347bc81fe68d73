import type { Code } from '../check/finding';
import { reportCsv } from './csv';
import { reportHtml } from './html';
import type { Pictures } from './html';
import type { Report } from './report';

export type ReportFormat = 'html' | 'csv' | 'json';

interface Writer {
  readonly mediaType: string;
  write(report: Report, codes: ReadonlyMap<string, Code>, pictures?: Pictures): string;
}

/** By file name extension. */
export const REPORT_FORMATS: Readonly<Record<ReportFormat, Writer>> = {
  html: { mediaType: 'text/html', write: reportHtml },
  csv: { mediaType: 'text/csv', write: reportCsv },
  json: { mediaType: 'application/json', write: (report) => `${JSON.stringify(report)}\n` },
};

export function reportFormatOf(file: string): ReportFormat | undefined {
  return (Object.keys(REPORT_FORMATS) as ReportFormat[]).find((format) => file.toLowerCase().endsWith(`.${format}`));
}
