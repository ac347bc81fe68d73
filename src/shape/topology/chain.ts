import { distance } from '../../geometry/vec3';
import { endOf, reverseUse, reverseUses, startOf } from '../brep';
import type { EdgeUse, Vertex } from '../brep';

/** Whether each use ends at the vertex instance where the next begins. */
export function isClosedChain(uses: readonly EdgeUse[]): boolean {
  for (let i = 0; i < uses.length; i++) if (endOf(uses[i]) !== startOf(uses[(i + 1) % uses.length])) return false;
  return true;
}

/**
 * The uses put end to end, as one run or, where they close early and the rest lies elsewhere, several.
 * Each step takes the use that starts at the same vertex, else one that ends there, else the nearest.
 */
export function chainUses(uses: readonly EdgeUse[]): EdgeUse[][] {
  if (isClosedChain(uses)) return uses.length > 0 ? [uses.slice()] : [];
  const rest = [...uses];
  const runs: EdgeUse[][] = [];
  let cursor = 0;
  while (rest.length > 0) {
    const run = rest.splice(0, 1);
    let turned = 0;
    while (rest.length > 0) {
      const at = endOf(run[run.length - 1]);
      const next = nextUse(rest, at, cursor % rest.length);
      if (distance(at.point, startOf(run[0]).point) < next.gap / 2) break;
      const [use] = rest.splice((cursor = next.index), 1);
      run.push(next.turn ? reverseUse(use) : use);
      turned += Number(next.turn);
    }
    runs.push(turned > run.length / 2 ? reverseUses(run) : run);
  }
  return runs;
}

function nextUse(rest: readonly EdgeUse[], at: Vertex, from: number): { index: number; turn: boolean; gap: number } {
  let best = { index: from, turn: false, gap: Infinity };
  for (const turn of [false, true]) {
    for (let step = 0; step < rest.length; step++) {
      const index = (from + step) % rest.length;
      const vertex = turn ? endOf(rest[index]) : startOf(rest[index]);
      if (vertex === at) return { index, turn, gap: 0 };
      const gap = distance(vertex.point, at.point);
      if (gap < best.gap * 0.9) best = { index, turn, gap };
    }
  }
  return best;
}

/** The closed runs that are left of a run on a sphere when each edge that it uses there and back is taken out. */
export function withoutSeams(uses: readonly EdgeUse[]): EdgeUse[][] {
  const runs: EdgeUse[][] = [];
  const path: EdgeUse[] = [];
  for (const use of uses) {
    const outward = path.findLastIndex(({ edge, forward }) => edge === use.edge && forward !== use.forward);
    if (outward < 0) path.push(use);
    else runs.push(path.splice(outward).slice(1));
  }
  return [path, ...runs].filter((run) => run.length > 0);
}

/** Whether the uses are seams only. Such a loop bounds nothing, and writers give it either direction. */
export function isAllSeams(uses: readonly EdgeUse[]): boolean {
  return new Set(uses.map((use) => use.edge)).size * 2 === uses.length;
}
