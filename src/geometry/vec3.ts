/** A point or a direction, as x, y and z. */
export type Vec3 = readonly [number, number, number];

export const ORIGIN: Vec3 = [0, 0, 0];
export const X_AXIS: Vec3 = [1, 0, 0];
export const Y_AXIS: Vec3 = [0, 1, 0];
export const Z_AXIS: Vec3 = [0, 0, 1];

/** Three numbers of a longer list. */
export const vectorIn = (list: Float64Array, at: number): Vec3 => [list[at], list[at + 1], list[at + 2]];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, s: number): Vec3 => [a[0] * s, a[1] * s, a[2] * s];
export const addScaled = (a: Vec3, b: Vec3, s: number): Vec3 => [a[0] + b[0] * s, a[1] + b[1] * s, a[2] + b[2] * s];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2]);

/** `Math.hypot` guards against overflow and is several times slower. */
export const norm = (x: number, y: number, z = 0): number => Math.sqrt(x * x + y * y + z * z);

export function distance(a: Vec3, b: Vec3): number {
  const x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2]; // prettier-ignore
  return Math.sqrt(x * x + y * y + z * z);
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function lerp(a: Vec3, b: Vec3, share: number): Vec3 {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share];
}

/** The zero vector stays zero. */
export function normalise(a: Vec3): Vec3 {
  const size = length(a);
  return size > 0 ? scale(a, 1 / size) : a;
}

/** Zero if either vector is. */
export function angleBetween(a: Vec3, b: Vec3): number {
  const x = a[1] * b[2] - a[2] * b[1], y = a[2] * b[0] - a[0] * b[2], z = a[0] * b[1] - a[1] * b[0]; // prettier-ignore
  return Math.atan2(Math.sqrt(x * x + y * y + z * z), a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
}

export function distanceToSegment(p: Vec3, a: Vec3, b: Vec3): number {
  const x = b[0] - a[0], y = b[1] - a[1], z = b[2] - a[2]; // prettier-ignore
  const px = p[0] - a[0], py = p[1] - a[1], pz = p[2] - a[2]; // prettier-ignore
  const squared = x * x + y * y + z * z;
  const share = squared > 0 ? Math.min(1, Math.max(0, (px * x + py * y + pz * z) / squared)) : 0;
  return norm(px - share * x, py - share * y, pz - share * z);
}

/** How far `p` lies from `origin` in the direction of a unit vector. */
export function heightAlong(p: Vec3, origin: Vec3, axis: Vec3): number {
  return (p[0] - origin[0]) * axis[0] + (p[1] - origin[1]) * axis[1] + (p[2] - origin[2]) * axis[2];
}

/** Normal of a polygon, with twice its area as length. */
export function polygonNormal(points: readonly Vec3[]): Vec3 {
  let sum = ORIGIN;
  for (let i = 2; i < points.length; i++) {
    sum = add(sum, cross(subtract(points[i - 1], points[0]), subtract(points[i], points[0])));
  }
  return sum;
}
