import { CLOSED_CURVE_SIZE, MARCH_STEP, MARCH_TURN } from '../../geometry/tolerances/modelling';
import { ORIGIN, addScaled, angleBetween, distance, normalise, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { lengthsAlong, polylineLength, respace } from '../samples';
import type { Contact, SurfacePair } from './surface-pair';

const MOST_STEPS = 1500;
const MOST_BEARINGS = 4;
const GUIDE_PARTS = 24;
const MOST_POINTS = 1200;
const MOST_ROUNDS = 8;

/** Points from `start` to `end` along the curve that leaves by a bearing; nothing if it ends or leads elsewhere. */
function walk(pair: SurfacePair, contact: Contact, start: Vec3, end: Vec3, bearing: Vec3, size: number) {
  const points = [start];
  let [here, heading, step, travelled] = [start, bearing, MARCH_STEP.first * size, 0];
  for (let i = 0; i < MOST_STEPS; i++) {
    const isAhead = (goal: Vec3) =>
      travelled > step &&
      distance(here, goal) <= 1.5 * step &&
      angleBetween(heading, subtract(goal, here)) <= 2 * MARCH_TURN.most;
    if (isAhead(end)) return [...points, end];
    if (isAhead(start)) return undefined;
    const next = pair.settle(contact, addScaled(here, heading, step), heading, step + pair.tolerance);
    const turn = next ? angleBetween(heading, subtract(next, here)) : Infinity;
    if (turn > MARCH_TURN.most && step > MARCH_STEP.shortest * size) {
      step /= 2;
      continue;
    }
    if (!next || distance(here, next) < step / 2) return undefined;
    travelled += distance(here, next);
    heading = normalise(subtract(next, here));
    points.push((here = next));
    if (turn < MARCH_TURN.least) step = Math.min(1.5 * step, MARCH_STEP.longest * Math.max(size, travelled));
  }
  return undefined;
}

/** Each way from one shared point to another, or back to itself, as a polyline. */
export function march(pair: SurfacePair, contact: Contact, start: Vec3, end: Vec3): Vec3[][] {
  const size = distance(start, end) || CLOSED_CURVE_SIZE;
  return pair
    .bearings(start, MARCH_STEP.first * size)
    .slice(0, MOST_BEARINGS)
    .map((bearing) => walk(pair, contact, start, end, bearing, size))
    .filter((points) => points !== undefined);
}

/** The shared points beside a guide, if they form one curve. */
export function follow(pair: SurfacePair, contact: Contact, start: Vec3, end: Vec3, guide: readonly Vec3[]): Vec3[][] {
  const guesses = respace(guide, GUIDE_PARTS);
  const stride = polylineLength(guide) / GUIDE_PARTS;
  const points = [start];
  for (let i = 1; i < GUIDE_PARTS; i++) {
    const point = pair.settle(contact, guesses[i], normalise(subtract(guesses[i + 1], guesses[i - 1])), stride);
    if (!point) return [];
    points.push(point);
  }
  points.push(end);
  const turns = (i: number) => angleBetween(subtract(points[i], points[i - 1]), subtract(points[i + 1], points[i]));
  return points.every((_, i) => i === 0 || i === GUIDE_PARTS || turns(i) < Math.PI / 4) ? [points] : [];
}

/** The point halfway along side `i` of a polyline, on the cubic through the nearest four. */
function halfway(points: readonly Vec3[], lengths: readonly number[], i: number): Vec3 {
  const first = Math.max(0, Math.min(i - 1, points.length - 4));
  const nodes = lengths.slice(first, first + 4);
  const at = (lengths[i] + lengths[i + 1]) / 2;
  return nodes.reduce((sum, node, k) => {
    const weight = nodes.reduce((all, other, j) => (j === k ? all : (all * (at - other)) / (node - other)), 1);
    return addScaled(sum, points[first + k], weight);
  }, ORIGIN);
}

/** Adds shared points until each that is added lies within `precision` of where its neighbours put it. */
export function densify(pair: SurfacePair, contact: Contact, coarse: readonly Vec3[], precision: number) {
  let points = coarse;
  let rough = coarse.map(() => true);
  for (let round = 0; round < MOST_ROUNDS && points.length < MOST_POINTS && rough.includes(true); round++) {
    const lengths = lengthsAlong(points);
    const [finer, stillRough]: [Vec3[], boolean[]] = [[], []];
    for (let i = 0; i + 1 < points.length; i++) {
      finer.push(points[i]);
      const side = lengths[i + 1] - lengths[i];
      if (!rough[i] || side < precision) {
        stillRough.push(false);
        continue;
      }
      const guess = halfway(points, lengths, i);
      const point = pair.settle(contact, guess, normalise(subtract(points[i + 1], points[i])), side + pair.tolerance);
      if (!point) return undefined;
      const isRough = distance(point, guess) > precision;
      finer.push(point);
      stillRough.push(isRough, isRough);
    }
    [points, rough] = [[...finer, points[points.length - 1]], stillRough];
  }
  return points;
}
