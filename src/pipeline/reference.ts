import { CHECKS, CODES } from '../check/catalogue';
import { REPAIRS } from '../repair/catalogue';

const table = (head: readonly string[], rows: readonly (readonly string[])[]) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

/** The reference of findings and repairs, in Markdown, from the same definitions that the page and the log use. */
export function referencePage(): string {
  const heuristic = new Set(CHECKS.flatMap((check) => (check.heuristic ? check.codes : [])));
  const levels = [0, 1, 2, 3].flatMap((level) => {
    const codes = [...CODES.values()].filter((code) => code.level === level).sort((a, b) => (a.code < b.code ? -1 : 1));
    const rows = codes.map((code) => [
      `\`${code.code}\``,
      code.severity + (heuristic.has(code) ? ', heuristic' : ''),
      `**${code.title}.** ${code.explanation}`,
    ]);
    return [`## Level ${level}`, table(['Code', 'Usual severity', 'Meaning'], rows)];
  });
  const repairs = REPAIRS.map(({ name, title, explanation }) => [`\`${name}\``, `**${title}.** ${explanation}`]);
  const blocks = [
    '# Findings and repairs',
    'Made from the definitions in `src/check` and `src/repair`; `npx vitest run reference -u` writes it again.\n[Checking and repairing](checking.md) explains levels, severities and limits.',
    ...levels,
    '## Repairs, in their order',
    table(['Name', 'What it does'], repairs),
  ];
  return `${blocks.join('\n\n')}\n`;
}
