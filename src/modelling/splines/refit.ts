import type { Work } from '../../base/work';
import { confine } from '../../geometry/interval';
import { Basis, Knots } from '../../geometry/knots';
import { AXES } from '../../geometry/surface';
import type { Axis, Surface, Uv } from '../../geometry/surface';
import { OVERSHOOT, REFIT_STIFFNESS, SOLVED } from '../../geometry/tolerances/modelling';
import { add, distance, length, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { surfaceOf } from '../../writer/forms';
import type { SplineSurfaceForm } from '../../writer/forms';
import { Follower } from '../foot';
import { changeSurface, rebase } from './rebase';

const MOST_ROUNDS = 7;
/** A knot in a direction of degree 1 is a crease, so the other direction is refined first. */
const ROUNDS_WITHOUT_CREASES = 4;
const MOST_ITERATIONS = 300;
const MOST_CONTROL_POINTS = 20_000;

/** A place on the surface, and how it is to move. */
interface Target {
  readonly uv: Uv;
  readonly offset: Vec3;
}

/** The unknowns that move one place, and by what share each does. */
interface Row {
  readonly unknowns: readonly number[];
  readonly shares: readonly number[];
}

export interface Refit {
  readonly form: SplineSurfaceForm;
  /** No point of the surface has moved further. */
  readonly deviation: number;
  /** How far the furthest of the points still is from it. */
  readonly gap: number;
}

/** For each control point, the one that it moves with: a seam must stay shut, and a pole one point. */
function leaders({ ranges, poles }: Surface, knots: readonly Knots[]): number[] {
  const [rows, columns] = knots.map(({ count }) => count);
  return Array.from({ length: rows * columns }, (_, n) => {
    const place = [Math.floor(n / columns), n % columns];
    for (const axis of AXES) if (ranges[axis].period && place[axis] === knots[axis].count - 1) place[axis] = 0;
    for (const { axis, value } of poles)
      if (place[axis] === (value === knots[axis].first ? 0 : knots[axis].count - 1)) place[1 - axis] = 0;
    return place[0] * columns + place[1];
  });
}

function rowsFor(
  { weights }: SplineSurfaceForm,
  knots: readonly Knots[],
  led: readonly number[],
  targets: readonly Target[],
) {
  const bases = [new Basis(), new Basis()];
  return targets.map(({ uv }): Row => {
    const [row, column] = AXES.map((axis) => knots[axis].locate(uv[axis], bases[axis]));
    const [unknowns, shares]: number[][] = [[], []];
    for (let i = 0; i <= knots[0].degree; i++) {
      for (let k = 0; k <= knots[1].degree; k++) {
        const index = (row + i) * knots[1].count + column + k;
        unknowns.push(led[index]);
        shares.push(bases[0].values[i] * bases[1].values[k] * (weights?.[index] ?? 1));
      }
    }
    const sum = shares.reduce((all, share) => all + share);
    return { unknowns, shares: shares.map((share) => share / sum) };
  });
}

function valueOf({ unknowns, shares }: Row, x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < unknowns.length; i++) sum += shares[i] * x[unknowns[i]];
  return sum;
}

/** The smallest unknowns that give the rows their values, by conjugate gradients on the damped normal equations. */
function leastNorm(rows: readonly Row[], values: readonly number[], size: number): Float64Array {
  const spread = (into: Float64Array, value: (row: Row, n: number) => number) => {
    rows.forEach((row, n) => {
      const each = value(row, n);
      for (let i = 0; i < row.unknowns.length; i++) into[row.unknowns[i]] += row.shares[i] * each;
    });
    return into;
  };
  const inner = (a: Float64Array, b: Float64Array) => a.reduce((sum, each, i) => sum + each * b[i], 0);
  const x = new Float64Array(size);
  const residual = spread(new Float64Array(size), (_, n) => values[n]);
  const way = residual.slice();
  let squared = inner(residual, residual);
  const enough = SOLVED * SOLVED * squared;
  for (let i = 0; i < MOST_ITERATIONS && squared > enough; i++) {
    const image = spread(
      way.map((each) => REFIT_STIFFNESS * each),
      (row) => valueOf(row, way),
    );
    const step = squared / inner(way, image);
    for (let k = 0; k < size; k++) {
      x[k] += step * way[k];
      residual[k] -= step * image[k];
    }
    const next = inner(residual, residual);
    for (let k = 0; k < size; k++) way[k] = residual[k] + (next / squared) * way[k];
    squared = next;
  }
  return x;
}

/** The middles of the pieces in which these places lie. */
function middles({ distinct }: Knots, axis: Axis, places: readonly Target[]): number[] {
  const pieces = places.map(({ uv }) =>
    Math.min(
      distinct.findLastIndex((t) => t <= uv[axis]),
      distinct.length - 2,
    ),
  );
  return [...new Set(pieces)].map((i) => (distinct[i] + distinct[i + 1]) / 2);
}

/**
 * The spline, changed as little as it can be to pass within a tolerance of points that follow each other. Points that
 * it passes through already hold it there. Knots are added only where it misses. The nearest result is returned,
 * even if that is not near enough.
 */
export function* refitSurface(original: SplineSurfaceForm, points: readonly Vec3[], tolerance: number): Work<Refit> {
  const surface = surfaceOf(original);
  const follower = new Follower(surface);
  const targets = points.map((point): Target => {
    const foot = follower.footOf(point);
    const [u, v] = AXES.map((axis) => confine(foot.uv[axis], surface.ranges[axis]));
    return { uv: [u, v], offset: subtract(point, foot.point) };
  });
  const widest = targets.reduce((most, { offset }) => Math.max(most, length(offset)), 0);
  let best: Refit = { form: original, deviation: 0, gap: widest };
  let form = AXES.reduce((clamped, axis) => changeSurface(clamped, axis, rebase), original);
  for (
    let round = 0;
    round < MOST_ROUNDS && best.gap > tolerance && form.points.length <= MOST_CONTROL_POINTS;
    round++
  ) {
    yield round / MOST_ROUNDS;
    const knots = AXES.map((axis) => new Knots(form.degrees[axis], form.knots[axis]));
    const led = leaders(surface, knots);
    const rows = rowsFor(form, knots, led, targets);
    const [x, y, z] = [0, 1, 2].map((k) =>
      leastNorm(
        rows,
        targets.map(({ offset }) => offset[k]),
        led.length,
      ),
    );
    const moves = led.map((i): Vec3 => [x[i], y[i], z[i]]);
    const gaps = rows.map((row, n) => distance(targets[n].offset, [valueOf(row, x), valueOf(row, y), valueOf(row, z)]));
    const gap = gaps.reduce((most, each) => Math.max(most, each), 0);
    const deviation = moves.reduce((most, move) => Math.max(most, length(move)), 0);
    const isCalm = deviation <= OVERSHOOT * widest;
    if (isCalm && gap < best.gap)
      best = { form: { ...form, points: form.points.map((point, i) => add(point, moves[i])) }, deviation, gap };
    const missed = targets.filter((_, n) => gaps[n] > Math.min(tolerance, gap / 2));
    for (const axis of AXES.filter((each) => form.degrees[each] > 1 || round >= ROUNDS_WITHOUT_CREASES))
      form = changeSurface(form, axis, (strand) => rebase(strand, undefined, middles(knots[axis], axis, missed)));
  }
  return best;
}
