import { Delaunay } from './delaunay';

// Knows nothing of surfaces or of STEP: points and directed segments in, triangles out.

export interface Segment {
  readonly from: number;
  readonly to: number;
  /** By how much the winding number is greater on its left. 0 for a slit. */
  readonly weight: number;
}

export interface Outline {
  /** x, y pairs, no two alike. */
  readonly coordinates: number[];
  /** No two join the same points. */
  readonly segments: readonly Segment[];
}

/** Anticlockwise triangles. Half-edge e runs from `corners[e]` to the next corner of its triangle. */
export interface Triangulation {
  readonly corners: number[];
  /** The opposite half-edge; -1 along a segment of the outline. */
  readonly twins: number[];
  /** Somewhere the winding number is neither 0 nor 1, so the triangles' boundary is not the outline. */
  readonly overlapping: boolean;
}

const pairKey = (a: number, b: number) => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

/** Drops segments of no length and adds up those that join the same points. */
export function mergeSegments(segments: readonly Segment[]): Segment[] {
  const merged = new Map<number, Segment>();
  for (const segment of segments) {
    const { from, to, weight } = segment;
    if (from === to) continue;
    const known = merged.get(pairKey(from, to));
    merged.set(
      pairKey(from, to),
      known ? { ...known, weight: known.weight + (known.from === from ? weight : -weight) } : segment,
    );
  }
  return [...merged.values()];
}

/** Enough for nearly every face. A larger one gets buffers of its own, which go when it is done. */
const shared = new Delaunay(4096);
const UNREACHED = -0x8000;

/**
 * The constrained Delaunay triangles of the region with a positive winding number, over the outline's points and then
 * the `inner` ones. Nothing if segments cross or touch. `width` and `height` are powers of two, and all coordinates are
 * whole multiples of a 2^26th of them.
 */
export function triangulate(
  { coordinates, segments }: Outline,
  inner: readonly number[],
  width: number,
  height: number,
): Triangulation | undefined {
  const count = (coordinates.length + inner.length) / 2;
  const delaunay = count <= shared.capacity ? shared : new Delaunay(count);
  load(delaunay, coordinates, 0);
  load(delaunay, inner, coordinates.length / 2);
  if (!delaunay.start(count, width, height)) return undefined;
  for (let i = 0; i < segments.length; i++) {
    if (!delaunay.constrain(segments[i].from, segments[i].to, segments[i].weight)) return undefined;
  }
  return enclosed(delaunay, count);
}

function load({ xs, ys }: Delaunay, pairs: readonly number[], first: number): void {
  for (let i = 0, point = first; i < pairs.length; i += 2, point++) {
    xs[point] = pairs[i];
    ys[point] = pairs[i + 1];
  }
}

const sharedWork = new Int32Array(2 * (2 * shared.capacity + 2));

/** Counts windings from the frame inwards, and keeps the triangles that have some. */
function enclosed(delaunay: Delaunay, count: number): Triangulation | undefined {
  const { corners, twins, marks, length } = delaunay;
  const triangles = length / 3;
  // First the winding of each triangle. Then a stack, which later holds where each kept triangle goes.
  const work = delaunay === shared ? sharedWork : new Int32Array(2 * triangles);
  work.fill(UNREACHED, 0, triangles);
  let top = triangles;
  work[top] = (twins.indexOf(-1) / 3) | 0;
  work[work[top]] = 0;
  while (top >= triangles) {
    const triangle = work[top--];
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const neighbour = (twins[edge] / 3) | 0;
      if (twins[edge] < 0 || work[neighbour] !== UNREACHED) continue;
      work[neighbour] = work[triangle] - (marks[edge] >> 1);
      work[++top] = neighbour;
    }
  }

  let overlapping = false;
  for (let triangle = 0, kept = 0; triangle < triangles; triangle++) {
    if (work[triangle] > 0) work[triangles + triangle] = 3 * (kept++ - triangle);
    if (work[triangle] < 0 || work[triangle] > 1) overlapping = true;
  }
  const result: Triangulation = { corners: [], twins: [], overlapping };
  for (let edge = 0; edge < length; edge++) {
    if (work[(edge / 3) | 0] <= 0) continue;
    if (corners[edge] >= count) return undefined;
    result.corners.push(corners[edge]);
    result.twins.push(marks[edge] === 0 ? twins[edge] + work[triangles + ((twins[edge] / 3) | 0)] : -1);
  }
  return result;
}
