import { CHECKS, CODES } from '../check/catalogue';
import type { Code } from '../check/finding';
import { REPAIRS } from '../repair/catalogue';
import { REPAIR_KINDS } from './repair-kinds';

export const table = (head: readonly string[], rows: readonly (readonly string[])[]) =>
  [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

function meaningOf({ title, explanation, cause, remedy, part59 = [], sasig = [] }: Code): string {
  const lines = [
    `**${title}.** ${explanation}`,
    cause && `_Cause:_ ${cause}`,
    remedy && `_Remedy:_ ${remedy}`,
    part59.length > 0 && `_ISO 10303-59:_ ${part59.map((name) => `\`${name}\``).join(', ')}`,
    sasig.length > 0 && `_SASIG:_ ${sasig.join(', ')}`,
  ];
  return lines.filter(Boolean).join('<br>');
}

/** The reference of findings and repairs, in Markdown, from the same definitions that the page and the log use. */
export function referencePage(): string {
  const heuristic = new Set(CHECKS.flatMap((check) => (check.heuristic ? check.codes : [])));
  const levels = [0, 1, 2, 3].flatMap((level) => {
    const codes = [...CODES.values()].filter((code) => code.level === level).sort((a, b) => (a.code < b.code ? -1 : 1));
    const rows = codes.map((code) => [
      `\`${code.code}\``,
      code.severity + (heuristic.has(code) ? ', heuristic' : ''),
      meaningOf(code),
    ]);
    return [`## Level ${level}`, table(['Code', 'Usual severity', 'Meaning'], rows)];
  });
  const repairs = REPAIRS.map(({ name, kind, title, explanation }) => [
    `\`${name}\``,
    REPAIR_KINDS[kind].label,
    `**${title}.** ${explanation}`,
  ]);
  const blocks = [
    '# Findings and repairs',
    'Look up the code of a finding, such as `topology.split-vertex`, or the name of a repair.\n[Check a file](../use/checking.md) explains levels and severities. This page is generated from `src/check` and `src/repair`.',
    ...levels,
    '## Repairs, in their order',
    Object.values(REPAIR_KINDS)
      .map(({ label, meaning }) => `- **${label}.** ${meaning}`)
      .join('\n'),
    table(['Name', 'Kind', 'What it does'], repairs),
  ];
  return `${blocks.join('\n\n')}\n`;
}
