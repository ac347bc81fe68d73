import { Box } from './box';
import type { Jet } from './curve';
import { confine, interval, repeatWithin, subdivide, thin } from './interval';
import type { Interval } from './interval';
import { Basis, homogeneous, isSameControlPoint } from './knots';
import type { Knots } from './knots';
import { AXES, Surface, across, uvOn } from './surface';
import type { Axis, Pole, Uv } from './surface';
import { CLOSURE, GAP_LIMIT, OPENING, THINNEST_FOLD } from './tolerances';
import { CLEARLY_NEARER, COORDINATE_NOISE, ON_SPLINE, SAME_GAP } from './tolerances/evaluation';
import { distance, length } from './vec3';
import type { Vec3 } from './vec3';

const SEED_DENSITIES = [1, 6];
const MAX_SEEDS_PER_AXIS = 400;
const MAX_SEEDS = 12_000;
/** How many seeds are followed to their minimum before a point counts as off the surface. */
const ATTEMPTS = 9;

const uBasis = new Basis();
const vBasis = new Basis();

interface Seeds {
  readonly us: readonly number[];
  readonly vs: readonly number[];
  readonly points: Float64Array;
  readonly gaps: Float64Array;
}

function apart(a: readonly Vec3[], b: readonly Vec3[]): number {
  let most = 0;
  for (let i = 0; i < a.length; i++) most = Math.max(most, distance(a[i], b[i]));
  return most;
}

/** A B-spline surface, rational or not. Closed directions and collapsed sides are found by evaluating it. */
export class SplineSurface extends Surface {
  readonly kind = 'spline';
  readonly ranges: readonly [Interval, Interval];
  override readonly poles: readonly Pole[];
  /** The control points, as `homogeneous` packs them. */
  readonly net: Float64Array;
  private readonly size: number;
  private readonly cachedCorners: (readonly number[] | undefined)[] = [undefined, undefined];
  protected override readonly leastSpeed: number;
  private cachedHalts: boolean | undefined;
  private readonly cachedSeeds: Seeds[] = [];

  /** The control points run through v fastest. */
  constructor(
    readonly knots: readonly [Knots, Knots],
    points: readonly Vec3[],
    weights?: readonly number[],
  ) {
    super();
    this.net = homogeneous(points, weights);
    const box = Box.around(points);
    this.size = box.diagonal;
    const shortest = Math.min(knots[0].last - knots[0].first, knots[1].last - knots[1].first);
    this.leastSpeed = (COORDINATE_NOISE * (length(box.centre) + this.size)) / shortest;
    this.ranges = [interval(knots[0].first, knots[0].last), interval(knots[1].first, knots[1].last)];
    const u = this.examineAxis(0);
    const v = this.examineAxis(1);
    this.ranges = [u.range, v.range];
    this.poles = u.poles.concat(v.poles);
  }

  /** Compares the two sides where the parameter is first and last with each other and with lines between them. */
  private examineAxis(axis: Axis): { range: Interval; poles: Pole[] } {
    const { first, last } = this.knots[axis];
    const others = subdivide([this.knots[across(axis)].first, this.knots[across(axis)].last], 3);
    const low = this.line(axis, first, others);
    const inner = this.line(axis, first + 0.43 * (last - first), others);
    const high = this.line(axis, last, others);
    const vanishing = (against: number) => Math.min(CLOSURE * this.size, OPENING * against);
    const point = vanishing(Box.around(inner).diagonal);
    const poles: Pole[] = [];
    if (Box.around(low).diagonal < point) poles.push({ axis, value: first, point: low[0] });
    if (Box.around(high).diagonal < point) poles.push({ axis, value: last, point: high[0] });
    const closed = poles.length === 0 && apart(low, high) < vanishing(apart(low, inner));
    return { range: interval(first, last, closed), poles };
  }

  private line(axis: Axis, value: number, others: readonly number[]): Vec3[] {
    const points = [];
    for (let i = 0; i < others.length; i++)
      points.push(axis === 0 ? this.point(value, others[i]) : this.point(others[i], value));
    return points;
  }

