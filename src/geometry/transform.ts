import { PARALLEL_SINE } from './tolerances/evaluation';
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

function squareTo(axis: Vec3, candidate: Vec3): Vec3 | undefined {
  const across = addScaled(candidate, axis, -dot(candidate, axis));
  const size = length(across);
  return size > PARALLEL_SINE ? scale(across, 1 / size) : undefined;
}

/** After `first_proj_axis` of ISO 10303-42: the reference is made square to the axis, or replaced if it cannot be. */
export function frame(origin: Vec3, axis: Vec3 = Z_AXIS, reference: Vec3 = X_AXIS): Frame {
  const z = length(axis) > 0 ? normalise(axis) : Z_AXIS;
  const x = squareTo(z, normalise(reference)) ?? squareTo(z, X_AXIS) ?? squareTo(z, Y_AXIS) ?? X_AXIS;
  return { origin, x, y: cross(z, x), z };
}

export function fromColumns(x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Mat4 {
  return [x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0, origin[0], origin[1], origin[2], 1];
}

export const IDENTITY = fromColumns(X_AXIS, Y_AXIS, Z_AXIS, [0, 0, 0]);

export const fromFrame = ({ x, y, z, origin }: Frame): Mat4 => fromColumns(x, y, z, origin);

const column = (m: Mat4, index: number): Vec3 => [m[4 * index], m[4 * index + 1], m[4 * index + 2]];

export function transformVector(m: Mat4, v: Vec3): Vec3 {
  const x = v[0], y = v[1], z = v[2]; // prettier-ignore
  return [m[0] * x + m[4] * y + m[8] * z, m[1] * x + m[5] * y + m[9] * z, m[2] * x + m[6] * y + m[10] * z];
}

export function transformPoint(m: Mat4, p: Vec3): Vec3 {
  const turned = transformVector(m, p);
  return [turned[0] + m[12], turned[1] + m[13], turned[2] + m[14]];
}

/** The map that applies `inner` first. */
export function compose(outer: Mat4, inner: Mat4): Mat4 {
  const axis = (index: number) => transformVector(outer, column(inner, index));
  return fromColumns(axis(0), axis(1), axis(2), transformPoint(outer, column(inner, 3)));
}

export function determinant(m: Mat4): number {
  return dot(column(m, 0), cross(column(m, 1), column(m, 2)));
}

export function invert(m: Mat4): Mat4 {
  const x = column(m, 0), y = column(m, 1), z = column(m, 2), origin = column(m, 3); // prettier-ignore
  const factor = 1 / determinant(m);
  const a = scale(cross(y, z), factor), b = scale(cross(z, x), factor), c = scale(cross(x, y), factor); // prettier-ignore
  const back: Vec3 = [-dot(a, origin), -dot(b, origin), -dot(c, origin)];
  return fromColumns([a[0], b[0], c[0]], [a[1], b[1], c[1]], [a[2], b[2], c[2]], back);
}
