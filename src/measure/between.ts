import { degrees } from '../check/quality/edge-curve';
import { PARALLEL_ANGLE } from '../geometry/tolerances/measuring';
import { angleBetween, cross, distance, dot, length, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { Feature, Reading } from './feature';
import { closestApproach } from './locus';

function betweenAxes(a: Feature, b: Feature): Reading[] {
  if (!a.axis || !b.axis) return [];
  const turn = degrees(angleBetween(a.axis.direction, b.axis.direction));
  const acute = Math.min(turn, 180 - turn);
  const angle = a.axis.isNormal === b.axis.isNormal ? acute : 90 - acute;
  if (angle > PARALLEL_ANGLE) {
    const other: Reading[] =
      angle < 90 - PARALLEL_ANGLE ? [{ label: 'Obtuse angle', kind: 'angle', value: 180 - angle }] : [];
    return [{ label: 'Angle', kind: 'angle', value: angle }, ...other];
  }
  const offset = subtract(b.axis.origin, a.axis.origin);
  const plane = [a.axis, b.axis].find((axis) => axis.isNormal);
  const value = plane ? Math.abs(dot(offset, plane.direction)) : length(cross(offset, a.axis.direction));
  const label = !plane ? 'Between axes' : a.axis.isNormal === b.axis.isNormal ? 'Between planes' : 'Axis to plane';
  return [
    { label, kind: 'length', value },
    { label: 'Angle', kind: 'angle', value: 0 },
  ];
}

/** The least distance between two features with its ends, and what else relates them. */
export function measureBetween(a: Feature, b: Feature): { readings: Reading[]; ends: readonly [Vec3, Vec3] } {
  const ends = closestApproach(a.locus, b.locus);
  const [x, y, z] = subtract(ends[1], ends[0]).map(Math.abs);
  const readings: Reading[] = [
    { label: 'Distance', kind: 'length', value: distance(...ends) },
    { label: 'Along X, Y, Z', kind: 'extent', value: [x, y, z] },
  ];
  if (a.centre && b.centre)
    readings.push({ label: 'Between centres', kind: 'length', value: distance(a.centre, b.centre) });
  return { readings: readings.concat(betweenAxes(a, b)), ends };
}
