import { PARAMETER_ROUNDING } from './tolerances/evaluation';

export const TURN = 2 * Math.PI;

/** The range of one parameter. Ends may be infinite. */
export interface Interval {
  readonly first: number;
  readonly last: number;
  /** `last - first` if the geometry closes on itself there, else 0. */
  readonly period: number;
}

export const UNBOUNDED: Interval = { first: -Infinity, last: Infinity, period: 0 };
export const FULL_TURN: Interval = { first: 0, last: TURN, period: TURN };

export function interval(first: number, last: number, closed = false): Interval {
  return { first, last, period: closed ? last - first : 0 };
}

export const isBounded = ({ first, last }: Interval): boolean => Number.isFinite(first) && Number.isFinite(last);

export const modulo = (value: number, period: number): number => value - period * Math.floor(value / period);

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** The same place within the range: wrapped if it is periodic, else held at the nearer end. */
export function confine(t: number, { first, last, period }: Interval): number {
  if (t >= first && t <= last) return t;
  return period ? first + modulo(t - first, period) : t < first ? first : last;
}

/** The value, moved by whole periods to lie as near to `near` as it can. */
export function unwrap(value: number, near: number, period: number): number {
  return period ? value + period * Math.round((near - value) / period) : value;
}

/** No real curve winds past so many joints. A span that would comes of parameters that have overflowed. */
const MOST_REPEATS = 1e6;

/** The values strictly between `from` and `to`, ascending; those of a periodic range repeat. */
export function repeatWithin(values: readonly number[], range: Interval, from: number, to: number): number[] {
  const { first, period } = range;
  const margin = (to - from) * PARAMETER_ROUNDING;
  const found: number[] = [];
  const firstTurn = period ? Math.floor((from - first) / period) : 0;
  const turns = period ? Math.floor((to - first) / period) - firstTurn : 0;
  if (!(turns * values.length <= MOST_REPEATS) || values.length === 0) return found;
  let reached = from;
  for (let turn = 0; turn <= turns; turn++) {
    for (let i = 0; i < values.length; i++) {
      const t = values[i] + (firstTurn + turn) * period;
      if (t > reached + margin && t < to - margin) found.push((reached = t));
    }
  }
  return found;
}

/** The breaks with `parts - 1` more values spread evenly between each two. */
export function subdivide(breaks: readonly number[], parts: number): number[] {
  const values = [breaks[0]];
  for (let i = 1; i < breaks.length; i++) {
    for (let k = 1; k < parts; k++) values.push(breaks[i - 1] + ((breaks[i] - breaks[i - 1]) * k) / parts);
    values.push(breaks[i]);
  }
  return values;
}

/** About `most` of the values, evenly picked, always with both ends. */
export function thin(values: readonly number[], most: number): readonly number[] {
  if (values.length <= most) return values;
  const picked = [];
  for (let i = 0; i < most; i++) picked.push(values[Math.round((i * (values.length - 1)) / (most - 1))]);
  return picked;
}

/** `from`, the values, and `to`. */
export function enclose(from: number, values: readonly number[] | undefined, to: number): number[] {
  const breaks = [from];
  if (values) for (let i = 0; i < values.length; i++) breaks.push(values[i]);
  breaks.push(to);
  return breaks;
}
