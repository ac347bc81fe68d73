import { PARAMETER_ROUNDING } from '../../geometry/tolerances/evaluation';
import { CORNER_SLACK } from '../../geometry/tolerances/meshing';
import { shift } from './ring';
import type { Node, Polygon } from './ring';

// A band between two rims has no outline in the plane until it is cut. Here the band always goes round along u:
// its lower rim runs towards larger u, its upper rim back, and holes run clockwise.

/** The nodes to put between two that the cut joins. */
export type Bridge = (from: Node, to: Node) => readonly Node[];

interface Obstacle {
  readonly nodes: Polygon;
  /** How far u has moved when the ring closes. */
  readonly advance: number;
}

interface Target {
  readonly obstacle: Obstacle;
  readonly index: number;
  /** What to add to the obstacle's u. */
  readonly offset: number;
}

function highest(nodes: Polygon): number {
  return nodes.reduce((best, node, i) => (node.v > nodes[best].v ? i : best), 0);
}

/** From `index` once round and to the same node again. */
function roundFrom({ nodes, advance }: Obstacle, index: number): Node[] {
  return [...nodes.slice(index), ...shift(nodes.slice(0, index + 1), advance, 0)];
}

/**
 * The outline of the band, and the holes that the cut did not pass through. The cut climbs from the top of the lower rim
 * to the first thing above it, and from the top of that on, so it never crosses a loop and never adds a point to one.
 */
export function cutBand(
  lower: Polygon,
  upper: Polygon,
  holes: readonly Polygon[],
  period: number,
  bridge: Bridge,
): { outline: Polygon; holes: Polygon[] } {
  const top = { nodes: upper, advance: -period };
  const ahead = new Set<Obstacle>([top, ...holes.map((nodes) => ({ nodes, advance: 0 }))]);
  const bottom = roundFrom({ nodes: lower, advance: period }, highest(lower));
  const left: Node[] = [];
  const right: Node[] = [];
  for (let from = bottom[0]; ;) {
    const { obstacle, index, offset } = targetAbove(from, ahead, period) ?? nearestNode(from, top, period);
    const round = shift(roundFrom(obstacle, index), offset, 0);
    const between = bridge(from, round[0]);
    left.push(...between);
    right.push(...between);
    ahead.delete(obstacle);
    if (obstacle === top) {
      const outline = [...bottom, ...shift([...right, ...round], period, 0), ...left.reverse()];
      return { outline, holes: [...ahead].map((hole) => hole.nodes) };
    }
    const summit = highest(round);
    right.push(...round.slice(0, summit + 1));
    left.push(...round.slice(summit).reverse());
    from = round[summit];
  }
}

const offsetTowards = (u: number, target: number, period: number) => period * Math.round((target - u) / period);

/** A node that can be seen from `from`, on or near the first segment straight above it. */
function targetAbove(from: Node, obstacles: ReadonlySet<Obstacle>, period: number): Target | undefined {
  let hit: (Target & { v: number; corner: { u: number; v: number } }) | undefined;
  for (const obstacle of obstacles) {
    const { nodes, advance } = obstacle;
    nodes.forEach((a, i) => {
      const next = (i + 1) % nodes.length;
      const wrap = next === 0 ? advance : 0;
      const b = { u: nodes[next].u + wrap, v: nodes[next].v };
      const offset = offsetTowards((a.u + b.u) / 2, from.u, period);
      const u = from.u - offset;
      const slack = CORNER_SLACK * period;
      if (!(a.u > b.u && u <= a.u + slack && u >= b.u - slack)) return;
      const v = a.v + ((a.u - u) / (a.u - b.u)) * (b.v - a.v);
      if (v < from.v || (hit && v >= hit.v)) return;
      const first = a.v >= from.v && (b.v < from.v || a.u - u <= u - b.u);
      const corner = { u: (first ? a.u : b.u) + offset, v: first ? a.v : b.v };
      hit = { obstacle, index: first ? i : next, offset: offset + (first ? 0 : wrap), v, corner };
    });
  }
  if (!hit) return undefined;

  // Whatever reaches into the triangle between the ray and that corner hides it; the steepest such node is seen.
  const { corner, v: hitV } = hit;
  const reach = corner.u - from.u;
  let best: Target = hit;
  let steepest = corner.v - from.v;
  for (const obstacle of Math.abs(reach) > PARAMETER_ROUNDING * period ? obstacles : []) {
    obstacle.nodes.forEach((node, index) => {
      const offset = offsetTowards(node.u, from.u + reach / 2, period);
      const share = (node.u + offset - from.u) / reach;
      if (share <= 0 || share >= 1 - PARAMETER_ROUNDING || node.v > hitV + share * (corner.v - hitV)) return;
      if ((node.v - from.v) / share <= steepest) return;
      steepest = (node.v - from.v) / share;
      best = { obstacle, index, offset };
    });
  }
  return best;
}

/** For rims that touch or cross, where nothing lies above. */
function nearestNode(from: Node, obstacle: Obstacle, period: number): Target {
  const offsets = obstacle.nodes.map((node) => offsetTowards(node.u, from.u, period));
  const gaps = obstacle.nodes.map((node, i) => Math.abs(node.u + offsets[i] - from.u));
  const index = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
  return { obstacle, index, offset: offsets[index] };
}
