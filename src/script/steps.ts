import type { Work } from '../base/work';
import type { Datum } from '../express/evaluator/datum';
import type { Frame } from '../express/evaluator/runtime';
import { Stop } from './errors';

/** Yields nothing where it may be paused, or the steps of a call, which are run before it goes on. */
export interface Steps<Result = void> extends Generator<Steps<unknown> | undefined, Result, void> {
  [Symbol.iterator](): Steps<Result>;
}

export type Paced<Result = Datum> = (frame: Frame) => Steps<Result>;

const MAX_DEPTH = 10_000;
/** Looking at the clock costs more than most turns of a loop. */
const YIELDS_PER_PAUSE = 8;

export function paced<Result>(code: (frame: Frame) => Result): Paced<Result> {
  // eslint-disable-next-line require-yield -- It has no place to pause.
  return function* (frame) {
    return code(frame);
  };
}

/** Calls go on a stack of our own, so that recursion cannot exhaust JavaScript's. */
export function* drive(main: Steps<unknown>, onPause: () => void): Work {
  const stack = [main];
  for (let count = 0; stack.length > 0; count++) {
    if (count % YIELDS_PER_PAUSE === 0) {
      yield 0;
      onPause();
    }
    const { done, value } = stack[stack.length - 1].next();
    if (done) stack.pop();
    else if (value && stack.push(value) > MAX_DEPTH)
      throw new Stop(`Calls are nested more than ${MAX_DEPTH} deep. Does the recursion end?`);
  }
}
