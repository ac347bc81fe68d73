import type { Outline, Triangulation } from './triangulate';

/** The search for apexes is quadratic at worst, so beyond this inserting points one by one is cheaper. */
const MOST_CORNERS = 48;

/** The Delaunay triangles of one small, convex, anticlockwise loop, as most faces are. Nothing for any other outline. */
export function triangulateConvex(outline: Outline): Triangulation | undefined {
  const count = outline.segments.length;
  if (count < 3 || count > MOST_CORNERS || outline.coordinates.length !== 2 * count || !isConvexLoop(outline))
    return undefined;
  const result: Triangulation = { corners: [], twins: [], overlapping: false };
  return fillBehind(outline.coordinates, 0, count - 1, -1, result) ? result : undefined;
}

/** The products are exact, since the coordinates lie on a lattice. */
function isConvexLoop({ coordinates, segments }: Outline): boolean {
  const count = segments.length;
  let beforeX = coordinates[0] - coordinates[2 * count - 2];
  let beforeY = coordinates[1] - coordinates[2 * count - 1];
  let rounds = 0;
  for (let i = 0; i < count; i++) {
    const { from, to, weight } = segments[i];
    if (from !== i || to !== (i + 1) % count || weight !== 1) return false;
    const x = coordinates[2 * to] - coordinates[2 * from];
    const y = coordinates[2 * to + 1] - coordinates[2 * from + 1];
    const turn = beforeX * y - beforeY * x;
    if (!(turn > 0 || (turn === 0 && beforeX * x + beforeY * y > 0))) return false;
    // A star also turns only left, but stops descending more than once.
    if (beforeY < 0 && y >= 0) rounds++;
    beforeX = x;
    beforeY = y;
  }
  return rounds === 1;
}

/** Fills the polygon of the points `first` to `last`. `twin` is the half-edge across its side from last to first. */
function fillBehind(xy: readonly number[], first: number, last: number, twin: number, result: Triangulation): boolean {
  // The Delaunay apex is the one that sees that side under the widest angle.
  let apex = -1;
  let leastCotangent = Infinity;
  for (let i = first + 1; i < last; i++) {
    const ax = xy[2 * last] - xy[2 * i], ay = xy[2 * last + 1] - xy[2 * i + 1]; // prettier-ignore
    const bx = xy[2 * first] - xy[2 * i], by = xy[2 * first + 1] - xy[2 * i + 1]; // prettier-ignore
    const cross = ax * by - ay * bx;
    const cotangent = (ax * bx + ay * by) / cross;
    if (cross > 0 && cotangent < leastCotangent) {
      leastCotangent = cotangent;
      apex = i;
    }
  }
  if (apex < 0) return false;
  const edge = result.corners.length;
  result.corners.push(first, apex, last);
  result.twins.push(-1, -1, twin);
  if (twin >= 0) result.twins[twin] = edge + 2;
  return (
    (apex === first + 1 || fillBehind(xy, first, apex, edge, result)) &&
    (apex === last - 1 || fillBehind(xy, apex, last, edge + 1, result))
  );
}
