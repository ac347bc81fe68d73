import type { Code, Finding } from '../../check/finding';
import type { Group } from '../../report/finding-groups';

/** A line of the list: a finding, or without one the heading of its group. */
export interface Row {
  readonly group: Group;
  readonly finding?: Finding;
  /** Among its siblings, from 1. */
  readonly position: number;
}

/** Groups start open, from the top, while their findings come to no more than this. */
const MOST_SHOWN_AT_FIRST = 12;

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

export function groupTitle({ code, rule }: Group, codes: ReadonlyMap<string, Code>): string {
  return rule ? `Rule ${rule}` : (codes.get(code)?.title ?? code);
}

export function rowsOf(groups: readonly Group[], open: ReadonlySet<string>): Row[] {
  return groups.flatMap((group, index) => [
    { group, position: index + 1 },
    ...(open.has(group.key) ? group.findings.map((finding, k) => ({ group, finding, position: k + 1 })) : []),
  ]);
}
