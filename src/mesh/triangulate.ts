import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';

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

export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);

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

/**
 * The constrained Delaunay triangles of the region with a positive winding number, over the outline's points and then
 * the `inner` ones. Nothing if segments cross or touch. All coordinates must be between 0 and `size`.
 */
export function triangulate(
  { coordinates, segments }: Outline,
  inner: readonly number[],
  size: number,
): Triangulation | undefined {
  const count = (coordinates.length + inner.length) / 2;
  // A frame keeps collinear points off the hull. y is mirrored because Delaunator's triangles run clockwise.
  const all = new Float64Array(2 * count + 8);
  all.set(coordinates);
  all.set(inner, coordinates.length);
  all.set([-size, -1.1 * size, 2.2 * size, -size, 2 * size, 2.3 * size, -1.4 * size, 2 * size], 2 * count);
  for (let i = 1; i < all.length; i += 2) all[i] = -all[i];
  const delaunay = new Delaunator(all);
  const { triangles, halfedges } = delaunay;

  const weights = new Int8Array(triangles.length);
  const fixed = new Uint8Array(triangles.length);
  try {
    const constrainer = new Constrainautor(delaunay);
    for (const { from, to } of segments) constrainer.constrainOne(from, to);
    for (const { from, to, weight } of segments) {
      const edge = constrainer.findEdge(from, to);
      if (!(edge >= 0 && edge < triangles.length)) return undefined;
      fixed[edge] = fixed[halfedges[edge]] = 1;
      weights[edge] = weight;
      weights[halfedges[edge]] = -weight;
    }
  } catch {
    // The library reports crossing and touching segments only by throwing.
    return undefined;
  }

  const windings = new Int16Array(triangles.length / 3);
  const reached = new Uint8Array(windings.length);
  const stack = [Math.floor(triangles.indexOf(count) / 3)];
  reached[stack[0]] = 1;
  for (let triangle = stack.pop(); triangle !== undefined; triangle = stack.pop()) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const neighbour = Math.floor(halfedges[edge] / 3);
      if (neighbour < 0 || reached[neighbour]) continue;
      reached[neighbour] = 1;
      windings[neighbour] = windings[triangle] - weights[edge];
      stack.push(neighbour);
    }
  }

  const renumbered = new Int32Array(triangles.length);
  const corners: number[] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    if (windings[Math.floor(edge / 3)] > 0) renumbered[edge] = corners.push(triangles[edge]) - 1;
  }
  const twins: number[] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    if (windings[Math.floor(edge / 3)] > 0) twins.push(fixed[edge] ? -1 : renumbered[halfedges[edge]]);
  }
  if (corners.some((corner) => corner >= count)) return undefined;
  return { corners, twins, overlapping: windings.some((winding) => winding < 0 || winding > 1) };
}
