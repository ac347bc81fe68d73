import { LIMITS } from '../../base/limits';
import * as Form from '../../entities/plain-forms';
import type { PlainReader } from '../../entities/plain-reader';
import { Ellipse, Line } from '../../geometry/elementary-curves';
import { Cone, Plane } from '../../geometry/elementary-surfaces';
import { Knots } from '../../geometry/knots';
import { SplineCurve } from '../../geometry/spline-curve';
import { SplineSurface } from '../../geometry/spline-surface';
import { FARTHEST } from '../../geometry/tolerances';
import { PARALLEL_AXES } from '../../geometry/tolerances/reading';
import { frame } from '../../geometry/transform';
import type { Frame } from '../../geometry/transform';
import { cross, length } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { ends, firsts, numbers, refs, refsAt, widths } from '../../part21/plain';
import type { Measured, ReadCurve, ReadSurface } from './geometry-reader';
import { extentOfLeaf } from './nesting';
import { UNSCALED, scaledBy } from './parameters';

// Common geometry that has no fault, exactly as `GeometryReader` would read it. Anything else gives nothing.
// `unit` is the file's length in millimetres and `angle` its angle in radians. Reading an instance overwrites the cells,
// so each function takes out all that it needs before it follows a reference.

const ELEMENTARY = extentOfLeaf(0);

const isSize = (size: number) => size > 0 && size <= FARTHEST;

export function plainPoint(plain: PlainReader, id: number, unit: number): Vec3 | undefined {
  if (plain.read(id) !== Form.CARTESIAN_POINT) return undefined;
  const { coordinates } = Form.CARTESIAN_POINT.at;
  const first = firsts[coordinates];
  const count = ends[coordinates] - first;
  const x = numbers[first] * unit;
  const y = numbers[first + 1] * unit;
  const z = (count > 2 ? numbers[first + 2] : 0) * unit;
  return count > 1 && Math.sqrt(x * x + y * y + z * z) <= FARTHEST ? [x, y, z] : undefined;
}

/** A direction, made `size` long. */
function plainVector(plain: PlainReader, id: number, size: number): Vec3 | undefined {
  if (plain.read(id) !== Form.DIRECTION) return undefined;
  const { directionRatios } = Form.DIRECTION.at;
  const first = firsts[directionRatios];
  const count = ends[directionRatios] - first;
  const x = numbers[first];
  const y = numbers[first + 1];
  const z = count > 2 ? numbers[first + 2] : 0;
  const factor = 1 / Math.sqrt(x * x + y * y + z * z);
  return count > 1 && factor < Infinity ? [x * factor * size, y * factor * size, z * factor * size] : undefined;
}

export function plainPlacement(plain: PlainReader, id: number, unit: number): Frame | undefined {
  const form = plain.read(id);
  const isFlat = form === Form.AXIS2_PLACEMENT_2D;
  if (!isFlat && form !== Form.AXIS2_PLACEMENT_3D) return undefined;
  const { at } = Form.AXIS2_PLACEMENT_3D;
  const axisId = isFlat ? -1 : refs[at.axis];
  const referenceId = refs[isFlat ? Form.AXIS2_PLACEMENT_2D.at.refDirection : at.refDirection];
  const origin = plainPoint(plain, refs[at.location], unit);
  const axis = axisId < 0 ? undefined : plainVector(plain, axisId, 1);
  const reference = referenceId < 0 ? undefined : plainVector(plain, referenceId, 1);
  if (!origin || (!axis && axisId >= 0) || (!reference && referenceId >= 0)) return undefined;
  return axis && reference && length(cross(axis, reference)) < PARALLEL_AXES
    ? undefined
    : frame(origin, axis, reference);
}

function plainPoints(plain: PlainReader, position: number, unit: number): Vec3[] | undefined {
  const ids = refsAt(position);
  const points = [];
  for (let i = 0; i < ids.length; i++) {
    const point = plainPoint(plain, ids[i], unit);
    if (!point) return undefined;
    points.push(point);
  }
  return points;
}

/** For `count` control points, from the attributes at three positions. */
function plainKnots(count: number, degreeAt: number, multiplicitiesAt: number, knotsAt: number): Knots | undefined {
  const degree = numbers[degreeAt] | 0;
  if (degree !== numbers[degreeAt] || degree < 1 || degree > LIMITS.splineDegree || count < 2) return undefined;
  const first = firsts[knotsAt];
  const end = ends[knotsAt];
  const offset = firsts[multiplicitiesAt] - first;
  if (ends[multiplicitiesAt] !== end + offset) return undefined;
  const total = count + degree + 1;
  const values = [];
  for (let cell = first; cell < end; cell++) {
    const value = numbers[cell];
    let times = numbers[cell + offset] | 0;
    if (times !== numbers[cell + offset] || times < 1 || values.length + times > total) return undefined;
    if (cell > first && value < numbers[cell - 1]) return undefined;
    for (; times > 0; times--) values.push(value);
  }
  const knots = values.length === total ? new Knots(degree, values) : undefined;
  return knots && knots.last > knots.first ? knots : undefined;
}

