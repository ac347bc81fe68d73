import type { Surface } from '../../geometry/surface';
import { BENT_END } from '../../geometry/tolerances/modelling';
import { addScaled, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { lengthsAlong } from '../samples';
import { drawOnto, surfaceLocus } from './meeting-point';

/** The points, bent to begin and end elsewhere. `weight` is what is left of an end's move at a share of the way from it. */
function bend(points: readonly Vec3[], start: Vec3, end: Vec3, weight: (share: number) => number): Vec3[] {
  const lengths = lengthsAlong(points);
  const last = points.length - 1;
  const [atStart, atEnd] = [subtract(start, points[0]), subtract(end, points[last])];
  return points.map((point, i) => {
    const share = lengths[i] / (lengths[last] || 1);
    return addScaled(addScaled(point, atStart, weight(share)), atEnd, weight(1 - share));
  });
}

/**
 * Points of a curve, moved the shortest way onto surfaces and to given ends. Where the surfaces run along each other
 * without meeting, the points lie halfway between them.
 */
export function drawPoints(points: readonly Vec3[], surfaces: readonly Surface[], start: Vec3, end: Vec3): Vec3[] {
  const loci = surfaces.map(surfaceLocus);
  const drawn = bend(points, start, end, (share) => 1 - share).map((point) => drawOnto(loci, point));
  return bend(drawn, start, end, (share) => Math.max(0, 1 - share / BENT_END) ** 3);
}
