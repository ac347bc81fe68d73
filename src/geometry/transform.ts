import { X_AXIS, Y_AXIS, Z_AXIS, addScaled, cross, dot, length, normalise, scale } from './vec3';
import type { Vec3 } from './vec3';

/** An affine map as 16 numbers, column by column. */
export type Mat4 = readonly number[];

/** Three orthonormal, right-handed axes at a point. */
export interface Frame {
  readonly origin: Vec3;
  readonly x: Vec3;
  readonly y: Vec3;
  readonly z: Vec3;
}

/** After `first_proj_axis` of ISO 10303-42: the reference is made square to the axis, or replaced if it cannot be. */
export function frame(origin: Vec3, axis: Vec3 = Z_AXIS, reference: Vec3 = X_AXIS): Frame {
  const z = length(axis) > 0 ? normalise(axis) : Z_AXIS;
  let x = X_AXIS;
  for (const candidate of [normalise(reference), X_AXIS, Y_AXIS]) {
    x = addScaled(candidate, z, -dot(candidate, z));
    if (length(x) > 1e-9) break;
  }
  x = normalise(x);
  return { origin, x, y: cross(z, x), z };
}

export function fromColumns(x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Mat4 {
  return [...x, 0, ...y, 0, ...z, 0, ...origin, 1];
}

export const IDENTITY = fromColumns(X_AXIS, Y_AXIS, Z_AXIS, [0, 0, 0]);

export const fromFrame = ({ x, y, z, origin }: Frame): Mat4 => fromColumns(x, y, z, origin);

const column = (m: Mat4, index: number): Vec3 => [m[4 * index], m[4 * index + 1], m[4 * index + 2]];

export function transformVector(m: Mat4, [x, y, z]: Vec3): Vec3 {
  return [m[0] * x + m[4] * y + m[8] * z, m[1] * x + m[5] * y + m[9] * z, m[2] * x + m[6] * y + m[10] * z];
}

export function transformPoint(m: Mat4, p: Vec3): Vec3 {
  const [x, y, z] = transformVector(m, p);
  return [x + m[12], y + m[13], z + m[14]];
}

/** The map that applies `inner` first. */
export function compose(outer: Mat4, inner: Mat4): Mat4 {
  const [x, y, z] = [0, 1, 2].map((index) => transformVector(outer, column(inner, index)));
  return fromColumns(x, y, z, transformPoint(outer, column(inner, 3)));
}

export function determinant(m: Mat4): number {
  return dot(column(m, 0), cross(column(m, 1), column(m, 2)));
}

export function invert(m: Mat4): Mat4 {
  const [x, y, z, origin] = [0, 1, 2, 3].map((index) => column(m, index));
  const rows = [cross(y, z), cross(z, x), cross(x, y)].map((row) => scale(row, 1 / determinant(m)));
  const [a, b, c] = [0, 1, 2].map((k): Vec3 => [rows[0][k], rows[1][k], rows[2][k]]);
  return fromColumns(a, b, c, [-dot(rows[0], origin), -dot(rows[1], origin), -dot(rows[2], origin)]);
}
