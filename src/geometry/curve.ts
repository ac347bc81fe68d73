import { confine, enclose, isBounded, subdivide } from './interval';
import type { Interval } from './interval';
import { CURVE_PROJECTION, FARTHEST_PARAMETER } from './tolerances/evaluation';
import { distance, norm } from './vec3';
import type { Vec3 } from './vec3';

/** A point and its derivatives, three numbers each. The caller owns it, so evaluating allocates nothing. */
export type Jet = Float64Array;

const MAX_STEPS = 40;
const MIN_SEEDS = 24;
const SEEDS_PER_PIECE = 6;
/** How many of the nearest seeds are followed to their minimum. */
const ATTEMPTS = 4;

/** Serves all curves, so `evaluate` must not call `point` or `derivative` once it has begun to write. */
const jet: Jet = new Float64Array(6);

interface Seeds {
  readonly parameters: readonly number[];
  readonly points: readonly Vec3[];
}

/** A curve in space; a curve in a parameter plane is one with z = 0. */
export abstract class Curve {
  abstract readonly kind: string;
  abstract readonly range: Interval;
  private cachedSeeds: Seeds | undefined;

  /** Writes the point and the first derivative. A periodic curve takes any parameter. */
  abstract evaluate(t: number, out: Jet): void;

  /** Where, strictly between `from` and `to`, one smooth piece ends and the next begins. Ascending. */
  joints?(from: number, to: number): number[];

  /** The joints at which the tangent may jump. */
  corners?(from: number, to: number): number[];

  point(t: number): Vec3 {
    this.evaluate(t, jet);
    return [jet[0], jet[1], jet[2]];
  }

  derivative(t: number): Vec3 {
    this.evaluate(t, jet);
    return [jet[3], jet[4], jet[5]];
  }

  /** The parameter of the nearest point, within the range. */
  project(p: Vec3): number {
    let best = 0;
    let least = Infinity;
    const starts = this.dips(p);
    for (let i = 0; i < starts.length && i < ATTEMPTS; i++) {
      const t = this.descend(p, starts[i]);
      const gap = distance(p, this.point(t));
      if (!(gap < least)) continue;
      best = t;
      least = gap;
    }
    return best;
  }

  /** Every parameter at which the curve passes within `reach` of the point. Ascending. */
  passages(p: Vec3, reach: number): number[] {
    const found = this.dips(p).map((start) => this.descend(p, start));
    return found.filter((t) => distance(p, this.point(t)) <= reach).sort((a, b) => a - b);
  }

  /** From `t` downhill to the nearest point, by Gauss-Newton steps that are halved until they gain. */
  descend(p: Vec3, t: number): number {
    const { range } = this;
    this.evaluate(t, jet);
    let gap = norm(p[0] - jet[0], p[1] - jet[1], p[2] - jet[2]);
    for (let i = 0; i < MAX_STEPS; i++) {
      const speed = norm(jet[3], jet[4], jet[5]);
      const along = ((p[0] - jet[0]) * jet[3] + (p[1] - jet[1]) * jet[4] + (p[2] - jet[2]) * jet[5]) / speed;
      if (!(Math.abs(along) > CURVE_PROJECTION.length + CURVE_PROJECTION.share * gap)) break;
      let gained = false;
      for (let step = along / speed, tries = 0; !gained && tries < 12; step /= 2, tries++) {
        const next = confine(t + step, range);
        if (next === t) break;
        this.evaluate(next, jet);
        const nextGap = norm(p[0] - jet[0], p[1] - jet[1], p[2] - jet[2]);
        gained = nextGap < gap;
        if (!gained) continue;
        t = next;
        gap = nextGap;
      }
      if (!gained) break;
    }
    return t;
  }

  /** Seeds that are nearer to the point than their neighbours, nearest first. */
  private dips(p: Vec3): number[] {
    const { parameters, points } = this.seeds(p);
    const gaps = points.map((point) => distance(p, point));
    const last = gaps.length - 1;
    const dips = [];
    for (let i = 0; i <= last; i++) {
      if ((i === 0 || gaps[i] <= gaps[i - 1]) && (i === last || gaps[i] < gaps[i + 1])) dips.push(i);
    }
    dips.sort((a, b) => gaps[a] - gaps[b]);
    const starts = [];
    for (let k = 0; k < dips.length; k++) {
      const i = dips[k];
      starts.push(parameters[i]);
      // The speed can vanish at an end, which would hold a descent that starts there.
      if (i === 0 || i === last) starts.push((parameters[i] + parameters[i === 0 ? 1 : last - 1]) / 2);
    }
    return starts;
  }

  private seeds(p: Vec3): Seeds {
    if (this.cachedSeeds) return this.cachedSeeds;
    const bounded = isBounded(this.range);
    const [first, last] = bounded ? [this.range.first, this.range.last] : this.windowAround(p);
    const breaks = enclose(first, this.joints?.(first, last), last);
    const parameters = subdivide(breaks, Math.max(SEEDS_PER_PIECE, Math.ceil(MIN_SEEDS / (breaks.length - 1))));
    const seeds = { parameters, points: parameters.map((t) => this.point(t)) };
    if (bounded) this.cachedSeeds = seeds;
    return seeds;
  }

  /** A part of an endless curve outside which it only moves away from the point. */
  private windowAround(p: Vec3): [number, number] {
    const centre = confine(0, this.range);
    const reach = 2 * distance(p, this.point(centre));
    const end = (step: number) => {
      while (
        Math.abs(step) < FARTHEST_PARAMETER &&
        distance(p, this.point(confine(centre + step, this.range))) <= reach
      )
        step *= 2;
      return confine(centre + step, this.range);
    };
    return [end(-1), end(1)];
  }
}
