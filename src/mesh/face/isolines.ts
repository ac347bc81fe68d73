import { Curve } from '../../geometry/curve';
import type { Jet } from '../../geometry/curve';
import { Cone, Plane, Sphere } from '../../geometry/elementary-surfaces';
import { interval, subdivide } from '../../geometry/interval';
import type { Interval } from '../../geometry/interval';
import { AXES, across, uvOn } from '../../geometry/surface';
import type { Axis, Surface } from '../../geometry/surface';
import { SAME_PARAMETER } from '../../geometry/tolerances/evaluation';
import { WHOLE_TURN } from '../../geometry/tolerances/meshing';
import type { Vec3 } from '../../geometry/vec3';
import type { Face } from '../../shape/brep';
import { along, windingNumber } from '../domain/ring';
import type { Polygon } from '../domain/ring';
import type { Boundaries } from '../edges/boundaries';
import { layOutFace } from './face-mesher';

/** Into how many strips the lines cut a face, and a whole turn. */
const STRIPS = { open: 4, turn: 8 };
/** Along a line on a sphere: how many places are tried, and how often the way to a border is halved. */
const PROBES = 96;
const HALVINGS = 24;

const jet: Jet = new Float64Array(9);

/** The curve on which parameter `axis` has one value. */
export class Isoline extends Curve {
  readonly kind: string;
  readonly range: Interval;

  constructor(
    private readonly surface: Surface,
    private readonly axis: Axis,
    private readonly value: number,
    from: number,
    to: number,
  ) {
    super();
    this.kind = surface instanceof Plane || (surface instanceof Cone && axis === 0) ? 'line' : 'isoline';
    this.range = interval(from, to);
  }

  evaluate(t: number, out: Jet): void {
    this.surface.evaluate(...uvOn(this.axis, this.value, t), jet);
    for (let k = 0; k < 3; k++) {
      out[k] = jet[k];
      out[3 + k] = jet[3 + 3 * across(this.axis) + k];
    }
  }

  override joints(from: number, to: number): number[] {
    return this.surface.joints?.(across(this.axis), from, to) ?? [];
  }

  override corners(from: number, to: number): number[] {
    return this.surface.corners?.(across(this.axis), from, to) ?? [];
  }
}

/** Evenly between two values. Round a whole turn they keep clear of the seam, which may or may not have an edge. */
export function isoValues(low: number, high: number, period: number): number[] {
  if (!(high > low)) return [];
  const turns = period ? (high - low) / period : 0;
  if (turns > WHOLE_TURN) return subdivide([low, high], 2 * STRIPS.turn).filter((_, k) => k % 2 === 1);
  return subdivide([low, high], period ? Math.max(2, Math.round(turns * STRIPS.turn)) : STRIPS.open).slice(1, -1);
}

function extentOf(polygons: readonly Polygon[], axis: Axis): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const polygon of polygons)
    for (const node of polygon) [low, high] = [Math.min(low, along(node, axis)), Math.max(high, along(node, axis))];
  return [low, high];
}

/** Where the line enters and leaves the region, in turn. */
function crossings(polygons: readonly Polygon[], axis: Axis, value: number): number[] {
  const found: number[] = [];
  for (const polygon of polygons) {
    polygon.forEach((b, i) => {
      const a = polygon[(i || polygon.length) - 1];
      const [from, to] = [along(a, axis) - value, along(b, axis) - value];
      const [start, end] = [along(a, across(axis)), along(b, across(axis))];
      if (from <= 0 !== to <= 0) found.push(start + ((end - start) * from) / (from - to));
    });
  }
  return found.sort((a, b) => a - b);
}

/** The same, found by trying places. */
function probedCrossings(isInside: (t: number) => boolean, { first, last }: Interval): number[] {
  const probes = subdivide([first, last], PROBES);
  const inside = probes.map(isInside);
  const found = inside[0] ? [first] : [];
  for (let i = 1; i < probes.length; i++) {
    if (inside[i] === inside[i - 1]) continue;
    let [before, after] = [probes[i - 1], probes[i]];
    for (let k = 0; k < HALVINGS; k++) {
      const middle = (before + after) / 2;
      if (isInside(middle) === inside[i]) after = middle;
      else before = middle;
    }
    found.push(after);
  }
  return inside[PROBES] ? [...found, last] : found;
}

function stretches(surface: Surface, axis: Axis, value: number, ends: readonly number[]): Isoline[] {
  const lines = [];
  for (let i = 1; i < ends.length; i += 2)
    if (ends[i] - ends[i - 1] > SAME_PARAMETER) lines.push(new Isoline(surface, axis, value, ends[i - 1], ends[i]));
  return lines;
}

/** The chart of a sphere has its poles turned away from the boundary, so the file's lines are not straight in it. */
function onSphere(sphere: Sphere, chart: Surface, polygons: readonly Polygon[]): Isoline[] {
  const [low] = extentOf(polygons, 0);
  const { period } = chart.ranges[0];
  const covers = (point: Vec3): boolean => {
    const [u, v] = chart.project(point);
    const first = u + period * Math.ceil((low - u) / period);
    return [first, first + period].some(
      (each) => polygons.reduce((sum, p) => sum + windingNumber(p, each, v), 0) !== 0,
    );
  };
  return AXES.flatMap((axis) => {
    const { first, last, period } = sphere.ranges[axis];
    return isoValues(first, last, period).flatMap((value) => {
      const isInside = (t: number) => covers(sphere.point(...uvOn(axis, value, t)));
      return stretches(sphere, axis, value, probedCrossings(isInside, sphere.ranges[across(axis)]));
    });
  });
}

/** The stretches of isoparametric lines that lie in the face. None if its bounds enclose nothing. */
export function isolinesOf(face: Face, boundaries: Boundaries): Isoline[] {
  try {
    const { chart, domain } = layOutFace(face, boundaries);
    const { surface } = chart;
    if (face.surface instanceof Sphere) return onSphere(face.surface, surface, domain.polygons);
    return AXES.flatMap((axis) =>
      isoValues(...extentOf(domain.polygons, axis), surface.ranges[axis].period).flatMap((value) =>
        stretches(surface, axis, value, crossings(domain.polygons, axis, value)),
      ),
    );
  } catch {
    // Meshing lays the face out in the same way, and has reported why that fails.
    return [];
  }
}
