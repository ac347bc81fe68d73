import { SEVERITIES } from '../check/finding';
import type { Finding, Severity } from '../check/finding';

export interface Group {
  readonly key: string;
  readonly code: string;
  /** The breaches of each rule form a group of their own. */
  readonly rule?: string;
  /** The gravest among its findings. */
  readonly severity: Severity;
  readonly findings: readonly Finding[];
}

const byGravity = (a: { severity: Severity }, b: { severity: Severity }): number =>
  SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity);

/** Gravest first; otherwise in the order of the checks, which puts causes before their effects. */
export function groupFindings(findings: readonly Finding[]): Group[] {
  const groups = new Map<string, Group & { findings: Finding[] }>();
  for (const finding of findings.toSorted(byGravity)) {
    const { code, severity } = finding;
    // Rules that could not be evaluated have one finding each, and would make as many groups.
    const rule = severity === 'limitation' ? undefined : finding.rule;
    const key = `${code} ${rule ?? ''}`;
    const group = groups.get(key);
    if (group) group.findings.push(finding);
    else groups.set(key, { key, code, rule, severity, findings: [finding] });
  }
  return [...groups.values()];
}
