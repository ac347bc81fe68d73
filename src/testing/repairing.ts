import { isGrave } from '../check/finding';
import { Session } from '../session/session';

/** Repairs a text, and opens the result anew: the findings are those that the next reader of the file gets. */
export async function repairText(text: string, unsafe = false) {
  const settings = { level: 2, heuristics: unsafe } as const;
  const session = await Session.open('part.stp', new TextEncoder().encode(text));
  const { repairs, rolledBack } = await session.repair({ ...settings, unsafe });
  const bytes = session.modified()?.bytes;
  const result = bytes ? await Session.open('part-mod.stp', bytes) : session;
  const findings = await result.check(settings);
  return {
    session: result,
    text: bytes ? new TextDecoder().decode(bytes) : text,
    names: repairs.map(({ name }) => name),
    summaries: repairs.map(({ summary }) => summary),
    guessed: repairs.some(({ guessed }) => guessed),
    omitted: rolledBack.map(({ summary }) => summary).join(' '),
    faults: [...new Set(findings.filter(isGrave).map(({ code }) => code))].sort(),
    warnings: findings.filter(({ severity }) => severity === 'warning').map(({ code }) => code),
  };
}
