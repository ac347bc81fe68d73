import { MultiMap } from '../../base/multi-map';
import { DEFAULT_UNCERTAINTY } from '../../geometry/tolerances';
import { CLEARLY_NEARER } from '../../geometry/tolerances/sewing';
import { distance, dot, lerp, normalise } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Edge } from '../../shape/brep';
import { Track } from './tracks';

/** Two edges that run along the same path. */
export interface Twins {
  readonly kept: Edge;
  readonly spare: Edge;
  readonly opposed: boolean;
  /** mm. The furthest that they are apart. */
  readonly gap: number;
}

const PROBES = [1, 2, 3, 4, 5, 6, 7].map((k) => k / 8);
/** Along no axis or diagonal, so that the points of a regular part spread out when sorted by it. */
const SWEEP = normalise([1, Math.SQRT2, Math.E]);

/** How far the inside of one edge strays from another. Beyond `reach` it is not measured further. */
function straying(one: Track, other: Track, reach: number): number {
  let gap = 0;
  for (const share of PROBES) if (gap <= reach) gap = Math.max(gap, other.foot(one.pointAt(share), reach).gap);
  return gap;
}

export function compareEdges(a: Edge, b: Edge, reach: number): Twins | undefined {
  const apart = (from: Vec3, to: Vec3) => Math.max(distance(a.start.point, from), distance(a.end.point, to));
  const [along, against] = [apart(b.start.point, b.end.point), apart(b.end.point, b.start.point)];
  let gap = Math.min(along, against);
  if (!(gap <= reach)) return undefined;
  const [kept, spare] = a.id < b.id ? [a, b] : [b, a];
  const [first, second] = [new Track(a), new Track(b)];
  if (a.curve === b.curve && a.sameSense === b.sameSense && a.start === b.start && a.end === b.end)
    return { kept, spare, opposed: false, gap };
  if (first.isStraight && second.isStraight) return { kept, spare, opposed: against < along, gap };
  gap = Math.max(gap, straying(first, second, reach));
  if (gap <= reach) gap = Math.max(gap, straying(second, first, reach));
  if (!(gap <= reach)) return undefined;
  if (Math.max(along, against) > reach) return { kept, spare, opposed: against < along, gap };
  // The ends of a closed edge do not tell its direction.
  const t = first.parameterAt(PROBES[2]);
  const heading = second.heading(second.foot(first.curve.point(t), reach).t);
  return { kept, spare, opposed: dot(first.heading(t), heading) < 0, gap };
}

/** Every pair among the edges that is nowhere further apart than `reach`. */
export function coincidentEdges(edges: readonly Edge[], reach: number): Twins[] {
  const sorted = edges
    .filter((edge) => !edge.problem)
    .map((edge) => ({ edge, place: dot(lerp(edge.start.point, edge.end.point, 0.5), SWEEP) }))
    .sort((a, b) => a.place - b.place);
  const pairs: Twins[] = [];
  sorted.forEach(({ edge, place }, i) => {
    for (let k = i + 1; k < sorted.length && sorted[k].place - place <= reach; k++) {
      const twins = compareEdges(edge, sorted[k].edge, reach);
      if (twins) pairs.push(twins);
    }
  });
  return pairs;
}

/** The pairs whose edges have no other twin, or only such as are clearly further away. */
export function unrivalled(pairs: readonly Twins[]): Twins[] {
  const pairsOf = new MultiMap<Edge, Twins>();
  for (const twins of pairs) for (const edge of [twins.kept, twins.spare]) pairsOf.add(edge, twins);
  return pairs.filter((twins) =>
    [...pairsOf.all(twins.kept), ...pairsOf.all(twins.spare)].every(
      (rival) => rival === twins || Math.max(twins.gap, DEFAULT_UNCERTAINTY) < CLEARLY_NEARER * rival.gap,
    ),
  );
}

/** The pairs among the edges that are nowhere further apart than `reach`. An edge that could have two twins has none. */
export function twinEdges(edges: readonly Edge[], reach: number): Twins[] {
  const written = edges.filter((edge) => !edge.implied);
  return unrivalled(coincidentEdges(written, reach));
}
