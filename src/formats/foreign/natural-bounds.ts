import { Basis, Knots } from '../../geometry/knots';
import { across, uvOn } from '../../geometry/surface';
import type { Axis, Uv } from '../../geometry/surface';
import { ON_AXIS } from '../../geometry/tolerances/translation';
import { frame } from '../../geometry/transform';
import { ORIGIN, addScaled, cross, distance, dot, length, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { segment, surfaceOf } from '../../writer/forms';
import type { Arc, CurveForm, SplineSurfaceForm, SurfaceForm } from '../../writer/forms';
import { liftArc } from './fitting';

const basis = new Basis();

function splineLine(form: SplineSurfaceForm, fixed: Axis, value: number): CurveForm {
  const { degrees, knots } = form;
  const counts = knots.map((list, axis) => list.length - degrees[axis] - 1);
  const free = across(fixed);
  const first = new Knots(degrees[fixed], knots[fixed]).locate(value, basis);
  const points: Vec3[] = [];
  const weights: number[] = [];
  for (let k = 0; k < counts[free]; k++) {
    let [point, weight] = [ORIGIN, 0];
    for (let i = 0; i <= degrees[fixed]; i++) {
      const at = fixed === 0 ? (first + i) * counts[1] + k : k * counts[1] + first + i;
      const share = basis.values[i] * (form.weights?.[at] ?? 1);
      point = addScaled(point, form.points[at], share);
      weight += share;
    }
    points.push(scale(point, 1 / weight));
    weights.push(weight);
  }
  return { kind: 'spline', degree: degrees[free], knots: knots[free], points, weights: form.weights && weights };
}

/** The circle that a point describes about an axis, from that point on. */
function turning(point: Vec3, origin: Vec3, axis: Vec3, angle: number): Arc {
  const centre = addScaled(origin, axis, dot(subtract(point, origin), axis));
  const radius = distance(point, centre);
  if (radius < ON_AXIS) return segment(point, point);
  const placed = frame(centre, axis, subtract(point, centre));
  return { curve: { kind: 'ellipse', frame: placed, a: radius, b: radius }, from: 0, to: angle };
}

/** The line of a surface on which parameter `fixed` has `value`. Exact, where STEP has a curve for it. */
function isoArc(form: SurfaceForm, fixed: Axis, value: number, from: number, to: number, within: number): Arc {
  if (form.kind === 'spline') return { curve: splineLine(form, fixed, value), from, to };
  const surface = surfaceOf(form);
  const at = (t: number) => surface.point(...uvOn(fixed, value, t));
  const { kind } = form;
  const isRuled = kind === 'cylinder' || kind === 'cone' || kind === 'extrusion';
  const isProfile = kind === (fixed === 0 ? 'revolution' : 'extrusion');
  if (kind === 'plane' || (isRuled && fixed === 0) || (isProfile && 'profile' in form && form.profile.kind === 'line'))
    return segment(at(from), at(to));
  if (fixed === 1 && kind === 'revolution') return turning(at(from), form.origin, form.axis, to - from);
  if (fixed === 1 && 'frame' in form) return turning(at(from), form.frame.origin, form.frame.z, to - from);
  if (kind === 'sphere' || kind === 'torus') {
    const { origin, x, y, z } = form.frame;
    const outwards = addScaled(scale(x, Math.cos(value)), y, Math.sin(value));
    const centre = addScaled(origin, outwards, kind === 'torus' ? form.major : 0);
    const axis = cross(outwards, z);
    return turning(at(from), centre, scale(axis, 1 / length(axis)), to - from);
  }
  const [start, end] = [from, to].map((t): Vec3 => [...uvOn(fixed, value, t), 0]);
  return liftArc(segment(start, end), form, within);
}

/** The four sides of a rectangle of the parameter plane, anticlockwise. */
export function naturalBounds(form: SurfaceForm, low: Uv, high: Uv, within: number): Arc[] {
  return [
    isoArc(form, 1, low[1], low[0], high[0], within),
    isoArc(form, 0, high[0], low[1], high[1], within),
    isoArc(form, 1, high[1], high[0], low[0], within),
    isoArc(form, 0, low[0], high[1], low[1], within),
  ];
}
