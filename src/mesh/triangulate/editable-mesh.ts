import { orient2d } from 'robust-predicates';
import { circleHoldsOrigin, next, previous } from './half-edges';
import type { Triangulation } from './triangulate';

interface PlanePoint {
  readonly x: number;
  readonly y: number;
}

/** The predicate counts clockwise as positive when y points up. */
const anticlockwise = (a: PlanePoint, b: PlanePoint, c: PlanePoint) => orient2d(a.x, a.y, b.x, b.y, c.x, c.y) < 0;

/** Adds points to a constrained Delaunay triangulation and keeps it one. The outline is never touched. */
export class EditableMesh<Point extends PlanePoint> {
  readonly corners: number[];
  readonly twins: number[];
  private readonly suspects: number[] = [];

  /** `watcher` hears of every triangle that is new or has other corners. */
  constructor(
    readonly points: Point[],
    triangulation: Triangulation,
    private readonly watcher: { changed(triangle: number): void },
  ) {
    this.corners = triangulation.corners;
    this.twins = triangulation.twins;
  }

  /** Puts a point on an inner edge. False, and nothing changes, if rounding would turn a triangle over. */
  splitEdge(edge: number, point: Point): boolean {
    const twin = this.twins[edge];
    return this.fan([next(edge), previous(edge), next(twin), previous(twin)], [edge, twin], point);
  }

  splitTriangle(triangle: number, point: Point): boolean {
    return this.fan([3 * triangle, 3 * triangle + 1, 3 * triangle + 2], [3 * triangle], point);
  }

  /** Replaces the triangles of the `freed` half-edges with a fan from the point to the half-edges around them. */
  private fan(around: readonly number[], freed: readonly number[], point: Point): boolean {
    const { corners, twins, points } = this;
    const sides = around.map((edge) => ({ from: corners[edge], to: corners[next(edge)], twin: twins[edge] }));
    for (let i = 0; i < sides.length; i++)
      if (!anticlockwise(points[sides[i].from], points[sides[i].to], point)) return false;

    const centre = points.push(point) - 1;
    const firsts = freed.map((edge) => edge - (edge % 3));
    firsts.push(corners.length, corners.length + 3);
    corners.push(0, 0, 0, 0, 0, 0);
    twins.push(-1, -1, -1, -1, -1, -1);
    for (let i = 0; i < sides.length; i++) {
      const first = firsts[i];
      corners[first] = sides[i].from;
      corners[first + 1] = sides[i].to;
      corners[first + 2] = centre;
      this.join(first, sides[i].twin);
      this.join(first + 1, firsts[(i + 1) % sides.length] + 2);
      this.watcher.changed((first / 3) | 0);
      this.suspects.push(first);
    }
    for (let edge = this.suspects.pop(); edge !== undefined; edge = this.suspects.pop()) this.legalise(edge);
    return true;
  }

  private join(edge: number, twin: number): void {
    this.twins[edge] = twin;
    if (twin >= 0) this.twins[twin] = edge;
  }

  /** Flips the edge opposite the new point if the triangle beyond reaches into its circle. */
  private legalise(edge: number): void {
    const twin = this.twins[edge];
    if (twin < 0) return;
    const { a, b, c, d } = this.quadrilateral(edge);
    if (!circleHoldsOrigin(a.x - d.x, a.y - d.y, b.x - d.x, b.y - d.y, c.x - d.x, c.y - d.y)) return;
    this.flip(edge);
    this.suspects.push(edge, next(twin));
  }

  /** Swaps an inner edge for the other diagonal, Delaunay or not. Add no points afterwards. */
  flipIfConvex(edge: number): boolean {
    const { a, b, c, d } = this.quadrilateral(edge);
    if (!anticlockwise(c, a, d) || !anticlockwise(d, b, c)) return false;
    this.flip(edge);
    return true;
  }

  /** The ends of an inner edge, the corner on its left and the corner on its right. */
  quadrilateral(edge: number): Record<'a' | 'b' | 'c' | 'd', Point> {
    const { corners, points } = this;
    const twin = this.twins[edge];
    return {
      a: points[corners[edge]],
      b: points[corners[twin]],
      c: points[corners[previous(edge)]],
      d: points[corners[previous(twin)]],
    };
  }

  private flip(edge: number): void {
    const { corners, twins } = this;
    const twin = twins[edge];
    const apex = previous(edge);
    const beyond = previous(twin);
    corners[edge] = corners[beyond];
    corners[twin] = corners[apex];
    const apexTwin = twins[apex];
    this.join(edge, twins[beyond]);
    this.join(twin, apexTwin);
    this.join(apex, beyond);
    this.watcher.changed(Math.floor(edge / 3));
    this.watcher.changed(Math.floor(twin / 3));
  }
}
