import { cross, dot, normalise } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import { pointAt } from './box';

/** What lies further along the normal than `offset` is cut away. */
export interface Plane {
  readonly normal: Vec3;
  readonly offset: number;
}

/** Matching loose ends takes time by the square of their number. */
const MOST_LOOSE_ENDS = 1000;

/** Where a plane meets the triangles: two points for each segment, which all run the same way round the material. */
export function slice({ positions, indices }: Pick<BodyMesh, 'positions' | 'indices'>, plane: Plane): Vec3[] {
  const [x, y, z] = plane.normal;
  const heights = new Float64Array(positions.length / 3);
  for (let k = 0; k < heights.length; k++) {
    heights[k] = x * positions[3 * k] + y * positions[3 * k + 1] + z * positions[3 * k + 2] - plane.offset;
  }
  // Worked out from the lower end, a crossing comes out the same, bit for bit, for the triangles on both sides.
  const crossing = (low: number, high: number): Vec3 => {
    const [a, b] = [pointAt(positions, low), pointAt(positions, high)];
    const share = heights[low] / (heights[low] - heights[high]);
    return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share];
  };
  const ends: Vec3[] = [];
  for (let k = 0; k < indices.length; k += 3) {
    const isAbove = heights[indices[k]] > 0;
    if (isAbove === heights[indices[k + 1]] > 0 && isAbove === heights[indices[k + 2]] > 0) continue;
    const at = ends.length;
    for (let corner = 0; corner < 3; corner++) {
      const [from, to] = [indices[k + corner], indices[k + ((corner + 1) % 3)]];
      if (heights[from] > 0 === heights[to] > 0) continue;
      if (heights[from] > 0) ends[at] = crossing(to, from);
      else ends[at + 1] = crossing(from, to);
    }
  }
  return ends;
}

/** Joins segments end to start. */
function chainsOf(ends: readonly Vec3[]): { closed: Vec3[][]; open: Vec3[][] } {
  const keys = ends.map(String);
  const starting = new Map<string, number[]>();
  const ending = new Set<string>();
  for (let k = 0; k < ends.length; k += 2) {
    if (keys[k] === keys[k + 1]) continue;
    starting.set(keys[k], [...(starting.get(keys[k]) ?? []), k]);
    ending.add(keys[k + 1]);
  }
  const [closed, open]: Vec3[][][] = [[], []];
  const looseFirst = [...starting.keys()].sort((a, b) => Number(ending.has(a)) - Number(ending.has(b)));
  for (const first of looseFirst) {
    for (let k = starting.get(first)?.pop(); k !== undefined; k = starting.get(first)?.pop()) {
      const chain = [ends[k]];
      let key = first;
      for (let next: number | undefined = k; next !== undefined;) {
        chain.push(ends[next + 1]);
        key = keys[next + 1];
        next = key === first ? undefined : starting.get(key)?.pop();
      }
      (key === first ? closed : open).push(chain);
    }
  }
  return { closed, open };
}

/** Where the faces of a solid do not quite meet, each loose end is led to the nearest loose start. */
function bridged(open: Vec3[][]): Vec3[][] {
  const loops = [];
  for (let loop = open.pop(); loop; loop = open.pop()) {
    for (;;) {
      const end = loop[loop.length - 1];
      const gapTo = ([start]: Vec3[]) => (start[0] - end[0]) ** 2 + (start[1] - end[1]) ** 2 + (start[2] - end[2]) ** 2;
      const nearest: Vec3[] = open.reduce((best, chain) => (gapTo(chain) < gapTo(best) ? chain : best), loop);
      if (nearest === loop) break;
      loop = loop.concat(...open.splice(open.indexOf(nearest), 1));
    }
    loops.push(loop);
  }
  return loops;
}

/** A closed line of a section, as points in space and in the plane. */
export interface Contour {
  readonly points: readonly Vec3[];
  readonly flat: readonly (readonly [number, number])[];
}

function ringOf(points: readonly Vec3[], u: Vec3, v: Vec3) {
  const flat = points.map((point) => [dot(point, u), dot(point, v)] as const);
  let [area, least, most] = [0, Infinity, -Infinity];
  flat.forEach(([x, y], k) => {
    const [nextX, nextY] = flat[(k + 1) % flat.length];
    area += x * nextY - nextX * y;
    [least, most] = [Math.min(least, y), Math.max(most, y)];
  });
  const holds = ([x, y]: readonly [number, number]): boolean => {
    if (y < least || y > most) return false;
    let inside = false;
    for (let k = 0, before = flat[flat.length - 1]; k < flat.length; before = flat[k++]) {
      const at = flat[k];
      if (at[1] > y === before[1] > y) continue;
      if (x < at[0] + ((y - at[1]) / (before[1] - at[1])) * (before[0] - at[0])) inside = !inside;
    }
    return inside;
  };
  return { points, flat, area: Math.abs(area), holds };
}

/** The pieces of material that the segments of a solid's slice enclose, each as its outer contour and then its holes. */
export function regionsOf(ends: readonly Vec3[], normal: Vec3): Contour[][] {
  const { closed, open } = chainsOf(ends);
  const u = normalise(cross(normal, Math.abs(normal[0]) > Math.abs(normal[1]) ? [0, 1, 0] : [1, 0, 0]));
  const v = normalise(cross(normal, u));
  const rings = [...closed.map((chain) => chain.slice(1)), ...(open.length > MOST_LOOSE_ENDS ? [] : bridged(open))]
    .map((points) => ringOf(points, u, v))
    .filter(({ area }) => area > 0)
    .sort((a, b) => b.area - a.area);
  // Nesting tells holes from material even in a solid that is inside out.
  const regions: (typeof rings)[] = [];
  for (const ring of rings) {
    const [point] = ring.flat;
    const around = regions.findLast(([outer]) => outer.holds(point));
    if (around && !around.some((hole, k) => k > 0 && hole.holds(point))) around.push(ring);
    else regions.push([ring]);
  }
  return regions;
}
