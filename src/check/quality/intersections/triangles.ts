import { cross, dot, lerp, normalise, subtract } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';

export type Triangle = readonly Vec3[];

export const normalOf = ([a, b, c]: Triangle): Vec3 => cross(subtract(b, a), subtract(c, a));

/** The two places where the sides of a triangle pass through a plane. A corner in the plane counts as above it. */
function cut(triangle: Triangle, origin: Vec3, normal: Vec3): Vec3[] | undefined {
  const heights = triangle.map(
    (p) => (p[0] - origin[0]) * normal[0] + (p[1] - origin[1]) * normal[1] + (p[2] - origin[2]) * normal[2],
  );
  if (heights[0] < 0 === heights[1] < 0 && heights[1] < 0 === heights[2] < 0) return undefined;
  const places = [];
  for (let i = 0, k = 2; i < 3; k = i++) {
    if (heights[i] < 0 !== heights[k] < 0)
      places.push(lerp(triangle[i], triangle[k], heights[i] / (heights[i] - heights[k])));
  }
  return places;
}

/** The ends of the segment that two triangles have in common. */
export function commonSegment(a: Triangle, aNormal: Vec3, b: Triangle, bNormal: Vec3): [Vec3, Vec3] | undefined {
  const inA = cut(a, b[0], bNormal);
  const inB = inA && cut(b, a[0], aNormal);
  if (!inA || !inB) return undefined;
  const along = normalise(cross(aNormal, bNormal));
  const rise = (p: Vec3, q: Vec3) => dot(subtract(p, q), along);
  inA.sort(rise);
  inB.sort(rise);
  const from = rise(inA[0], inB[0]) > 0 ? inA[0] : inB[0];
  const to = rise(inA[1], inB[1]) < 0 ? inA[1] : inB[1];
  return rise(to, from) > 0 ? [from, to] : undefined;
}
