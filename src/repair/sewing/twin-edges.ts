import type { Curve } from '../../geometry/curve';
import { modulo, subdivide } from '../../geometry/interval';
import { distance, distanceToSegment, dot, lerp, normalise, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Edge } from '../../shape/brep';
import { spanOf } from '../../shape/topology/edge-span';

/** Two edges that run along the same path. */
export interface Twins {
  readonly kept: Edge;
  readonly spare: Edge;
  readonly opposed: boolean;
}

const PROBES = 8;
/** Along no axis or diagonal, so that the points of a regular part spread out when sorted by it. */
const SWEEP = normalise([1, Math.SQRT2, Math.E]);

const curveOf = ({ curve }: Edge): Curve | undefined => (curve?.kind === 'line' ? undefined : curve);

/** Places inside an edge, each with the direction in which the edge runs there. */
function probes(edge: Edge): { point: Vec3; heading: Vec3 }[] {
  const { start, end } = edge;
  const curve = curveOf(edge);
  if (!curve) return [{ point: lerp(start.point, end.point, 0.5), heading: subtract(end.point, start.point) }];
  const [from, to] = spanOf(edge, curve);
  return subdivide([from, to], PROBES)
    .slice(1, -1)
    .map((t) => ({ point: curve.point(t), heading: scale(curve.derivative(t), to - from) }));
}

/** How far a point is from the part of its curve that an edge covers, and the edge's direction there. */
function nearest(edge: Edge, point: Vec3): { gap: number; heading: Vec3 } {
  const curve = curveOf(edge);
  if (!curve)
    return { gap: distanceToSegment(point, edge.start.point, edge.end.point), heading: probes(edge)[0].heading };
  const [from, to] = spanOf(edge, curve);
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const { period } = curve.range;
  const found = curve.project(point);
  const t = Math.min(high, period ? low + modulo(found - low, period) : Math.max(low, found));
  return { gap: distance(point, curve.point(t)), heading: scale(curve.derivative(t), to - from) };
}

function compare(a: Edge, b: Edge, reach: number): Twins | undefined {
  const meet = (from: Vec3, to: Vec3) => distance(a.start.point, from) <= reach && distance(a.end.point, to) <= reach;
  const [along, against] = [meet(b.start.point, b.end.point), meet(b.end.point, b.start.point)];
  if (!along && !against) return undefined;
  const isCopy = a.curve === b.curve && a.sameSense === b.sameSense && a.start === b.start && a.end === b.end;
  const covers = (one: Edge, other: Edge) => probes(one).every(({ point }) => nearest(other, point).gap <= reach);
  if (!isCopy && !(covers(a, b) && covers(b, a))) return undefined;
  const [kept, spare] = a.id < b.id ? [a, b] : [b, a];
  if (isCopy || along !== against) return { kept, spare, opposed: !along };
  // The ends of a closed edge do not tell its direction.
  const [{ point, heading }] = probes(a);
  return { kept, spare, opposed: dot(heading, nearest(b, point).heading) < 0 };
}

/** The pairs among the edges that are nowhere further apart than `reach`. An edge that could have two twins has none. */
export function twinEdges(edges: readonly Edge[], reach: number): Twins[] {
  const sorted = edges
    .filter((edge) => !edge.implied && !edge.problem)
    .map((edge) => ({ edge, place: dot(lerp(edge.start.point, edge.end.point, 0.5), SWEEP) }))
    .sort((a, b) => a.place - b.place);
  const pairs: Twins[] = [];
  const matches = new Map<Edge, number>();
  sorted.forEach(({ edge, place }, i) => {
    for (let k = i + 1; k < sorted.length && sorted[k].place - place <= reach; k++) {
      const twins = compare(edge, sorted[k].edge, reach);
      if (!twins) continue;
      pairs.push(twins);
      for (const each of [twins.kept, twins.spare]) matches.set(each, (matches.get(each) ?? 0) + 1);
    }
  });
  return pairs.filter(({ kept, spare }) => matches.get(kept) === 1 && matches.get(spare) === 1);
}
