import { MultiMap } from '../../base/multi-map';
import { isGrave } from '../../check/finding';
import type { Finding } from '../../check/finding';

function byKind(findings: readonly Finding[]): Map<string, Finding[]> {
  const kinds = new MultiMap<string, Finding>();
  for (const found of findings.filter(isGrave)) {
    const kind = `${found.code} ${found.rule ?? ''}`;
    kinds.add(kind, found);
  }
  return kinds;
}

/**
 * The errors and violations that were not there before. One that was is of the same kind and is about an instance
 * named before; or, since an edit may replace its first instance, shares any while its kind has grown no more frequent.
 */
export function addedFindings(before: readonly Finding[], after: readonly Finding[]): Finding[] {
  const earlier = byKind(before);
  return [...byKind(after)].flatMap(([kind, findings]) => {
    const known = earlier.get(kind) ?? [];
    const named = new Set(known.flatMap((found) => found.instances));
    const grown = findings.length > known.length;
    return findings.filter(({ instances }) => {
      if (instances.length === 0) return grown;
      return !(grown ? named.has(instances[0]) : instances.some((id) => named.has(id)));
    });
  });
}
