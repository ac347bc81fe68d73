import { shownOccurrences } from '../drawing/drawing';
import { canMerge, merged, verticesOf } from '../drawing/merge';
import type { Materials } from './materials';
import { StagedBody, release } from './staged-bodies';

/** Fewer bodies than this take little time with calls of their own. */
const FEWEST_BODIES = 200;
/** Some milliseconds of merging, and small enough to be left out of a close view. */
const BATCH_VERTICES = 40_000;
/** A batch is a copy, of up to 40 bytes for each vertex. */
const ALL_VERTICES = 5e6;
/** So that nothing is merged while bodies arrive or fly apart. */
const QUIET_MS = 150;

interface Batch {
  readonly whole: StagedBody;
  /** Each with its looks when it was merged. */
  readonly members: ReadonlyMap<StagedBody, readonly number[]>;
}

const looksOf = ({ drawn }: StagedBody): number[] =>
  shownOccurrences(drawn).flatMap(({ matrix, colour = [], moment }) => [...matrix, ...colour, moment ? 1 : 0]);

function isUnchanged(body: StagedBody, looks: readonly number[]): boolean {
  const now = looksOf(body);
  return now.length === looks.length && now.every((value, i) => value === looks[i]);
}

/** Neighbours together, by halving along the longest side. */
function grouped(bodies: readonly StagedBody[], sizes: ReadonlyMap<StagedBody, number>): (readonly StagedBody[])[] {
  const [low, high] = [Infinity, -Infinity].map((end) => [end, end, end]);
  let vertices = 0;
  for (const body of bodies) {
    vertices += sizes.get(body) ?? 0;
    for (let k = 0; k < 3; k++) {
      low[k] = Math.min(low[k], body.spheres[k]);
      high[k] = Math.max(high[k], body.spheres[k]);
    }
  }
  if (vertices <= BATCH_VERTICES) return [bodies];
  const sides = high.map((end, k) => end - low[k]);
  const axis = Math.max(0, sides.indexOf(Math.max(...sides)));
  const sorted = bodies.toSorted((a, b) => a.spheres[axis] - b.spheres[axis]);
  const half = sorted.length >> 1;
  return [...grouped(sorted.slice(0, half), sizes), ...grouped(sorted.slice(half), sizes)];
}

/**
 * Merges the small bodies of a model that has many, so that a frame takes few calls. They look the same either way, so
 * this happens between frames. Picking, sections and the selection still go by the bodies themselves.
 */
export class Batches {
  #batches: Batch[] = [];
  readonly #wholeOf = new Map<StagedBody, StagedBody>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly materials: Materials) {}

  /** Breaks up the batches in which a body has changed. If `bodies` are all there are, the loose ones are merged soon. */
  update(bodies: readonly StagedBody[], areAll: boolean): void {
    clearTimeout(this.#timer);
    const present = new Set(this.#batches.length > 0 ? bodies : []);
    this.#batches = this.#batches.filter(({ whole, members }) => {
      if ([...members].every(([body, looks]) => present.has(body) && isUnchanged(body, looks))) return true;
      for (const body of members.keys()) this.#wholeOf.delete(body);
      release(whole.all);
      return false;
    });
    if (areAll && bodies.length >= FEWEST_BODIES) this.#timer = setTimeout(() => this.#plan(bodies), QUIET_MS);
  }

  /** What draws these bodies, in their order. */
  standIns(bodies: StagedBody[]): StagedBody[] {
    return this.#batches.length > 0 ? [...new Set(bodies.map((body) => this.#wholeOf.get(body) ?? body))] : bodies;
  }

  #plan(bodies: readonly StagedBody[]): void {
    let room = this.#batches.reduce((left, { whole }) => left - verticesOf(whole.drawn), ALL_VERTICES);
    const loose = bodies.filter((body) => !this.#wholeOf.has(body) && canMerge(body.drawn));
    const sizes = new Map(loose.map((body) => [body, verticesOf(body.drawn)]));
    const smallest = [...sizes].sort((a, b) => a[1] - b[1]).filter(([, size]) => (room -= size) >= 0);
    const chosen = smallest.map(([body]) => body);
    if (chosen.length > 1) this.#timer = setTimeout(() => this.#merge(grouped(chosen, sizes)));
  }

  #merge([bodies, ...rest]: (readonly StagedBody[])[]): void {
    const whole = new StagedBody(merged(bodies.map(({ drawn }) => drawn)), this.materials, bodies);
    this.#batches.push({ whole, members: new Map(bodies.map((body) => [body, looksOf(body)])) });
    for (const body of bodies) this.#wholeOf.set(body, whole);
    if (rest.length > 0) this.#timer = setTimeout(() => this.#merge(rest));
  }
}
