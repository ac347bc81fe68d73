import type { Curve } from './curve';
import { Ellipse, Line } from './elementary-curves';
import { AxisymmetricSurface, Cone, Plane, Sphere, Torus } from './elementary-surfaces';
import { SplineCurve } from './spline-curve';
import type { Surface } from './surface';
import { addScaled, cross, distance, dot, heightAlong, length, norm } from './vec3';
import type { Vec3 } from './vec3';

/**
 * A distance that no point of the curve between two parameters is further than from the surface. It is tight for the
 * pairs that most edges are, such as a rim on its cylinder, and infinite where only probing can tell.
 */
export function gapBound(curve: Curve, from: number, to: number, surface: Surface): number {
  if (surface instanceof Plane) return offPlane(curve, from, to, surface);
  if (!(surface instanceof AxisymmetricSurface) || surface.doubtfulSense) return Infinity;
  if (curve instanceof Line) return surface instanceof Cone ? lineOffCone(curve, from, to, surface) : Infinity;
  if (!(curve instanceof Ellipse) || curve.kind !== 'circle') return Infinity;
  if (surface instanceof Sphere) return circleOffSphere(curve, surface);
  const asParallel = offParallel(curve, surface);
  return surface instanceof Torus ? Math.min(asParallel, offMeridian(curve, surface)) : asParallel;
}

const gapAt = (point: Vec3, surface: Surface) => surface.gapAt(point, surface.project(point));

function offPlane(curve: Curve, from: number, to: number, { frame: { origin, z } }: Plane): number {
  if (curve instanceof Line)
    return Math.max(
      Math.abs(heightAlong(curve.point(from), origin, z)),
      Math.abs(heightAlong(curve.point(to), origin, z)),
    );
  if (curve instanceof Ellipse) {
    const { frame, semiAxisX, semiAxisY } = curve;
    return (
      Math.abs(heightAlong(frame.origin, origin, z)) + norm(semiAxisX * dot(frame.x, z), semiAxisY * dot(frame.y, z))
    );
  }
  if (!(curve instanceof SplineCurve)) return Infinity;
  // With positive weights, a spline stays within the hull of its control points.
  const { net } = curve;
  let most = 0;
  for (let i = 0; i < net.length; i += 4) {
    const weight = net[i + 3];
    if (!(weight > 0)) return Infinity;
    const point: Vec3 = [net[i] / weight, net[i + 1] / weight, net[i + 2] / weight];
    most = Math.max(most, Math.abs(heightAlong(point, origin, z)));
  }
  return most;
}

/** The distance from the axis is convex along a line, so its excess over the cone's radius at three points bounds all. */
function lineOffCone(line: Line, from: number, to: number, cone: Cone): number {
  const { origin, x, y, z } = cone.frame;
  const { first, last } = cone.ranges[1];
  let most = 0;
  for (let k = 0; k <= 2; k++) {
    const point = line.point(from + ((to - from) * k) / 2);
    const height = heightAlong(point, origin, z);
    if (!(height >= first && height <= last)) return Infinity;
    const fromAxis = norm(heightAlong(point, origin, x), heightAlong(point, origin, y));
    most = Math.max(most, Math.abs(fromAxis - cone.radiusAt(height)));
  }
  return 3 * most;
}

/** How far a circle's points move when it is turned from one unit normal to another, or to its opposite. */
const tilt = (radius: number, normal: Vec3, wanted: Vec3) => 2 * Math.abs(radius) * length(cross(normal, wanted));

/** A circle about the axis is as far from the surface everywhere as at one point. */
function offParallel({ frame, semiAxisX: radius }: Ellipse, surface: AxisymmetricSurface): number {
  const { origin, x, y, z } = surface.frame;
  const offAxis = norm(heightAlong(frame.origin, origin, x), heightAlong(frame.origin, origin, y));
  return gapAt(addScaled(frame.origin, frame.x, radius), surface) + 2 * (offAxis + tilt(radius, frame.z, z));
}

function circleOffSphere({ frame, semiAxisX: radius }: Ellipse, sphere: Sphere): number {
  const centre = sphere.frame.origin;
  const offAxis = norm(heightAlong(centre, frame.origin, frame.x), heightAlong(centre, frame.origin, frame.y));
  return Math.abs(norm(heightAlong(centre, frame.origin, frame.z), radius) - sphere.radius) + offAxis;
}

/** Against the cross-section of a ring at the circle's centre. */
function offMeridian({ frame, semiAxisX: radius }: Ellipse, torus: Torus): number {
  const { origin, x, y, z } = torus.frame;
  const along = heightAlong(frame.origin, origin, x), across = heightAlong(frame.origin, origin, y); // prettier-ignore
  const size = norm(along, across);
  if (!torus.ranges[1].period || !(size > 0)) return Infinity;
  const outwards = addScaled(addScaled([0, 0, 0], x, along / size), y, across / size);
  const offSpine = distance(frame.origin, addScaled(origin, outwards, torus.majorRadius));
  return offSpine + Math.abs(Math.abs(radius) - torus.minorRadius) + tilt(radius, frame.z, cross(outwards, z));
}
