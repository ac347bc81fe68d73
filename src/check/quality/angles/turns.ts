import { BESIDE_JOINT } from '../../../geometry/tolerances/checks';
import { angleBetween } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { degrees } from '../edge-curve';

/** The largest jump of a direction, in degrees, at those of the joints that are corners. */
export function sharpestTurn(
  joints: readonly number[],
  corners: readonly number[],
  direction: (t: number) => Vec3,
): { at: number; angle: number } {
  const wanted = new Set(corners);
  let sharpest = { at: joints[0], angle: 0 };
  for (let i = 1; i + 1 < joints.length; i++) {
    const at = joints[i];
    if (!wanted.has(at)) continue;
    const [before, after] = [joints[i - 1], joints[i + 1]].map((next) => direction(at + BESIDE_JOINT * (next - at)));
    const angle = degrees(angleBetween(before, after));
    if (angle > sharpest.angle) sharpest = { at, angle };
  }
  return sharpest;
}
