import type { Uv } from '../../../geometry/surface';
import { GRAZING } from '../../../geometry/tolerances';
import { ON_INTERSECTION, STILL_DEPARTING } from '../../../geometry/tolerances/checks';
import { addScaled, cross, distance, dot, length, normalise, subtract } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import type { Region } from './region';

/** A place on a face's exact surface. */
interface Foot {
  readonly region: Region;
  readonly uv: Uv;
  readonly point: Vec3;
  readonly normal: Vec3;
}

export interface Penetration {
  readonly point: Vec3;
  /** In millimetres: each face gets at least this far from the other's surface, on both sides of it. */
  readonly depth: number;
}

const NEWTON_STEPS = 8;
const STRIDES = 40;
const GROWTH = 1.5;

/** The search stays near `near`, so that the two sheets of a surface that crosses itself are kept apart. */
function footOf({ region, uv: near }: Pick<Foot, 'region' | 'uv'>, point: Vec3): Foot {
  const { surface } = region;
  const uv = surface.project(point, near, Infinity);
  return { region, uv, point: surface.point(...uv), normal: surface.normal(...uv) };
}

const heightOver = (foot: Foot, point: Vec3) => dot(subtract(point, foot.point), foot.normal);

/** How far the face of `a` gets from the surface of `b`, going straight away from where they meet. Signed. */
function departure(a: Foot, b: Foot, direction: Vec3, stride: number): number {
  const start = a.point;
  let furthest = 0;
  for (let i = 0; i < STRIDES; i++, stride *= GROWTH) {
    a = footOf(a, addScaled(start, direction, stride));
    if (!a.region.holds(a.uv, 0)) break;
    b = footOf(b, a.point);
    const height = heightOver(b, a.point);
    if (i > 0 && !(height / furthest > STILL_DEPARTING)) break;
    furthest = height;
  }
  return furthest;
}

function depthAcross(a: Foot, b: Foot, slack: number): number {
  const line = cross(a.normal, b.normal);
  const direction = normalise(cross(line, a.normal));
  const stride = (1.05 * slack) / length(line);
  const [before, after] = [-stride, stride].map((first) => departure(a, b, direction, first));
  return before * after < 0 ? Math.min(Math.abs(before), Math.abs(after)) : 0;
}

/**
 * Follows a place where triangles cross to one where the exact surfaces do. That is a penetration if it lies well
 * within both faces and each passes through the other by more than the limit and their gaps; all else is touching.
 */
export function penetration(
  starts: readonly Pick<Foot, 'region' | 'uv'>[],
  point: Vec3,
  limit: number,
): Penetration | undefined {
  let [a, b] = starts.map((start) => footOf(start, point));
  for (let i = 0; ; i++) {
    const line = cross(a.normal, b.normal);
    if (i === NEWTON_STEPS || !(length(line) > GRAZING)) return undefined;
    if (distance(a.point, b.point) < ON_INTERSECTION * limit * length(line)) break;
    point = addScaled(a.point, cross(line, a.normal), -heightOver(b, a.point) / dot(line, line));
    [a, b] = [footOf(a, point), footOf(b, point)];
  }
  const slack = limit + a.region.gap + b.region.gap;
  if (!a.region.holds(a.uv, slack) || !b.region.holds(b.uv, slack)) return undefined;
  const depth = Math.min(depthAcross(a, b, slack), depthAcross(b, a, slack));
  return depth > slack ? { point: a.point, depth } : undefined;
}
