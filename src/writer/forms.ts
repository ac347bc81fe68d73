import { LIMITS } from '../base/limits';
import type { Curve } from '../geometry/curve';
import { OffsetSurface } from '../geometry/derived-surfaces';
import { Ellipse, Hyperbola, Line, Parabola } from '../geometry/elementary-curves';
import { Cone, Plane, Sphere, Torus } from '../geometry/elementary-surfaces';
import { Knots } from '../geometry/knots';
import { SplineCurve } from '../geometry/spline-curve';
import { SplineSurface } from '../geometry/spline-surface';
import type { Surface } from '../geometry/surface';
import { Extrusion, Revolution } from '../geometry/swept-surfaces';
import { FARTHEST } from '../geometry/tolerances';
import type { Frame } from '../geometry/transform';
import { length } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { Unwritable } from './instance-writer';
import type { SourceRecord } from './instance-writer';

// Geometry as plain data, in millimetres and radians, with the parameters of ISO 10303-42.
// One object is written once, however often it is used.

export interface Sourced {
  /** Without one, the instances come from the record at hand. */
  readonly source?: SourceRecord;
}

/** Knots are listed with their repetitions. */
export interface SplineCurveForm extends Sourced {
  readonly kind: 'spline';
  readonly degree: number;
  readonly knots: readonly number[];
  readonly points: readonly Vec3[];
  readonly weights?: readonly number[];
}

export type CurveForm =
  | SplineCurveForm
  | (Sourced &
      (
        | { readonly kind: 'line'; readonly origin: Vec3; readonly along: Vec3 }
        // A circle if the two are equal.
        | { readonly kind: 'ellipse' | 'hyperbola'; readonly frame: Frame; readonly a: number; readonly b: number }
        | { readonly kind: 'parabola'; readonly frame: Frame; readonly focalDistance: number }
      ));

/** A part of a curve. It runs against the curve if `to` is less than `from`. */
export interface Arc {
  readonly curve: CurveForm;
  readonly from: number;
  readonly to: number;
}

/** The control points run through v fastest. */
export interface SplineSurfaceForm extends Sourced {
  readonly kind: 'spline';
  readonly degrees: readonly [number, number];
  readonly knots: readonly [readonly number[], readonly number[]];
  readonly points: readonly Vec3[];
  readonly weights?: readonly number[];
}

export type SurfaceForm =
  | SplineSurfaceForm
  | (Sourced &
      (
        | { readonly kind: 'plane'; readonly frame: Frame }
        | { readonly kind: 'cylinder' | 'sphere'; readonly frame: Frame; readonly radius: number }
        | { readonly kind: 'cone'; readonly frame: Frame; readonly radius: number; readonly semiAngle: number }
        | { readonly kind: 'torus'; readonly frame: Frame; readonly major: number; readonly minor: number }
        | { readonly kind: 'extrusion'; readonly profile: CurveForm; readonly along: Vec3 }
        // u is the angle, v the profile's parameter. The axis is a unit vector.
        | { readonly kind: 'revolution'; readonly profile: CurveForm; readonly origin: Vec3; readonly axis: Vec3 }
        | { readonly kind: 'offset'; readonly basis: SurfaceForm; readonly distance: number }
      ));

export const reverseArc = ({ curve, from, to }: Arc): Arc => ({ curve, from: to, to: from });

export function segment(start: Vec3, end: Vec3, source?: SourceRecord): Arc {
  const along: Vec3 = [end[0] - start[0], end[1] - start[1], end[2] - start[2]];
  return { curve: { kind: 'line', origin: start, along, source }, from: 0, to: 1 };
}

export const wholeSpline = (curve: SplineCurveForm): Arc => ({
  curve,
  from: curve.knots[curve.degree],
  to: curve.knots[curve.points.length],
});

function demand(holds: boolean, { source }: Sourced, message: string): void {
  if (!holds) throw new Unwritable(message, source);
}

function positive(form: Sourced, what: string, value: number): number {
  demand(value > 0 && value < FARTHEST, form, `its ${what} is ${value}, but must be positive.`);
  return value;
}

function knotsOf(form: Sourced, degree: number, knots: readonly number[]): Knots {
  demand(Number.isInteger(degree) && degree >= 1 && degree <= LIMITS.splineDegree, form, `its degree is ${degree}.`);
  demand(knots.length >= 2 * degree + 2, form, 'it has too few control points for its degree.');
  const ascends = knots.every((t, i) => Math.abs(t) < FARTHEST && (i === 0 || t >= knots[i - 1]));
  demand(ascends && knots[degree] < knots[knots.length - degree - 1], form, 'its knots do not ascend.');
  return new Knots(degree, knots);
}

function checkNet(form: SplineCurveForm | SplineSurfaceForm, count: number): void {
  const { points, weights } = form;
  demand(points.length === count, form, `it has ${points.length} control points, but knots for ${count}.`);
  const isNear = (point: Vec3) => length(point) < FARTHEST;
  demand(points.every(isNear), form, 'a control point is out of range.');
  demand(!weights || weights.every((weight) => weight > 0), form, 'a weight is not positive.');
}

function makeCurve(form: CurveForm): Curve {
  switch (form.kind) {
    case 'line':
      return new Line(form.origin, form.along);
    case 'ellipse':
      return new Ellipse(form.frame, positive(form, 'radius', form.a), positive(form, 'radius', form.b));
    case 'hyperbola':
      return new Hyperbola(form.frame, positive(form, 'semi-axis', form.a), positive(form, 'semi-axis', form.b));
    case 'parabola':
      positive(form, 'focal distance', Math.abs(form.focalDistance));
      return new Parabola(form.frame, form.focalDistance);
    case 'spline': {
      const knots = knotsOf(form, form.degree, form.knots);
      checkNet(form, knots.count);
      return new SplineCurve(knots, form.points, form.weights);
    }
  }
}

function makeSurface(form: SurfaceForm): Surface {
  switch (form.kind) {
    case 'plane':
      return new Plane(form.frame);
    case 'cylinder':
      return new Cone(form.frame, positive(form, 'radius', form.radius));
    case 'cone':
      return new Cone(form.frame, form.radius, positive(form, 'half angle', form.semiAngle));
    case 'sphere':
      return new Sphere(form.frame, positive(form, 'radius', form.radius));
    case 'torus':
      return new Torus(form.frame, positive(form, 'radius', form.major), positive(form, 'radius', form.minor));
    case 'extrusion':
      positive(form, 'length', length(form.along));
      return new Extrusion(curveOf(form.profile), form.along);
    case 'revolution':
      positive(form, 'length of axis', length(form.axis));
      return new Revolution(curveOf(form.profile), form.origin, form.axis);
    case 'offset':
      return new OffsetSurface(surfaceOf(form.basis), form.distance);
    case 'spline': {
      const [u, v] = form.knots.map((knots, axis) => knotsOf(form, form.degrees[axis], knots));
      checkNet(form, u.count * v.count);
      return new SplineSurface([u, v], form.points, form.weights);
    }
  }
}

function remembering<Form extends object, Made>(make: (form: Form) => Made): (form: Form) => Made {
  const made = new WeakMap<Form, Made>();
  return (form) => {
    if (!made.has(form)) made.set(form, make(form));
    return made.get(form) as Made;
  };
}

/** For evaluating. Both throw `Unwritable` if the form is no curve or surface. */
export const curveOf = remembering(makeCurve);
export const surfaceOf = remembering(makeSurface);
