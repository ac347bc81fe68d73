import { FOLDED } from '../../geometry/tolerances/checks';
import { dot, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Edge, Face } from '../../shape/brep';
import { EdgeCurve } from '../quality/edge-curve';
import { sheetOf } from './gaps';

export function middleOf(edge: Edge): Vec3 {
  const { curve, from, to } = new EdgeCurve(edge);
  return curve.point((from + to) / 2);
}

/** The normal of a face at a point on or near it. */
export function normalOf(face: Face, point: Vec3): Vec3 | undefined {
  const surface = sheetOf(face) ?? face.surface;
  return surface && scale(surface.normal(...surface.project(point)), face.sameSense ? 1 : -1);
}

/** Whether two faces lie flat against each other at their edge, so that there is no material, or no space, between them. */
export function isFolded(a: Face, b: Face, edge: Edge): boolean {
  const point = middleOf(edge);
  const [first, second] = [normalOf(a, point), normalOf(b, point)];
  return first !== undefined && second !== undefined && dot(first, second) < -Math.cos(FOLDED);
}
