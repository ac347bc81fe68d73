import type { Code, Finding } from '../check/finding';
import { printable } from './log';
import { profileText } from './profile-names';
import type { Report } from './report';

type Cell = string | number | undefined;

/** Excel splits a row whose cell has more than 32,767 characters. */
const LONGEST_CELL = 32_000;

const COLUMNS: Record<string, (finding: Finding, code: Code | undefined, report: Report) => Cell> = {
  file: ({ file }, _, report) => file ?? report.file,
  severity: ({ severity }) => severity,
  code: ({ code }) => code,
  title: (_, code) => code?.title,
  message: ({ message }) => message,
  instances: ({ instances }) => instances.map((id) => `#${id}`).join(' '),
  line: ({ line }) => line,
  column: ({ column }) => column,
  measured: ({ measured }) => measured,
  limit: ({ limit }) => limit,
  unit: ({ unit }) => unit,
  x: ({ point }) => point?.[0],
  y: ({ point }) => point?.[1],
  z: ({ point }) => point?.[2],
  rule: ({ rule }) => rule,
  cause: (_, code) => code?.cause,
  remedy: (_, code) => code?.remedy,
  part59: (_, code) => code?.part59?.join(' '),
  sasig: (_, code) => code?.sasig?.join(' '),
  level: (_, __, { level }) => level,
  profile: (_, __, { profile }) => profile && profileText(profile),
};

function spell(cell: Cell): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  if (!cell) return '';
  // An apostrophe keeps a cell from being a formula. Where semicolons separate, a cell may also begin after one.
  const text = printable(cell).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return `"${(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text).replaceAll('"', '""')}"`;
}

/** A row for each finding, after RFC 4180. The byte order mark tells Excel that it is UTF-8. */
export function reportCsv(report: Report, codes: ReadonlyMap<string, Code>): string {
  const readers = Object.values(COLUMNS);
  const rows = report.findings.map((finding) =>
    readers.map((read) => spell(read(finding, codes.get(finding.code), report))),
  );
  return `\ufeff${[Object.keys(COLUMNS), ...rows].map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}
