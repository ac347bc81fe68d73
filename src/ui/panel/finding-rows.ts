import { SEVERITIES } from '../../check/finding';
import type { Finding, Severity } from '../../check/finding';

export interface Group {
  readonly code: string;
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
export function groupByCode(findings: readonly Finding[]): Group[] {
  const groups = new Map<string, Group & { findings: Finding[] }>();
  for (const finding of findings.toSorted(byGravity)) {
    const { code, severity } = finding;
    const group = groups.get(code);
    if (group) group.findings.push(finding);
    else groups.set(code, { code, severity, findings: [finding] });
  }
  return [...groups.values()];
}

/** A long group starts closed, so that it cannot push the other kinds of finding out of sight. */
export function initiallyOpen(groups: readonly Group[]): Set<string> {
  const open = new Set<string>();
  let room = groups.length === 1 ? Infinity : MOST_SHOWN_AT_FIRST;
  for (const { code, findings } of groups) {
    if (findings.length > room) continue;
    room -= findings.length;
    open.add(code);
  }
  return open;
}

export function rowsOf(groups: readonly Group[], open: ReadonlySet<string>): Row[] {
  return groups.flatMap((group, index) => [
    { group, position: index + 1 },
    ...(open.has(group.code) ? group.findings.map((finding, k) => ({ group, finding, position: k + 1 })) : []),
  ]);
}
