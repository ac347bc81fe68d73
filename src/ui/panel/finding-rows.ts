import { SEVERITIES } from '../../check/finding';
import type { Finding, Severity } from '../../check/finding';

export interface Group {
  readonly key: string;
  readonly code: string;
  /** The breaches of each rule form a group of their own. */
  readonly rule?: string;
  /** The gravest among its findings. */
  readonly severity: Severity;
  readonly findings: readonly Finding[];
}

/** A line of the list: a finding, or without one the heading of its group. */
export interface Row {
  readonly group: Group;
  readonly finding?: Finding;
  /** Among its siblings, from 1. */
  readonly position: number;
}

/** Groups start open, from the top, while their findings come to no more than this. */
const MOST_SHOWN_AT_FIRST = 12;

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

/** A long group starts closed, so that it cannot push the other kinds of finding out of sight. */
export function initiallyOpen(groups: readonly Group[]): Set<string> {
  const open = new Set<string>();
  let room = groups.length === 1 && !groups[0].rule ? Infinity : MOST_SHOWN_AT_FIRST;
  for (const { key, findings } of groups) {
    if (findings.length > room) continue;
    room -= findings.length;
    open.add(key);
  }
  return open;
}

export function rowsOf(groups: readonly Group[], open: ReadonlySet<string>): Row[] {
  return groups.flatMap((group, index) => [
    { group, position: index + 1 },
    ...(open.has(group.key) ? group.findings.map((finding, k) => ({ group, finding, position: k + 1 })) : []),
  ]);
}
