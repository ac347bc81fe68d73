import { counted } from '../check/schema/wording';
import type { RepairRecord } from '../session/view-data';
import type { RemainingFault } from './remaining';
import type { Report } from './report';

/** What one repair did in one file, or why it did not. */
export function repairLine({ name, guessed, file, summary }: RepairRecord): string {
  return `${name}${guessed ? ' (GUESS)' : ''}${file === undefined ? '' : ` in ${file}`}: ${summary}`;
}

/** Those in force, then those that were undone or declined. */
export const recordsOf = ({ repairs = [], rolledBack = [] }: Report): RepairRecord[] => [...repairs, ...rolledBack];

function faultLines({ title, rule, count, code, reason, why, cause, advice }: RemainingFault): string[] {
  const lines = [
    `Why: ${why}${reason === 'unsafe' ? ' Add -unsafe to allow that.' : ''}`,
    ...(cause ? [`Likely cause: ${cause}`] : []),
    `At the source: ${advice}`,
  ];
  return [`${title}${rule ? `: ${rule}` : ''} (${count}) [${code}]`, ...lines.map((line) => `  ${line}`)];
}

/** Why the first `most` kinds of fault stay, and what to do. */
export function remainingLines({ remaining = [], exporterAdvice }: Report, most = Infinity): string[] {
  const rest = remaining.length - most;
  return [
    ...remaining.slice(0, most).flatMap(faultLines),
    ...(rest > 0 ? [`… and ${counted(rest, 'more kind')}, in the log.`] : []),
    ...(exporterAdvice ? [exporterAdvice] : []),
  ];
}
