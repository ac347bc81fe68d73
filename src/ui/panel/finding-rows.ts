import type { Finding, Impact } from '../../check/finding';
import type { Group, Problem } from '../../report/finding-groups';

/** `sampled`: its first findings stand for the others, so that repeats cannot push other problems out of sight. */
export type Fold = 'closed' | 'sampled' | 'open';
/** By `Row.key`. A group that is not here is closed. */
export type Folds = ReadonlyMap<string, Fold>;

/** A line of the list. */
export interface Row {
  /** A `group` is a problem or one kind of its consequences; `rest` stands for the findings that a sample leaves out. */
  readonly kind: 'group' | 'finding' | 'rest';
  /** Of the group that it is or is in. */
  readonly key: string;
  readonly problem: Problem;
  readonly group: Group;
  readonly finding?: Finding;
  /** On the first problem of each impact. */
  readonly section?: Impact;
  readonly level: number;
  /** Among its siblings, from 1. */
  readonly position: number;
  readonly siblings: number;
}

/** So many problems show their findings at first. The others are one line each. */
const MOST_SAMPLED = 4;
const SAMPLE_SIZE = 1;

const consequenceKey = (problem: Problem, { key }: Group): string => `${problem.key} > ${key}`;

/** The line for the rest must stand for more than one finding, or it saves nothing. */
const sampleOf = ({ findings }: Group) =>
  findings.length > SAMPLE_SIZE + 1 ? findings.slice(0, SAMPLE_SIZE) : findings;

export const leftOutOf = (group: Group): number => group.findings.length - sampleOf(group).length;

export function initialFolds(problems: readonly Problem[]): Folds {
  const shown = problems.filter(({ impact }) => impact !== 'none').slice(0, MOST_SAMPLED);
  return new Map(shown.map(({ key }) => [key, 'sampled']));
}

/** Opens no more than it takes for the finding to have a row. */
export function revealing(finding: Finding, problems: readonly Problem[], folds: Folds): Folds {
  for (const problem of problems) {
    const fold = folds.get(problem.key) ?? 'closed';
    if (problem.findings.includes(finding)) {
      const isShown = fold === 'open' || (fold === 'sampled' && sampleOf(problem).includes(finding));
      return isShown ? folds : new Map(folds).set(problem.key, 'open');
    }
    const group = problem.consequences.find(({ findings }) => findings.includes(finding));
    if (!group) continue;
    const key = consequenceKey(problem, group);
    if (fold !== 'closed' && folds.get(key) === 'open') return folds;
    return new Map(folds).set(problem.key, fold === 'closed' ? 'sampled' : fold).set(key, 'open');
  }
  return folds;
}

function rowsWithin(problem: Problem, fold: Fold, folds: Folds): Row[] {
  const { key, consequences } = problem;
  const shown = fold === 'open' ? problem.findings : sampleOf(problem);
  const own = shown.length + Number(shown.length < problem.findings.length);
  const child = { key, problem, group: problem, level: 2, siblings: own + consequences.length };
  const rows = shown.map((finding, k): Row => ({ ...child, kind: 'finding', finding, position: k + 1 }));
  if (own > shown.length) rows.push({ ...child, kind: 'rest', position: own });
  return rows.concat(
    consequences.flatMap((group, k): Row[] => {
      const heading: Row = {
        ...child,
        kind: 'group',
        key: consequenceKey(problem, group),
        group,
        position: own + k + 1,
      };
      if (folds.get(heading.key) !== 'open') return [heading];
      const within = { ...heading, kind: 'finding', level: 3, siblings: group.findings.length } as const;
      return [heading, ...group.findings.map((finding, n) => ({ ...within, finding, position: n + 1 }))];
    }),
  );
}

export function rowsOf(problems: readonly Problem[], folds: Folds): Row[] {
  return problems.flatMap((problem, k): Row[] => {
    const { key, impact } = problem;
    const fold = folds.get(key) ?? 'closed';
    const section = impact === problems[k - 1]?.impact ? undefined : impact;
    const place = { level: 1, position: k + 1, siblings: problems.length };
    const heading: Row = { kind: 'group', key, problem, group: problem, section, ...place };
    return fold === 'closed' ? [heading] : [heading, ...rowsWithin(problem, fold, folds)];
  });
}
