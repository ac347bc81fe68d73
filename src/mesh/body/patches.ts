import { ORIGIN, add, cross, dot, normalise, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Patch } from '../../shape/brep';
import type { FacePoint } from '../face/face-points';
import { next } from '../triangulate/half-edges';

/** Triangles with a normal at each corner. */
export interface Shaded {
  readonly points: readonly Pick<FacePoint, 'sample' | 'normal'>[];
  readonly triangles: readonly number[];
}

/** With the file's normals, turned to the side of the triangles; without any, each triangle is shaded flat. */
export function shadePatch({ points, normals, triangles }: Patch): Shaded {
  const facets: Vec3[] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const a = points[triangles[i]];
    facets.push(cross(subtract(points[triangles[i + 1]], a), subtract(points[triangles[i + 2]], a)));
  }
  const facetAt = (corner: number) => facets[Math.floor(corner / 3)];
  if (normals.length === 0) {
    return {
      points: triangles.map((index, corner) => ({
        sample: { point: points[index] },
        normal: normalise(facetAt(corner)),
      })),
      triangles: triangles.map((_, corner) => corner),
    };
  }
  const sums = points.map(() => ORIGIN);
  triangles.forEach((index, corner) => (sums[index] = add(sums[index], facetAt(corner))));
  return {
    points: points.map((point, i) => ({
      sample: { point },
      normal: dot(normals[i], sums[i]) < 0 ? scale(normals[i], -1) : normals[i],
    })),
    triangles,
  };
}

/** The sides that only one triangle has, as two points each. */
export function patchBorder({ points, triangles }: Patch): Vec3[] {
  const first = new Map<string, number>();
  const same = points.map((point, index) => {
    const key = `${point[0]} ${point[1]} ${point[2]}`;
    return first.get(key) ?? (first.set(key, index), index);
  });
  const sides = new Map<number, number>();
  for (let corner = 0; corner < triangles.length; corner++) {
    const a = same[triangles[corner]], b = same[triangles[next(corner)]]; // prettier-ignore
    const key = Math.min(a, b) * points.length + Math.max(a, b);
    if (a !== b && !sides.delete(key)) sides.set(key, corner);
  }
  const border: Vec3[] = [];
  sides.forEach((corner) => border.push(points[triangles[corner]], points[triangles[next(corner)]]));
  return border;
}
