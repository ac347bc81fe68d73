import { Box } from './box';
import type { Jet } from './curve';
import { confine, interval, repeatWithin, subdivide, thin } from './interval';
import type { Interval } from './interval';
import { homogeneous } from './knots';
import type { Knots } from './knots';
import { AXES, Surface, across, uvOn } from './surface';
import type { Axis, Pole, Uv } from './surface';
import { CLOSURE, OPENING } from './tolerances';
import { distance } from './vec3';
import type { Vec3 } from './vec3';

const SEED_DENSITIES = [1, 6];
const MAX_SEEDS_PER_AXIS = 400;
const MAX_SEEDS = 12_000;
/** How many seeds are followed to their minimum before a point counts as off the surface. */
const ATTEMPTS = 8;

interface Seeds {
  readonly parameters: readonly (readonly number[])[];
  readonly points: Float64Array;
  readonly gaps: Float64Array;
}

/** A B-spline surface, rational or not. Closed directions and collapsed sides are found by evaluating it. */
export class SplineSurface extends Surface {
  readonly kind = 'spline';
  readonly ranges: readonly [Interval, Interval];
  override readonly poles: readonly Pole[];
  private readonly net: Float64Array;
  private readonly size: number;
  private readonly cachedSeeds = new Map<number, Seeds>();

  /** The control points run through v fastest. */
  constructor(
    readonly knots: readonly [Knots, Knots],
    points: readonly Vec3[],
    weights?: readonly number[],
  ) {
    super();
    this.net = homogeneous(points, weights);
    this.size = Box.around(points).diagonal;
    this.ranges = [interval(knots[0].first, knots[0].last), interval(knots[1].first, knots[1].last)];
    const [u, v] = AXES.map((axis) => this.survey(axis));
    this.ranges = [u.range, v.range];
    this.poles = [...u.poles, ...v.poles];
  }

  /** Compares the two sides where the parameter is first and last with each other and with lines between them. */
  private survey(axis: Axis): { range: Interval; poles: Pole[] } {
    const { first, last } = this.knots[axis];
    const others = subdivide([this.knots[across(axis)].first, this.knots[across(axis)].last], 3);
    const lines = [first, first + 0.43 * (last - first), last].map((value) =>
      others.map((other) => this.point(...uvOn(axis, value, other))),
    );
    const spreads = lines.map((line) => Box.around(line).diagonal);
    const apart = (a: Vec3[], b: Vec3[]) => Math.max(...a.map((p, i) => distance(p, b[i])));
    const vanishes = (gap: number, against: number) => gap < Math.min(CLOSURE * this.size, OPENING * against);
    const poles = [0, 2]
      .filter((side) => vanishes(spreads[side], spreads[1]))
      .map((side) => ({ axis, value: side === 0 ? first : last, point: lines[side][0] }));
    const closed = poles.length === 0 && vanishes(apart(lines[0], lines[2]), apart(lines[0], lines[1]));
    return { range: interval(first, last, closed), poles };
  }

  evaluate(u: number, v: number, out: Jet): void {
    const { net } = this;
    const uKnots = this.knots[0];
    const vKnots = this.knots[1];
    const firstRow = uKnots.locate(confine(u, this.ranges[0]));
    const firstColumn = vKnots.locate(confine(v, this.ranges[1]));
    const { values, slopes } = vKnots;
    let x = 0, y = 0, z = 0, w = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0; // prettier-ignore
    for (let i = 0; i <= uKnots.degree; i++) {
      let at = 4 * ((firstRow + i) * vKnots.count + firstColumn);
      let rx = 0, ry = 0, rz = 0, rw = 0, sx = 0, sy = 0, sz = 0, sw = 0; // prettier-ignore
      for (let j = 0; j < values.length; j++, at += 4) {
        rx += values[j] * net[at];
        ry += values[j] * net[at + 1];
        rz += values[j] * net[at + 2];
        rw += values[j] * net[at + 3];
        sx += slopes[j] * net[at];
        sy += slopes[j] * net[at + 1];
        sz += slopes[j] * net[at + 2];
        sw += slopes[j] * net[at + 3];
      }
      const value = uKnots.values[i];
      const slope = uKnots.slopes[i];
      x += value * rx;
      y += value * ry;
      z += value * rz;
      w += value * rw;
      ux += slope * rx;
      uy += slope * ry;
      uz += slope * rz;
      uw += slope * rw;
      vx += value * sx;
      vy += value * sy;
      vz += value * sz;
      vw += value * sw;
    }
    out[0] = x /= w;
    out[1] = y /= w;
    out[2] = z /= w;
    out[3] = (ux - uw * x) / w;
    out[4] = (uy - uw * y) / w;
    out[5] = (uz - uw * z) / w;
    out[6] = (vx - vw * x) / w;
    out[7] = (vy - vw * y) / w;
    out[8] = (vz - vw * z) / w;
  }

