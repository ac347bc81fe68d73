import type { Curve } from '../../geometry/curve';
import { enclose, subdivide } from '../../geometry/interval';
import type { Surface, Uv } from '../../geometry/surface';
import { GAP_LIMIT } from '../../geometry/tolerances';
import { PRECISION } from '../../geometry/tolerances/modelling';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Follower } from '../foot';

export interface Piercing {
  readonly t: number;
  readonly uv: Uv;
  readonly point: Vec3;
}

const SAMPLES = 64;
const NARROWINGS = 60;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where between `low` and `high` a function with one dip is least. */
function lowest(size: (t: number) => number, low: number, high: number): number {
  for (let i = 0; i < NARROWINGS; i++) {
    const [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
    if (size(left) < size(right)) high = right;
    else low = left;
  }
  return (low + high) / 2;
}

/**
 * The places, in ascending order, where a part of a curve passes through a surface or touches it to within the
 * tolerance. A curve that lies on the surface throughout has none.
 */
export function intersectCurve(
  curve: Curve,
  [from, to]: readonly [number, number],
  surface: Surface,
  tolerance = GAP_LIMIT * PRECISION,
): Piercing[] {
  const follower = new Follower(surface);
  const footAt = (t: number) => follower.footOf(curve.point(t));
  const breaks = enclose(from, curve.joints?.(from, to), to);
  const ts = subdivide(breaks, Math.max(4, Math.ceil(SAMPLES / (breaks.length - 1))));
  const feet = ts.map(footAt);
  if (feet.every(({ gap }) => gap <= tolerance)) return [];
  const crosses = (i: number) => i > 0 && i < ts.length && feet[i - 1].height * feet[i].height < 0;
  const found: Piercing[] = [];
  const search = (low: number, high: number) => {
    const t = lowest((each) => footAt(each).gap, low, high);
    const [{ uv, gap }, point] = [footAt(t), curve.point(t)];
    if (gap <= tolerance && found.every((other) => distance(other.point, point) > tolerance))
      found.push({ t, uv, point });
  };
  for (let i = 0; i < ts.length; i++) {
    const [before, after] = [Math.max(i - 1, 0), Math.min(i + 1, ts.length - 1)];
    if (crosses(i)) search(ts[before], ts[i]);
    if (crosses(i) || crosses(i + 1) || feet[i].gap > Math.min(feet[before].gap, feet[after].gap)) continue;
    // Between two samples on one side the curve may touch, or dip through and come back.
    const side = Math.sign(feet[before].height + feet[after].height);
    const deepest = lowest((t) => side * footAt(t).height, ts[before], ts[after]);
    if (side * footAt(deepest).height < -tolerance) [ts[before], ts[after]].forEach((end) => search(end, deepest));
    else search(ts[before], ts[after]);
  }
  return found.sort((a, b) => a.t - b.t);
}
