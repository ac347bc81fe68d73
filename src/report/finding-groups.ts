import { MultiMap } from '../base/multi-map';
import { SEVERITIES } from '../check/finding';
import type { Code, Finding, Impact, Severity } from '../check/finding';
import { harmOf, impactOf, rankOf, worse } from '../check/impact/harm';

export interface Group {
  readonly key: string;
  readonly code: string;
  /** The breaches of each rule form a group of their own. */
  readonly rule?: string;
  /** The gravest among its findings. */
  readonly severity: Severity;
  readonly findings: readonly Finding[];
}

export function groupTitle({ code, rule }: Group, codes: ReadonlyMap<string, Code>): string {
  return rule ? `Rule ${rule}` : (codes.get(code)?.title ?? code);
}

const byGravity = (a: { severity: Severity }, b: { severity: Severity }): number =>
  SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity);

/** One thing that is wrong with a file: a kind of fault, however often it occurs, with what follows from it. */
export interface Problem extends Group {
  readonly impact: Impact;
  /** With impact `shape`: the worst verdict that it or a consequence leads to. */
  readonly verdict?: Finding['verdict'];
  readonly consequences: readonly Group[];
  /** The names of the parts concerned. */
  readonly parts: readonly string[];
}

/** The findings by root cause: first what costs shape, worst first, then what costs data, and last the exporter's habits. */
export function gatherProblems(findings: readonly Finding[]): Problem[] {
  const placeOf = (file: string | undefined, code: string, instance: number | undefined) =>
    `${code} ${instance} ${file}`;
  const places = new Set(
    findings.flatMap(({ file, code, instances, causedBy }) => (causedBy ? [] : placeOf(file, code, instances[0]))),
  );
  const following = new MultiMap<string, Finding>();
  const roots = new MultiMap<Impact, Finding>();
  for (const finding of findings) {
    const { causedBy, file } = finding;
    // A list that was filtered may hold a consequence without its cause.
    if (causedBy && places.has(placeOf(file, causedBy.code, causedBy.instance))) following.add(causedBy.code, finding);
    else roots.add(impactOf(finding), finding);
  }
  const ranked = [...roots].flatMap(([impact, own]) =>
    groupFindings(own).map((group) => {
      const consequences = impact === 'shape' ? following.all(group.code) : [];
      if (impact === 'shape') following.delete(group.code);
      const all = [...group.findings, ...consequences];
      const harm = all.map(harmOf).reduce(worse);
      const problem: Problem = {
        ...group,
        key: `${group.key} ${impact}`,
        impact,
        verdict: harm === 'none' || harm === 'data' ? undefined : harm,
        consequences: groupFindings(consequences),
        parts: [...new Set(all.flatMap(({ part }) => part ?? []))],
      };
      return { problem, rank: rankOf(harm) };
    }),
  );
  return ranked.sort((a, b) => b.rank - a.rank).map(({ problem }) => problem);
}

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
