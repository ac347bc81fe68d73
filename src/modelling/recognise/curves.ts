import { frame } from '../../geometry/transform';
import type { Frame } from '../../geometry/transform';
import { addScaled, cross, heightAlong, length, norm, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { fitRound, largest, principalAxes } from './least-squares';

/** A line, with a unit vector along it. */
export interface Axis {
  readonly origin: Vec3;
  readonly direction: Vec3;
}

export const distanceFrom = ({ origin, direction }: Axis, point: Vec3): number =>
  length(cross(subtract(point, origin), direction));

export function recogniseLine(points: readonly Vec3[], tolerance: number): Axis | undefined {
  const { centre, axes } = principalAxes(points);
  const line = { origin: centre, direction: axes[0] };
  return largest(points.map((point) => distanceFrom(line, point))) <= tolerance ? line : undefined;
}

/** The plane that the points lie in, unless they also lie on a line. */
export function recognisePlane(points: readonly Vec3[], tolerance: number): Frame | undefined {
  const { centre, axes } = principalAxes(points);
  const [across, off] = [axes[1], axes[2]].map((axis) => largest(points.map((p) => heightAlong(p, centre, axis))));
  return off <= tolerance && across > tolerance ? frame(centre, axes[2], axes[0]) : undefined;
}

/** Any three points lie on a circle, so it takes four. The frame's x axis points at the first. */
export function recogniseCircle(
  points: readonly Vec3[],
  tolerance: number,
): { frame: Frame; radius: number } | undefined {
  const plane = points.length > 3 ? recognisePlane(points, tolerance) : undefined;
  if (!plane) return undefined;
  const { origin, x, y, z } = plane;
  const flat = points.map((point) => [heightAlong(point, origin, x), heightAlong(point, origin, y)]);
  const circle = fitRound(flat);
  if (!circle) return undefined;
  const { centre: [u, v], radius } = circle; // prettier-ignore
  if (largest(flat.map((point) => norm(point[0] - u, point[1] - v) - radius)) > tolerance) return undefined;
  const centre = addScaled(addScaled(origin, x, u), y, v);
  return { frame: frame(centre, z, subtract(points[0], centre)), radius };
}
