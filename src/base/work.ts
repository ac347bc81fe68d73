/** Long work yields its progress, from 0 to 1, every few milliseconds. The caller may pause or drop it there. */
export type Work<Result = void> = Generator<number, Result, void>;

/** Runs work that could be paused to its end, for a caller that cannot wait. */
export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs work as a part of larger work: `overall` turns its progress into that of the whole. */
export function* asPart<Result>(work: Work<Result>, overall: (share: number) => number): Work<Result> {
  let step = work.next();
  for (; !step.done; step = work.next()) yield overall(step.value);
  return step.value;
}
