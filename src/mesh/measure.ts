import { cross, dot, length, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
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