  project(p: Vec3, near?: Uv, reach = 0): Uv {
    const enough = Math.max(reach, 1e-7 * this.size);
    const local = near && this.descend(p, near);
    if (local && local.gap <= enough) return local.uv;
    let best = local;
    for (const start of this.starts(p)) {
      const found = this.descend(p, start);
      // Where the surface overlaps itself, staying near the last point matters more than a slightly smaller gap.
      if (!best || found.gap < best.gap * (best === local ? 0.7 : 1)) best = found;
      if (best.gap <= enough) break;
    }
    return best?.uv ?? [this.ranges[0].first, this.ranges[1].first];
  }

  /** Places to search from, best first. Few seeds find most points; a sharp fold within one patch takes more. */
  private *starts(p: Vec3): Generator<Uv> {
    for (const density of SEED_DENSITIES) yield* this.nearestSeeds(p, this.seeds(density));
  }

  /** The nearest seed, then those nearer than their neighbours. */
  private *nearestSeeds(p: Vec3, { parameters, points, gaps }: Seeds): Generator<Uv> {
    const [us, vs] = parameters;
    const columns = vs.length;
    const place = (i: number): Uv => [us[Math.floor(i / columns)], vs[i % columns]];
    let nearest = 0;
    for (let i = 0; i < gaps.length; i++) {
      gaps[i] = (p[0] - points[3 * i]) ** 2 + (p[1] - points[3 * i + 1]) ** 2 + (p[2] - points[3 * i + 2]) ** 2;
      if (gaps[i] < gaps[nearest]) nearest = i;
    }
    yield place(nearest);

    const dips = [];
    for (let i = 0; i < gaps.length; i++) {
      const column = i % columns;
      const lowInRow = (column === 0 || gaps[i] <= gaps[i - 1]) && (column === columns - 1 || gaps[i] <= gaps[i + 1]);
      const lowInColumn =
        (i < columns || gaps[i] <= gaps[i - columns]) && (i + columns >= gaps.length || gaps[i] <= gaps[i + columns]);
      if (lowInRow && lowInColumn && i !== nearest) dips.push(i);
    }
    yield* dips
      .sort((a, b) => gaps[a] - gaps[b])
      .slice(0, ATTEMPTS)
      .map(place);
  }

  private seeds(density: number): Seeds {
    const known = this.cachedSeeds.get(density);
    if (known) return known;
    let stops = this.knots.map(({ distinct, degree }) =>
      thin(subdivide(distinct, density * (distinct.length > 3 ? Math.min(degree, 3) : degree + 1)), MAX_SEEDS_PER_AXIS),
    );
    const surplus = Math.sqrt((stops[0].length * stops[1].length) / MAX_SEEDS);
    if (surplus > 1) stops = stops.map((values) => thin(values, Math.max(4, Math.ceil(values.length / surplus))));
    // The middles of the cells, because the derivatives may vanish on the border.
    const parameters = stops.map((values) => values.slice(1).map((value, i) => (value + values[i]) / 2));
    const points = Float64Array.from(parameters[0].flatMap((u) => parameters[1].flatMap((v) => this.point(u, v))));
    const seeds = { parameters, points, gaps: new Float64Array(points.length / 3) };
    this.cachedSeeds.set(density, seeds);
    return seeds;
  }

  override joints(axis: Axis, from: number, to: number): number[] {
    return repeatWithin(this.knots[axis].distinct, this.ranges[axis], from, to);
  }

  override corners(axis: Axis, from: number, to: number): number[] {
    return repeatWithin(this.knots[axis].sharp, this.ranges[axis], from, to);
  }
}
