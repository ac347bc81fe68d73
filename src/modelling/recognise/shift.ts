import type { Surface } from '../../geometry/surface';
import { ORIGIN, add, dot, normalise, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Follower } from '../foot';
import { NormalEquations } from './least-squares';

const MOST_STEPS = 24;
/** Keeps a surface from sliding in a direction along which it does not change. */
const DAMPING = 2 ** -30;

/** The translation that puts a surface through the points, if one does. They follow each other along curves. */
export function recogniseShift(surface: Surface, points: readonly Vec3[], tolerance: number): Vec3 | undefined {
  let shift = ORIGIN;
  for (let step = 0, former = Infinity; step < MOST_STEPS; step++) {
    const follower = new Follower(surface);
    const equations = new NormalEquations(3);
    let widest = 0;
    for (const point of points) {
      const moved = subtract(point, shift);
      const foot = follower.footOf(moved);
      const offset = subtract(moved, foot.point);
      // Beyond the border of the surface, the point pulls towards itself and not along the normal.
      const way = foot.gap > 2 * Math.abs(foot.height) ? normalise(offset) : foot.normal;
      equations.add(way, [dot(offset, way)]);
      widest = Math.max(widest, foot.gap);
    }
    if (widest <= tolerance && (widest <= tolerance / 10 || widest > former / 2)) return shift;
    const change = equations.solve(DAMPING)?.[0];
    if (!change || (step > 3 && !(widest < former))) return undefined;
    shift = add(shift, [change[0], change[1], change[2]]);
    former = widest;
  }
  return undefined;
}
