import { add, cross, dot, length, normalise, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { FacePoint } from './face-points';
import type { Sample } from './sampled-edge';

type Points = readonly { readonly sample: Sample }[];

export function areaOf(points: Points, triangles: readonly number[]): number {
  let twice = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = points[triangles[i]].sample.point;
    twice += length(
      cross(subtract(points[triangles[i + 1]].sample.point, a), subtract(points[triangles[i + 2]].sample.point, a)),
    );
  }
  return twice / 2;
}

/** The volume between the triangles and a point: positive where they run anticlockwise seen from the far side. */
export function signedVolume(
  { points, triangles }: { points: Points; triangles: readonly number[] },
  origin: Vec3,
): number {
  const offsets = points.map((point) => subtract(point.sample.point, origin));
  let sum = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    sum += dot(offsets[triangles[i]], cross(offsets[triangles[i + 1]], offsets[triangles[i + 2]]));
  }
  return sum / 6;
}

/** A triangle's area on the exact surface's points, and how much of it is there only because it tilts against the surface. */
export function tiltOf(a: FacePoint, b: FacePoint, c: FacePoint): { area: number; excess: number } {
  const facet = cross(subtract(b.onSurface, a.onSurface), subtract(c.onSurface, a.onSurface));
  const area = length(facet) / 2;
  return { area, excess: area - dot(facet, normalise(add(add(a.normal, b.normal), c.normal))) / 2 };
}

/** The share of a mesh's area that is owed to tilt: it makes a face too large and, where it folds, its shading speckled. */
export function tiltShare(points: readonly FacePoint[], triangles: readonly number[]): number {
  let total = 0;
  let tilted = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const { area, excess } = tiltOf(points[triangles[i]], points[triangles[i + 1]], points[triangles[i + 2]]);
    total += area;
    tilted += excess;
  }
  return total > 0 ? tilted / total : 0;
}
