import { Cone, Plane, Sphere, Torus } from '../../geometry/elementary-surfaces';
import { modulo } from '../../geometry/interval';
import type { Surface } from '../../geometry/surface';
import { Revolution } from '../../geometry/swept-surfaces';
import { PARALLEL_SINE } from '../../geometry/tolerances/evaluation';
import { CONVERGED, PARABOLIC } from '../../geometry/tolerances/modelling';
import { frame } from '../../geometry/transform';
import { addScaled, cross, distance, dot, heightAlong, length, normalise, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { curveOf } from '../../writer/forms';
import type { Arc, CurveForm } from '../../writer/forms';

// The conics in which two surfaces may meet. Whether one does lie on both is for the caller to measure, so that no
// test of "coaxial" or "parallel" needs a tolerance of its own.

/** The circle that a point describes about an axis. */
function circleAbout(origin: Vec3, axis: Vec3, through: Vec3): CurveForm[] {
  const unit = normalise(axis);
  const centre = addScaled(origin, unit, heightAlong(through, origin, unit));
  const radius = distance(centre, through);
  if (!(radius > CONVERGED && length(unit) > 0)) return [];
  return [{ kind: 'ellipse', frame: frame(centre, unit, subtract(through, centre)), a: radius, b: radius }];
}

export function circleThrough(a: Vec3, b: Vec3, c: Vec3): CurveForm[] {
  const [p, q] = [subtract(b, a), subtract(c, a)];
  const normal = cross(p, q);
  if (!(length(normal) > PARALLEL_SINE * length(p) * length(q))) return [];
  const towards = cross(subtract(scale(q, dot(p, p)), scale(p, dot(q, q))), normal);
  return circleAbout(addScaled(a, towards, 1 / (2 * dot(normal, normal))), normal, a);
}

/** The section of a cone or cylinder by a plane, unless it is made of lines. A hyperbola gives both its branches. */
function coneSection(cone: Cone, onPlane: Vec3, normal: Vec3): CurveForm[] {
  const { origin, z } = cone.frame;
  const depth = heightAlong(onPlane, origin, normal);
  const plane = frame(addScaled(origin, normal, depth), normal, z);
  const [slope, radius] = [Math.tan(cone.semiAngle), cone.radius];
  const [rise, height, stretch] = [dot(plane.x, z), depth * dot(normal, z), 1 + slope * slope];
  // In the plane's own axes the section is y² + square x² + 2 linear x + constant = 0.
  const square = 1 - stretch * rise * rise;
  const linear = -rise * (stretch * height + radius * slope);
  const constant = depth * depth - height * height - (radius + slope * height) ** 2;
  const at = (x: number, side: number) => frame(addScaled(plane.origin, plane.x, x), normal, scale(plane.x, side));
  if (Math.abs(square) < PARABOLIC) {
    const focalDistance = Math.abs(linear) / 2;
    if (!(focalDistance > CONVERGED)) return [];
    return [{ kind: 'parabola', frame: at(-constant / (2 * linear), -Math.sign(linear)), focalDistance }];
  }
  const [centre, size] = [-linear / square, (linear * linear) / square - constant];
  const [a, b] = [Math.sqrt(size / square), Math.sqrt(Math.abs(size))];
  if (!(Math.min(a, b) > CONVERGED)) return [];
  if (square < 0) return [1, -1].map((side) => ({ kind: 'hyperbola', frame: at(centre, side), a, b }));
  return [{ kind: 'ellipse', frame: at(centre, 1), a: a - b < CONVERGED ? b : a, b }];
}

/** Cones and cylinders round one sphere meet in the two planes where their tangents to it are equally long. */
function mitres(a: Cone, b: Cone): CurveForm[] {
  const square = cross(b.frame.z, cross(a.frame.z, b.frame.z));
  if (!(length(square) > PARALLEL_SINE)) return [];
  const height = heightAlong(b.frame.origin, a.frame.origin, square) / dot(a.frame.z, square);
  const centre = addScaled(a.frame.origin, a.frame.z, height);
  const radius = a.radiusAt(height) * Math.cos(a.semiAngle);
  return [1, -1].flatMap((sign) => {
    const normal = addScaled(scale(a.frame.z, 1 / Math.cos(a.semiAngle)), b.frame.z, sign / Math.cos(b.semiAngle));
    const offset = -radius * (Math.tan(a.semiAngle) + sign * Math.tan(b.semiAngle));
    return coneSection(a, addScaled(centre, normal, offset / dot(normal, normal)), normalise(normal));
  });
}

function meridian({ frame: { origin, z }, majorRadius }: Torus, through: Vec3): CurveForm[] {
  const onwards = normalise(cross(z, subtract(through, origin)));
  return [1, -1].flatMap((side) =>
    circleAbout(addScaled(origin, cross(onwards, z), side * majorRadius), onwards, through),
  );
}

function conicsOn(surface: Surface, other: Surface, start: Vec3, end: Vec3): CurveForm[] {
  if (surface instanceof Revolution) return circleAbout(surface.origin, surface.axis, start);
  if (surface instanceof Torus)
    return [...circleAbout(surface.frame.origin, surface.frame.z, start), ...meridian(surface, start)];
  if (surface instanceof Cone) {
    const parallel = circleAbout(surface.frame.origin, surface.frame.z, start);
    if (other instanceof Plane) return [...coneSection(surface, other.frame.origin, other.frame.z), ...parallel];
    return other instanceof Cone ? [...parallel, ...mitres(surface, other)] : parallel;
  }
  if (!(surface instanceof Sphere)) return [];
  const { origin, z, x } = surface.frame;
  if (other instanceof Plane) return circleAbout(origin, other.frame.z, start);
  if (!(other instanceof Sphere)) return [];
  if (distance(origin, other.frame.origin) > CONVERGED)
    return circleAbout(origin, subtract(other.frame.origin, origin), start);
  const great = cross(subtract(start, origin), subtract(end, origin));
  const isSpanned = length(great) > PARALLEL_SINE * surface.radius ** 2;
  return [z, isSpanned ? great : cross(subtract(start, origin), x)].flatMap((axis) => circleAbout(origin, axis, start));
}

/** The conics that may run on both surfaces from `start` to `end`, which lie on both. */
export function likelyConics(a: Surface, b: Surface, start: Vec3, end: Vec3): CurveForm[] {
  return [...conicsOn(a, b, start, end), ...conicsOn(b, a, start, end)];
}

/** The ways along a curve from one point to another: two if it closes. */
export function arcsBetween(curve: CurveForm, start: Vec3, end: Vec3): Arc[] {
  const evaluator = curveOf(curve);
  const [from, to] = [evaluator.project(start), evaluator.project(end)];
  const { period } = evaluator.range;
  if (!period) return from === to ? [] : [{ curve, from, to }];
  const forwards = modulo(to - from, period);
  return [forwards || period, forwards - period].map((sweep) => ({ curve, from, to: from + sweep }));
}
