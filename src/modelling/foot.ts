import type { Surface, Uv } from '../geometry/surface';
import { GAP_LIMIT } from '../geometry/tolerances';
import { FOLLOWING_REACH } from '../geometry/tolerances/modelling';
import { distance, heightAlong } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';

/** The place on a surface that is nearest to some point. */
export interface Foot {
  readonly uv: Uv;
  readonly point: Vec3;
  readonly normal: Vec3;
  /** The distance to that point. */
  readonly gap: number;
  /** The part of it along the normal, with its sign. Beyond the border of the surface the gap is the larger. */
  readonly height: number;
}

/** Finds the feet of points that follow each other, each from the last: that is fast, and stays on one sheet. */
export class Follower {
  private last: { readonly from: Vec3; readonly foot: Foot } | undefined;

  constructor(readonly surface: Surface) {}

  footOf(from: Vec3): Foot {
    const { surface, last } = this;
    const stride = last ? Math.min(GAP_LIMIT, FOLLOWING_REACH * distance(from, last.from)) : 0;
    const uv = surface.project(from, last?.foot.uv, last ? last.foot.gap + stride : GAP_LIMIT);
    const [point, normal] = [surface.point(...uv), surface.normal(...uv)];
    const foot = { uv, point, normal, gap: distance(from, point), height: heightAlong(from, point, normal) };
    this.last = { from, foot };
    return foot;
  }
}

/** How far the furthest of the points, which follow each other, is from any of the surfaces. */
export function widestGap(points: readonly Vec3[], surfaces: readonly Surface[]): number {
  let widest = 0;
  for (const surface of surfaces) {
    const follower = new Follower(surface);
    for (const point of points) widest = Math.max(widest, follower.footOf(point).gap);
  }
  return Number.isNaN(widest) ? Infinity : widest;
}