  evaluate(u: number, v: number, out: Jet): void {
    const { net } = this;
    const uKnots = this.knots[0];
    const vKnots = this.knots[1];
    const firstRow = uKnots.locate(confine(u, this.ranges[0]), uBasis);
    const firstColumn = vKnots.locate(confine(v, this.ranges[1]), vBasis);
    const { values, slopes } = vBasis;
    const columns = vKnots.degree + 1;
    let x = 0, y = 0, z = 0, w = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0; // prettier-ignore
    for (let i = 0; i <= uKnots.degree; i++) {
      let at = 4 * ((firstRow + i) * vKnots.count + firstColumn);
      let rx = 0, ry = 0, rz = 0, rw = 0, sx = 0, sy = 0, sz = 0, sw = 0; // prettier-ignore
      for (let j = 0; j < columns; j++, at += 4) {
        const share = values[j], rate = slopes[j]; // prettier-ignore
        const px = net[at], py = net[at + 1], pz = net[at + 2], pw = net[at + 3]; // prettier-ignore
        rx += share * px;
        ry += share * py;
        rz += share * pz;
        rw += share * pw;
        sx += rate * px;
        sy += rate * py;
        sz += rate * pz;
        sw += rate * pw;
      }
      const value = uBasis.values[i];
      const slope = uBasis.slopes[i];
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
    const halts = (this.cachedHalts ??= this.halts());
    // A search that a halt holds back ends near the point too, so nearness proves nothing.
    const uv = this.search(p, near, halts ? 0 : reach, halts);
    return halts ? this.ontoCorners(p, uv) : uv;
  }

  /** Whether the derivative vanishes along some whole line, as a row of control points is repeated. */
  private halts(): boolean {
    for (const axis of AXES)
      for (let index = 1; index < this.knots[axis].count; index++) if (this.repeatsRow(axis, index)) return true;
    return false;
  }

  /** Towards a halt a search slows down, and ends short of it. Takes the nearest corner where that is as good. */
  private ontoCorners(p: Vec3, uv: Uv): Uv {
    const allowed = this.gapAt(p, uv) + ON_SPLINE * this.size;
    for (const axis of AXES) {
      const { first, last } = this.ranges[axis];
      const t = uv[axis];
      const nearest = [...this.corners(axis, first, last), last].reduce(
        (best, corner) => (Math.abs(corner - t) < Math.abs(best - t) ? corner : best),
        first,
      );
      const moved = uvOn(axis, nearest, uv[across(axis)]);
      if (this.gapAt(p, moved) <= allowed) uv = moved;
    }
    return uv;
  }

  private search(p: Vec3, near: Uv | undefined, reach: number, halts: boolean): Uv {
    const enough = Math.max(reach, ON_SPLINE * this.size);
    const local = near && this.descend(p, near);
    if (local && local.gap <= enough) return local.uv;
    // Where the surface overlaps itself, staying near the last point matters more than a slightly smaller gap.
    let best = this.descend(p, this.nearestControlPoint(p));
    // Two searches that end equally far from the surface have met a gap, unless a halt has held both. No fold is that thin.
    const plausible = Math.max(GAP_LIMIT, THINNEST_FOLD * this.size);
    if (local && !halts && local.gap <= plausible && Math.abs(best.gap / local.gap - 1) < SAME_GAP) return local.uv;
    if (local && !(best.gap < CLEARLY_NEARER * local.gap)) best = local;
    // Few seeds find most points; a sharp fold within one patch takes more.
    for (let i = 0; i < SEED_DENSITIES.length && !(best.gap <= enough); i++) {
      const starts = nearestSeeds(p, (this.cachedSeeds[i] ??= this.seeds(SEED_DENSITIES[i])));
      for (let k = 0; k < starts.length && !(best.gap <= enough); k++) {
        const found = this.descend(p, starts[k]);
        if (!(found.gap >= best.gap * (best === local ? CLEARLY_NEARER : 1))) best = found;
      }
      if (best.gap <= plausible) break;
    }
    return best.uv;
  }

  private nearestControlPoint(p: Vec3): Uv {
    const { net, knots } = this;
    let nearest = 0;
    let least = Infinity;
    for (let at = 0; at < net.length; at += 4) {
      const w = net[at + 3];
      const x = net[at] / w - p[0], y = net[at + 1] / w - p[1], z = net[at + 2] / w - p[2]; // prettier-ignore
      const gap = x * x + y * y + z * z;
      if (!(gap < least)) continue;
      least = gap;
      nearest = at >> 2;
    }
    const columns = knots[1].count;
    return [knots[0].placeOf(Math.floor(nearest / columns)), knots[1].placeOf(nearest % columns)];
  }

  private seeds(density: number): Seeds {
    let breaks = this.knots.map(({ distinct, degree }) =>
      thin(subdivide(distinct, density * (distinct.length > 3 ? Math.min(degree, 3) : degree + 1)), MAX_SEEDS_PER_AXIS),
    );
    const surplus = Math.sqrt((breaks[0].length * breaks[1].length) / MAX_SEEDS);
    if (surplus > 1) breaks = breaks.map((values) => thin(values, Math.max(4, Math.ceil(values.length / surplus))));
    // The middles of the cells, because the derivatives may vanish on the border.
    const [us, vs] = breaks.map((values) => values.slice(1).map((value, i) => (value + values[i]) / 2));
    const points = new Float64Array(3 * us.length * vs.length);
    for (let i = 0, at = 0; i < us.length; i++) {
      for (let k = 0; k < vs.length; k++) {
        const point = this.point(us[i], vs[k]);
        points[at++] = point[0];
        points[at++] = point[1];
        points[at++] = point[2];
      }
    }
    return { us, vs, points, gaps: new Float64Array(points.length / 3) };
  }

  override joints(axis: Axis, from: number, to: number): number[] {
    return repeatWithin(this.knots[axis].distinct, this.ranges[axis], from, to);
  }

  override corners(axis: Axis, from: number, to: number): number[] {
    const corners = (this.cachedCorners[axis] ??= this.knots[axis].corners((index) => this.repeatsRow(axis, index)));
    return repeatWithin(corners, this.ranges[axis], from, to);
  }

  /** Whether the control points with this index along the axis are those before them over again. */
  private repeatsRow(axis: Axis, index: number): boolean {
    const strides = [this.knots[1].count, 1];
    for (let k = 0; k < this.knots[across(axis)].count; k++) {
      const at = index * strides[axis] + k * strides[across(axis)];
      if (!isSameControlPoint(this.net, at - strides[axis], at)) return false;
    }
    return true;
  }
}

/** The places of the seeds that are nearer to the point than their neighbours, nearest first. */
function nearestSeeds(p: Vec3, { us, vs, points, gaps }: Seeds): Uv[] {
  const columns = vs.length;
  for (let i = 0; i < gaps.length; i++) {
    const x = p[0] - points[3 * i], y = p[1] - points[3 * i + 1], z = p[2] - points[3 * i + 2]; // prettier-ignore
    gaps[i] = x * x + y * y + z * z;
  }
  const dips = [];
  for (let i = 0; i < gaps.length; i++) {
    const column = i % columns;
    if ((column > 0 && gaps[i] > gaps[i - 1]) || (column < columns - 1 && gaps[i] > gaps[i + 1])) continue;
    if ((i >= columns && gaps[i] > gaps[i - columns]) || (i + columns < gaps.length && gaps[i] > gaps[i + columns]))
      continue;
    if (gaps[i] >= 0) dips.push(i);
  }
  dips.sort((a, b) => gaps[a] - gaps[b]);
  return dips.slice(0, ATTEMPTS).map((i) => [us[Math.floor(i / columns)], vs[i % columns]]);
}
