import { Box } from '../geometry/box';
import { Sphere } from '../geometry/elementary-surfaces';
import { unwrap } from '../geometry/interval';
import { SplineSurface } from '../geometry/spline-surface';
import { uvOn } from '../geometry/surface';
import type { Pole, Surface, Uv } from '../geometry/surface';
import { GAP_LIMIT, POLE_REACH } from '../geometry/tolerances';
import { frame } from '../geometry/transform';
import {
  ORIGIN,
  add,
  angleBetween,
  cross,
  distance,
  distanceToSegment,
  dot,
  normalise,
  subtract,
} from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { edgesOf } from '../shape/brep';
import type { Face } from '../shape/brep';
import { pointsAlong } from '../shape/edge-span';
import type { Tolerance } from './quality';

/** Where a point of the boundary lies in a chart. On a pole, the parameter along the pole means nothing. */
export interface Place {
  readonly uv: Uv;
  readonly pole?: Pole;
}

const SINGLY_CURVED = ['plane', 'cylinder', 'cone', 'extrusion'];

/** A surface as one face uses it: the right sheet, and for a sphere with its poles turned away from the boundary. */
export class Chart {
  readonly surface: Surface;
  readonly flat: boolean;
  readonly doublyCurved: boolean;
  /** In millimetres: how near a point must be to a pole to count as on it. */
  readonly poleReach: number = 0;
  /** In millimetres: a search that ends this near has found the right place. */
  private readonly reach: number = 0;

  /** In millimetres. Finite once the face has turned out too narrow for the sag that the tolerance allows. */
  maxSag = Infinity;
  tightenings = 0;

  constructor(face: Face, surface: Surface) {
    this.surface = surface;
    this.flat = surface.kind === 'plane';
    this.doublyCurved =
      surface instanceof SplineSurface
        ? surface.knots.every((knots) => knots.count > 2)
        : !SINGLY_CURVED.includes(surface.kind);
    if (this.flat || surface.kind === 'cylinder') return;

    const points = edgesOf([face]).flatMap((edge) => pointsAlong(edge, surface instanceof Sphere ? 12 : 3));
    const size = Box.around(points).diagonal;
    this.poleReach = Math.max(POLE_REACH * size, Math.min(GAP_LIMIT, 10 * POLE_REACH * size));
    this.reach = Math.min(GAP_LIMIT, 1e-3 * size);
    if (points.length === 0) return;
    this.surface = surface instanceof Sphere ? turnAway(surface, points) : (surface.sheetThrough?.(points) ?? surface);
  }

  place(point: Vec3, near?: Place): Place {
    const { surface } = this;
    const uv = surface.project(point, near?.pole ? undefined : near?.uv, this.reach);
    return { uv, pole: surface.poles.length > 0 ? this.poleAt(point, uv) : undefined };
  }

  /** Two poles can be one point in space, as in a horn torus; `beside` tells which is meant. */
  poleAt(point: Vec3, beside: Uv): Pole | undefined {
    const away = (pole: Pole) => Math.abs(beside[pole.axis] - pole.value);
    const near = this.surface.poles.filter((pole) => distance(pole.point, point) <= this.poleReach);
    return near.length > 1 ? near.sort((a, b) => away(a) - away(b))[0] : near[0];
  }

  /** The same place, moved by whole periods to lie next to `near`. */
  beside(uv: Uv, near: Uv): Uv {
    const [u, v] = this.surface.ranges;
    return [unwrap(uv[0], near[0], u.period), unwrap(uv[1], near[1], v.period)];
  }

  /** The place on a pole that is reached by going straight there from `from`. */
  ontoPole(pole: Pole, from: Uv): Uv {
    const { axis, value } = this.poleAt(pole.point, from) ?? pole;
    return uvOn(axis, value, from[1 - axis]);
  }

  /** Whether the straight way between two places in the chart is, within the tolerance, straight and flat in space. */
  joins(from: Place, to: Place, tolerance: Tolerance): boolean {
    if (from.pole && to.pole) return true;
    const { surface } = this;
    const a = from.pole ? this.ontoPole(from.pole, to.uv) : from.uv;
    const b = to.pole ? this.ontoPole(to.pole, a) : this.beside(to.uv, a);
    const middle: Uv = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const [pa, pb] = [surface.point(...a), surface.point(...b)];
    const length = distance(pa, pb);
    const sag = distanceToSegment(surface.point(...middle), pa, pb);
    if (sag > tolerance.chord || sag > Math.max(0.25 * length, 0.01 * tolerance.chord)) return false;
    return (
      length < tolerance.chord || angleBetween(surface.normal(...a), surface.normal(...b)) <= tolerance.angle * 1.001
    );
  }
}

/** The same sphere, with its axis as far from all the points as a few trials find. */
function turnAway(sphere: Sphere, points: readonly Vec3[]): Sphere {
  const { origin, x, y, z } = sphere.frame;
  const directions = points.map((point) => normalise(subtract(point, origin)));
  const middle = frame(origin, directions.reduce(add, ORIGIN), directions[0]);
  const turn = directions.reduce(
    (sum, direction, i) => (i > 0 ? add(sum, cross(directions[i - 1], direction)) : sum),
    ORIGIN,
  );
  const oblique: Vec3[] = [[1, 2, 3], [3, -1, 2], [-2, 3, 1], [2, 3, -1], [3, 1, -2], [-1, 2, -3]]; // prettier-ignore
  let best = { axis: z, nearest: Infinity };
  for (const axis of [z, x, y, middle.x, middle.y, middle.z, turn, ...oblique].map(normalise)) {
    const nearest = directions.reduce((most, direction) => Math.max(most, Math.abs(dot(direction, axis))), 0);
    if (dot(axis, axis) > 0.5 && nearest < best.nearest - 1e-3) best = { axis, nearest };
  }
  return new Sphere(frame(origin, best.axis), sphere.radius);
}
