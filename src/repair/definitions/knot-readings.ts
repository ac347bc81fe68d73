import { ROUNDED_KNOT } from '../../geometry/tolerances/definitions';

/** The knots along one parameter of a spline, and for each basis function the control point of the file that it weighs. */
export interface KnotReading {
  /** Each as often as its multiplicity. */
  readonly knots: readonly number[];
  readonly order: readonly number[];
  /** Pairs of control points of which one is left out, so that they must be the same. */
  readonly merged: readonly (readonly [number, number])[];
  /** It follows no known way of storing knots. */
  readonly unsure: boolean;
}

/** A wrong multiplicity is looked for among no more knots than this. */
const MOST_TRIED = 12;

const indexes = (length: number) => Array.from({ length }, (_, i) => i);
const expanded = (values: readonly number[], times: readonly number[]) =>
  values.flatMap((value, i) => Array<number>(times[i]).fill(value));

/** The distinct knots and their multiplicities. */
export function grouped(knots: readonly number[]): { values: number[]; times: number[] } {
  const values: number[] = [];
  const times: number[] = [];
  for (const knot of knots) {
    if (knot === values.at(-1)) times[times.length - 1]++;
    else times[values.push(knot) - 1] = 1;
  }
  return { values, times };
}

/** Knots that fall by rounding alone become one. If all fall, the parameter runs the other way, and the curve does not. */
function ascending(knots: readonly number[]): { knots: number[]; unsure: boolean } {
  const range = knots[knots.length - 1] - knots[0];
  const rising = knots.map((knot) => (range < 0 ? 0 - knot : knot));
  for (let i = 1; i < rising.length; i++) {
    if (rising[i - 1] - rising[i] > ROUNDED_KNOT * Math.abs(range))
      return { knots: knots.toSorted((a, b) => a - b), unsure: true };
    rising[i] = Math.max(rising[i], rising[i - 1]);
  }
  return { knots: rising, unsure: false };
}

/** One period of knots, as kernels store a periodic spline. */
function unrolled(knots: readonly number[], degree: number, count: number): number[] | undefined {
  const { times } = grouped(knots);
  const [ends] = times;
  if (ends !== times.at(-1) || ends > degree || knots.length - ends !== count) return undefined;
  const period = knots[knots.length - 1] - knots[0];
  const extra = degree + 1 - ends;
  return indexes(knots.length + 2 * extra).map((i) => {
    if (i >= extra && i - extra < knots.length) return knots[i - extra];
    const turns = Math.floor((i - extra) / count);
    return knots[i - extra - turns * count] + turns * period;
  });
}

/** Without the basis functions that are zero everywhere, and with one control point where a knot has broken the spline in two. */
function lowered(given: readonly number[], degree: number, count: number, unsure: boolean): KnotReading {
  const knots = [...given];
  const order = indexes(knots.length - degree - 1).map((i) => i % count);
  const merged: [number, number][] = [];
  for (let i = order.length - 1; i >= 0; i--) {
    const isZero = knots[i] === knots[i + degree + 1];
    const isBreak = !isZero && i > 0 && i < order.length && knots[i] === knots[i + degree] && knots[i - 1] < knots[i];
    if (!isZero && !isBreak) continue;
    if (isBreak) merged.push([order[i - 1], order[i]]);
    knots.splice(i, 1);
    order.splice(i, 1);
  }
  return { knots, order, merged, unsure };
}

/** The well-formed knot vectors that the written one may stand for, the likeliest first. */
export function knotReadings(
  degree: number,
  count: number,
  values: readonly number[],
  times: readonly number[],
): KnotReading[] {
  const needed = count + degree + 1;
  const isPaired = values.length === times.length;
  const isCounted =
    times.every((each) => Number.isInteger(each) && each >= 0) &&
    times.reduce((sum, each) => sum + each, 0) <= 4 * needed;
  if (!Number.isInteger(degree) || degree < 1 || degree > 4 * count || count < 2 || values.length < 2) return [];
  // Some write every knot as often as it counts, whatever the multiplicities say.
  const isListed = !isPaired || (isCounted && values.length === needed);
  if (!isListed && !isCounted) return [];
  const { knots, unsure } = ascending(isListed ? values : expanded(values, times));
  const found: KnotReading[] = [];
  const offer = (each: readonly number[] | undefined, isGuess = unsure) => {
    if (!each || !(each[each.length - degree - 1] > each[degree])) return;
    const reading = lowered(each, degree, count, isGuess);
    if (!found.some((other) => other.knots.join() === reading.knots.join())) found.push(reading);
  };
  if (knots.length === needed) {
    offer(knots);
    return found;
  }
  const distinct = grouped(knots);
  const last = distinct.times.length - 1;
  if (last < 1) return [];
  const withTimes = (changed: readonly number[]) => {
    const all = changed.every((each) => each >= 1) ? expanded(distinct.values, changed) : [];
    return all.length === needed ? all : undefined;
  };
  offer(unrolled(knots, degree, count));
  // openNURBS leaves out the first and the last knot, on which no point of the spline depends.
  offer(withTimes(distinct.times.map((each, i) => (i === 0 || i === last ? each + 1 : each))));
  const isNearlyClamped = [distinct.times[0], distinct.times[last]].every((each) => each >= degree);
  offer(withTimes(distinct.times.with(0, degree + 1).with(last, degree + 1)), unsure || !isNearlyClamped);
  for (let i = 1; i < last && last <= MOST_TRIED; i++) {
    const changed = distinct.times[i] + needed - knots.length;
    if (changed <= degree) offer(withTimes(distinct.times.with(i, changed)), true);
  }
  return found;
}
