import { ORIGIN, norm } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Sample } from '../edges/sampled-edge';
import type { FacePoint } from './face-points';

type Points = readonly { readonly sample: Sample }[];

/** Of some triangles: their area, and the volume up to a point, positive where they run anticlockwise from the far side. */
export function measureTriangles(
  points: Points,
  triangles: readonly number[],
  origin: Vec3 = ORIGIN,
): { area: number; volume: number } {
  let area = 0;
  let volume = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = points[triangles[i]].sample.point;
    facet(a, points[triangles[i + 1]].sample.point, points[triangles[i + 2]].sample.point);
    const x = normal[0], y = normal[1], z = normal[2]; // prettier-ignore
    area += Math.sqrt(x * x + y * y + z * z);
    volume += (a[0] - origin[0]) * x + (a[1] - origin[1]) * y + (a[2] - origin[2]) * z;
  }
  return { area: area / 2, volume: volume / 6 };
}

const normal = new Float64Array(3);

/** Writes the triangle's normal, with twice its area as length. */
function facet(a: Vec3, b: Vec3, c: Vec3): void {
  const bx = b[0] - a[0], by = b[1] - a[1], bz = b[2] - a[2]; // prettier-ignore
  const cx = c[0] - a[0], cy = c[1] - a[1], cz = c[2] - a[2]; // prettier-ignore
  normal[0] = by * cz - bz * cy;
  normal[1] = bz * cx - bx * cz;
  normal[2] = bx * cy - by * cx;
}

/**
 * How much of a triangle's area, on the exact surface's points, is there only because it tilts against the surface,
 * beyond the share that is `allowed`. Tilt makes a face too large and, where it folds, its shading speckled.
 */
export function tiltOf(a: FacePoint, b: FacePoint, c: FacePoint, allowed: number): number {
  facet(a.onSurface, b.onSurface, c.onSurface);
  const p = a.normal, q = b.normal, r = c.normal; // prettier-ignore
  const x = p[0] + q[0] + r[0], y = p[1] + q[1] + r[1], z = p[2] + q[2] + r[2]; // prettier-ignore
  const flat = (normal[0] * x + normal[1] * y + normal[2] * z) / (norm(x, y, z) || 1);
  return ((1 - allowed) * norm(normal[0], normal[1], normal[2]) - flat) / 2;
}

/** Whether more than a share of a mesh's area is owed to tilt. */
export function isTilted(points: readonly FacePoint[], triangles: readonly number[], share: number): boolean {
  let excess = 0;
  for (let i = 0; i < triangles.length; i += 3)
    excess += tiltOf(points[triangles[i]], points[triangles[i + 1]], points[triangles[i + 2]], share);
  return excess > 0;
}
