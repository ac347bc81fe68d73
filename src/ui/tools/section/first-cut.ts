import { X_AXIS, Y_AXIS, Z_AXIS, dot } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import type { Box } from '../../../view/drawing/box';
import { LIKE_EXTENTS, OPEN_CUT_COSINE } from '../../../view/tolerances';

export const AXES = Object.entries({ X: X_AXIS, Y: Y_AXIS, Z: Z_AXIS });

/**
 * The plane that a drawing's section would have. Across the middle one of the three extents it holds the longest and
 * the shortest, so it runs along the axis of a shaft and of a flange alike. `bodies` are the boxes within `whole`.
 */
export function firstCut(whole: Box, bodies: readonly Box[], towardsViewer: Vec3) {
  const extents = AXES.map((_, k) => whole.max[k] - whole.min[k]);
  const middle = extents.toSorted((a, b) => a - b)[1];
  const merit = (k: number) => {
    const facing = Math.abs(dot(AXES[k][1], towardsViewer));
    // Each counts for more than all that follow it.
    const wishes = [extents[k] > 0, facing > OPEN_CUT_COSINE, Math.abs(extents[k] - middle) <= LIKE_EXTENTS * middle];
    return wishes.reduce((sum, isMet) => 2 * sum + Number(isMet), 0) + facing / 2;
  };
  const [axis] = [0, 1, 2].sort((a, b) => merit(b) - merit(a));
  const { centre } = whole;
  const isCut = bodies.some(({ min, max }) => min[axis] < centre[axis] && centre[axis] < max[axis]);
  const around = isCut ? whole : bodies.reduce((a, b) => (b.radius > a.radius ? b : a), bodies.at(0) ?? whole);
  const [name, normal] = AXES[axis];
  return { name, normal, through: around.centre };
}
