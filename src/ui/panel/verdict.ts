import { SEVERITIES } from '../../check/finding';
import type { Finding, Severity } from '../../check/finding';
import { plural } from '../words';

export interface Verdict {
  readonly outcome: 'failed' | 'incomplete' | 'passed';
  readonly headline: string;
  /** Gravest first. */
  readonly counts: readonly (readonly [Severity, number])[];
}

/** What could not be checked never reads as passed. */
export function verdictOf(findings: readonly Finding[]): Verdict {
  const tally = new Map<Severity, number>();
  for (const { severity } of findings) tally.set(severity, (tally.get(severity) ?? 0) + 1);
  const of = (severity: Severity): number => tally.get(severity) ?? 0;
  const counts = SEVERITIES.toReversed().flatMap((name) => (of(name) > 0 ? [[name, of(name)] as const] : []));
  const faults = of('error') + of('violation') + of('fatal');
  if (faults > 0) return { outcome: 'failed', headline: `${plural(faults, 'fault')} found`, counts };
  if (of('limitation') > 0) return { outcome: 'incomplete', headline: 'Not fully checked', counts };
  return { outcome: 'passed', headline: 'No errors detected', counts };
}