/** Nothing unless there are `count`, all positive. */
function plainWeights(position: number, count: number): number[] | undefined {
  const weights = [];
  for (let cell = firsts[position], end = ends[position]; cell < end; cell++) {
    if (numbers[cell] <= 0) return undefined;
    weights.push(numbers[cell]);
  }
  return weights.length === count ? weights : undefined;
}

function plainLine(plain: PlainReader, unit: number): Measured<ReadCurve> | undefined {
  const { at } = Form.LINE;
  const vector = refs[at.dir];
  const origin = plainPoint(plain, refs[at.pnt], unit);
  if (!origin || plain.read(vector) !== Form.VECTOR) return undefined;
  const { orientation, magnitude } = Form.VECTOR.at;
  const speed = numbers[magnitude];
  const along = speed !== 0 && plainVector(plain, refs[orientation], speed * unit);
  return along ? { value: { geometry: new Line(origin, along), parameter: UNSCALED }, extent: ELEMENTARY } : undefined;
}

function plainEllipse(
  plain: PlainReader,
  isCircle: boolean,
  unit: number,
  angle: number,
): Measured<ReadCurve> | undefined {
  const { at } = Form.ELLIPSE;
  const x = numbers[isCircle ? Form.CIRCLE.at.radius : at.semiAxis1] * unit;
  const y = isCircle ? x : numbers[at.semiAxis2] * unit;
  const position = isSize(x) && isSize(y) ? plainPlacement(plain, refs[at.position], unit) : undefined;
  return (
    position && { value: { geometry: new Ellipse(position, x, y), parameter: scaledBy(angle) }, extent: ELEMENTARY }
  );
}

function plainSplineCurve(plain: PlainReader, isRational: boolean, unit: number): Measured<ReadCurve> | undefined {
  const { at } = Form.SPLINE_CURVE;
  const count = ends[at.controlPointsList] - firsts[at.controlPointsList];
  const knots = plainKnots(count, at.degree, at.knotMultiplicities, at.knots);
  const weights = isRational ? plainWeights(Form.RATIONAL_CURVE.at.weightsData, count) : undefined;
  if (!knots || (isRational && !weights)) return undefined;
  const points = plainPoints(plain, at.controlPointsList, unit);
  if (!points) return undefined;
  return {
    value: { geometry: new SplineCurve(knots, points, weights), parameter: UNSCALED },
    extent: extentOfLeaf(count),
  };
}

/** Of the instance that `plain` has just read. */
export function plainCurve(
  plain: PlainReader,
  form: Form.Form | undefined,
  unit: number,
  angle: number,
): Measured<ReadCurve> | undefined {
  if (form === Form.LINE) return plainLine(plain, unit);
  if (form === Form.CIRCLE || form === Form.ELLIPSE) return plainEllipse(plain, form === Form.CIRCLE, unit, angle);
  if (form !== Form.SPLINE_CURVE && form !== Form.RATIONAL_CURVE) return undefined;
  return plainSplineCurve(plain, form === Form.RATIONAL_CURVE, unit);
}

function plainSplineSurface(plain: PlainReader, isRational: boolean, unit: number): Measured<ReadSurface> | undefined {
  const { at } = Form.SPLINE_SURFACE;
  const count = ends[at.controlPointsList] - firsts[at.controlPointsList];
  if (count === 0) return undefined;
  const columns = widths[at.controlPointsList];
  const u = plainKnots(count / columns, at.uDegree, at.uMultiplicities, at.uKnots);
  const v = plainKnots(columns, at.vDegree, at.vMultiplicities, at.vKnots);
  const weights = isRational ? plainWeights(Form.RATIONAL_SURFACE.at.weightsData, count) : undefined;
  if (!u || !v || (isRational && !weights)) return undefined;
  const points = plainPoints(plain, at.controlPointsList, unit);
  if (!points) return undefined;
  const geometry = new SplineSurface([u, v], points, weights);
  return { value: { geometry, parameters: [UNSCALED, UNSCALED] }, extent: extentOfLeaf(count) };
}

export function plainSurface(
  plain: PlainReader,
  id: number,
  unit: number,
  angle: number,
): Measured<ReadSurface> | undefined {
  const form = plain.read(id);
  if (form === Form.SPLINE_SURFACE || form === Form.RATIONAL_SURFACE)
    return plainSplineSurface(plain, form === Form.RATIONAL_SURFACE, unit);
  const { at } = Form.CONICAL_SURFACE;
  const radius = numbers[at.radius] * unit;
  const semiAngle = form === Form.CONICAL_SURFACE ? numbers[at.semiAngle] * angle : 0;
  const isPlane = form === Form.PLANE;
  const isCone = (form === Form.CYLINDRICAL_SURFACE || semiAngle > 0) && isSize(radius);
  const position = isPlane || isCone ? plainPlacement(plain, refs[at.position], unit) : undefined;
  if (!position) return undefined;
  const geometry = isPlane ? new Plane(position) : new Cone(position, radius, semiAngle);
  return { value: { geometry, parameters: [scaledBy(isPlane ? unit : angle), scaledBy(unit)] }, extent: ELEMENTARY };
}
