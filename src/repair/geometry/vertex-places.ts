import type { Curve } from '../../geometry/curve';
import { isBounded, subdivide } from '../../geometry/interval';
import { PRECISION } from '../../geometry/tolerances/modelling';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { balance, meetingPoint } from '../../modelling/intersect/meeting-point';
import type { Locus, Meeting } from '../../modelling/intersect/meeting-point';

const SEEDS_PER_CURVE = 6;

/** The place near a point that is closest to all the loci, sharing out a gap that it cannot close. */
export function closestPlace(loci: readonly Locus[], near: Vec3, allowed: number): Meeting {
  const meeting = meetingPoint(loci, near);
  return meeting.gap > PRECISION * allowed ? balance(loci, meeting.point) : meeting;
}

/** Points from which to look for a vertex that may be anywhere on these curves: their ends first. */
export function seedsOn(curves: readonly Curve[]): Vec3[] {
  const bounded = curves.filter(({ range }) => isBounded(range));
  return [1, SEEDS_PER_CURVE].flatMap((parts) =>
    bounded.flatMap((curve) => subdivide([curve.range.first, curve.range.last], parts).map((t) => curve.point(t))),
  );
}

/** The distinct places where the loci meet, in the order of their seeds, but for those that other vertices have. */
export function placesOf(
  loci: readonly Locus[],
  seeds: readonly Vec3[],
  taken: readonly Vec3[],
  allowed: number,
): Vec3[] {
  const places: Vec3[] = [];
  for (const seed of seeds) {
    const { point, gap } = closestPlace(loci, seed, allowed);
    if (gap <= allowed && [...taken, ...places].every((other) => distance(other, point) > allowed)) places.push(point);
  }
  return places;
}
