import { Basis, Knots } from '../../geometry/knots';
import { add, addScaled, angleBetween, distance, heightAlong, lerp, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { surfaceOf } from '../../writer/forms';
import type { SplineSurfaceForm } from '../../writer/forms';
import { NormalEquations, principalAxes } from '../recognise/least-squares';

// A surface for a boundary that proves none. It passes through the boundary and is as plain as that allows.

const DEGREE = 3;
/** The numbers of control points along a side that are tried in turn. */
const COONS_COUNTS = [4, 7, 11, 19, 35];
const SHEET_COUNTS = [6, 11, 19, 27];
/** Radians. A boundary that turns by less at a vertex goes on along the same side. */
const CORNER = 0.35;
/** Beside 1 for each point: just enough stiffness to settle what the points leave open. */
const STIFFNESS = 2 ** -20;
/** The share by which a sheet reaches beyond its boundary. */
const MARGIN = 0.05;

function evenKnots(count: number): number[] {
  const spans = count - DEGREE;
  return Array.from({ length: count + DEGREE + 1 }, (_, i) => Math.min(1, Math.max(0, (i - DEGREE) / spans)));
}

const basis = new Basis();

function basisAt(knots: Knots, t: number): { factors: number[]; places: number[] } {
  const first = knots.locate(t, basis);
  const factors = Array.from(basis.values.subarray(0, DEGREE + 1));
  return { factors, places: factors.map((_, i) => first + i) };
}

/** Keeps the control points at these three places in a row. */
const stiffen = (equations: NormalEquations, places: readonly number[], zero: readonly number[]) =>
  equations.add([1, -2, 1], zero, STIFFNESS, places);

/** The control points of a curve through the ends of a polyline and near the rest, by length along it. */
function fitSide(points: readonly Vec3[], knots: Knots): Vec3[] {
  const { count } = knots;
  const lengths = [0];
  for (let i = 1; i < points.length; i++) lengths.push(lengths[i - 1] + distance(points[i - 1], points[i]));
  const [start, end, total] = [points[0], points[points.length - 1], lengths[points.length - 1]];
  const straight = Array.from({ length: count }, (_, i) => lerp(start, end, knots.placeOf(i)));
  const equations = new NormalEquations(count, 3);
  points.forEach((point, i) => {
    const { factors, places } = basisAt(knots, lengths[i] / total || 0);
    equations.add(factors, subtract(point, lerp(start, end, lengths[i] / total || 0)), 1, places);
  });
  for (let i = 2; i < count; i++) stiffen(equations, [i - 2, i - 1, i], [0, 0, 0]);
  const [x, y, z] = equations.solve() ?? [];
  return straight.map((point, i) => (x && i > 0 && i < count - 1 ? add(point, [x[i], y[i], z[i]]) : point));
}

/** The curves joined into sides between the corners; nothing unless there are three or four. */
function sidesOf(curves: readonly (readonly Vec3[])[]): Vec3[][] | undefined {
  const turnAt = (i: number) => {
    const before = curves[(i + curves.length - 1) % curves.length];
    const arriving = subtract(before[before.length - 1], before[before.length - 2]);
    return angleBetween(arriving, subtract(curves[i][1], curves[i][0]));
  };
  const corners = [...curves.keys()].filter((i) => turnAt(i) > CORNER || curves.length === 4);
  if (corners.length < 3 || corners.length > 4) return undefined;
  const twice = [...curves, ...curves];
  const sides = corners.map((from, i) => twice.slice(from, corners[i + 1] ?? corners[0] + curves.length).flat());
  // Of a triangle, the last corner stands for the fourth side.
  return sides.length === 4 ? sides : [...sides, [sides[0][0], sides[0][0]]];
}

/** Coons's blend of four sides, which on a common basis is the blend of their control points. */
function coonsPatch(sides: readonly (readonly Vec3[])[], count: number): SplineSurfaceForm {
  const knots = new Knots(DEGREE, evenKnots(count));
  const [bottom, right, top, left] = sides.map((side, i) => fitSide(i < 2 ? side : side.toReversed(), knots));
  const points = bottom.flatMap((_, i) =>
    left.map((__, k) => {
      const [u, v] = [knots.placeOf(i), knots.placeOf(k)];
      const corners = lerp(lerp(bottom[0], bottom[count - 1], u), lerp(top[0], top[count - 1], u), v);
      return subtract(add(lerp(bottom[i], top[i], v), lerp(left[k], right[k], u)), corners);
    }),
  );
  return { kind: 'spline', degrees: [DEGREE, DEGREE], knots: [knots.knots, knots.knots], points };
}

/** A thin sheet, bent through the points above the plane that fits them best. */
function bentSheet(points: readonly Vec3[], count: number): SplineSurfaceForm | undefined {
  const { centre, axes } = principalAxes(points);
  const local = points.map((point) => axes.map((axis) => heightAlong(point, centre, axis)));
  const [[lowU, spanU], [lowV, spanV]] = [0, 1].map((k) => {
    const values = local.map((point) => point[k]).sort((a, b) => a - b);
    const span = values[values.length - 1] - values[0];
    return [values[0] - MARGIN * span, (1 + 2 * MARGIN) * span];
  });
  const knots = new Knots(DEGREE, evenKnots(count));
  const equations = new NormalEquations(count * count);
  for (const [x, y, height] of local) {
    const [u, v] = [basisAt(knots, (x - lowU) / spanU), basisAt(knots, (y - lowV) / spanV)];
    const factors = u.factors.flatMap((a) => v.factors.map((b) => a * b));
    equations.add(
      factors,
      [height],
      1,
      u.places.flatMap((i) => v.places.map((k) => i * count + k)),
    );
  }
  for (let i = 0; i < count; i++) {
    for (let k = 2; k < count; k++) {
      stiffen(
        equations,
        [k - 2, k - 1, k].map((j) => i * count + j),
        [0],
      );
      stiffen(
        equations,
        [k - 2, k - 1, k].map((j) => j * count + i),
        [0],
      );
    }
  }
  const heights = equations.solve()?.[0];
  if (!heights) return undefined;
  const net = Array.from(heights, (height, at) => {
    const [u, v] = [knots.placeOf(Math.floor(at / count)), knots.placeOf(at % count)];
    return addScaled(
      addScaled(addScaled(centre, axes[0], lowU + u * spanU), axes[1], lowV + v * spanV),
      axes[2],
      height,
    );
  });
  return { kind: 'spline', degrees: [DEGREE, DEGREE], knots: [knots.knots, knots.knots], points: net };
}

/**
 * A spline surface within `tolerance` of a closed chain of curves, each given by many points in the chain's direction.
 * Nothing if the boundary is too intricate, or has more than four corners and folds over itself.
 */
export function fitPatch(curves: readonly (readonly Vec3[])[], tolerance: number): SplineSurfaceForm | undefined {
  const points = curves.flat();
  const fits = (form: SplineSurfaceForm) => {
    const surface = surfaceOf(form);
    return points.every((point) => surface.gapAt(point, surface.project(point, undefined, tolerance)) <= tolerance);
  };
  const sides = sidesOf(curves);
  const blends = sides ? COONS_COUNTS.map((count) => () => coonsPatch(sides, count)) : [];
  const sheets = SHEET_COUNTS.map((count) => () => bentSheet(points, count));
  // The blend of three sides has a pole, which importers like less.
  const attempts = sides?.[3].length === 2 ? [...sheets, ...blends] : [...blends, ...sheets];
  for (const attempt of attempts) {
    const form = attempt();
    if (form && fits(form)) return form;
  }
  return undefined;
}
