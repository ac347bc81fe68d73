import { Box } from '../../geometry/box';
import { enclose } from '../../geometry/interval';
import { KINK_ANGLE } from '../../geometry/tolerances';
import { IN_SEQUENCE } from '../../geometry/tolerances/translation';
import { angleBetween, distance, lerp, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { DEGREE } from '../../shape/units';
import { curveOf, reverseArc } from '../../writer/forms';
import type { Arc } from '../../writer/forms';
import { pointOn, polylineThrough } from './geometry/path';

/** Share of a boundary's size. With a wider gap it is not closed, and two curves further apart are not the same. */
export const LOOSE = 0.01;
/** Sorting takes time by the square of this. */
const MOST_SORTED = 2000;
const PROBES = 16;
const MOST_STARTS = 6;

/** The widest gap from the end of one run of points to the start of the next, round the loop. */
export function widestGap(runs: readonly (readonly Vec3[])[]): number {
  return runs.reduce(
    (most, run, i) => Math.max(most, distance(run[run.length - 1], runs[(i + 1) % runs.length][0])),
    0,
  );
}

const endsOf = (arc: Arc) => [pointOn(arc, 0), pointOn(arc, 1)];

/** The arcs head to tail. Exporters list some backwards or out of order; they are moved only if that closes the loop. */
export function chained(arcs: readonly Arc[]): readonly Arc[] {
  const ends = arcs.map(endsOf);
  const gap = widestGap(ends);
  if (gap <= IN_SEQUENCE * Box.around(ends.flat()).diagonal || arcs.length > MOST_SORTED) return arcs;
  const rest = arcs.map((arc, i) => ({ arc, ends: ends[i] })).slice(1);
  const chain = [arcs[0]];
  let turned = 0;
  while (rest.length > 0) {
    const at = pointOn(chain[chain.length - 1], 1);
    let best = { index: 0, side: 0, gap: Infinity };
    for (const [index, next] of rest.entries()) {
      for (const side of [0, 1]) {
        const apart = distance(at, next.ends[side]);
        if (apart < best.gap / 2) best = { index, side, gap: apart };
      }
    }
    const [{ arc }] = rest.splice(best.index, 1);
    chain.push(best.side === 0 ? arc : reverseArc(arc));
    turned += best.side;
  }
  if (widestGap(chain.map(endsOf)) > gap / 4) return arcs;
  return turned > arcs.length / 2 ? chain.map(reverseArc).reverse() : chain;
}

/** A closed polygon, to be walked by shares of its length. */
class Circuit {
  readonly ways: number[];

  constructor(private readonly points: readonly Vec3[]) {
    let way = 0;
    const ways = [0, ...points.map((point, i) => (way += distance(point, points[(i + 1) % points.length])))];
    this.ways = ways.map((each) => each / way || 0);
  }

  at(share: number): Vec3 {
    const { points, ways } = this;
    const way = share - Math.floor(share);
    const i = Math.max(0, ways.findIndex((each) => each > way) - 1);
    return lerp(points[i], points[(i + 1) % points.length], (way - ways[i]) / (ways[i + 1] - ways[i]) || 0);
  }
}

/** How far two closed polygons are apart on average when they are walked the same way round, and opposite ways. */
export function mismatch(one: readonly Vec3[], other: readonly Vec3[]): { along: number; against: number } {
  const [a, b] = [new Circuit(one), new Circuit(other)];
  const probes = Array.from({ length: PROBES }, (_, i) => [(i + 0.37) / PROBES, a.at((i + 0.37) / PROBES)] as const);
  // They need not start at one point, and a loop with a seam passes its start twice.
  const starts = [...other.keys()]
    .sort((i, k) => distance(other[i], one[0]) - distance(other[k], one[0]))
    .slice(0, MOST_STARTS);
  const [along, against] = [1, -1].map((sign) =>
    Math.min(
      ...starts.map((i) =>
        probes.reduce((sum, [share, point]) => sum + distance(point, b.at(b.ways[i] + sign * share)), 0),
      ),
    ),
  );
  return { along: along / PROBES, against: against / PROBES };
}

/** A polyline in pieces that end at its corners, where a face has vertices. Any other arc stays as it is. */
export function splitAtCorners(arc: Arc): Arc[] {
  const { curve, from, to } = arc;
  if (curve.kind !== 'spline' || curve.degree !== 1) return [arc];
  const geometry = curveOf(curve);
  const stops = enclose(from, geometry.joints?.(from, to), to);
  const points = stops.map((t) => geometry.point(t));
  const runs = [points.slice(0, 2)];
  for (let i = 2; i < points.length; i++) {
    const turn = angleBetween(subtract(points[i - 1], points[i - 2]), subtract(points[i], points[i - 1]));
    if (turn > KINK_ANGLE * DEGREE) runs.push([points[i - 1]]);
    runs[runs.length - 1].push(points[i]);
  }
  return runs.length === 1 ? [arc] : runs.map((run) => polylineThrough(run, curve.source));
}
