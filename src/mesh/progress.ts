/** Runs work as a part of larger work: `overall` turns its progress into that of the whole. */
export function* asPart<Result>(
  work: Generator<number, Result, void>,
  overall: (share: number) => number,
): Generator<number, Result, void> {
  let step = work.next();
  for (; !step.done; step = work.next()) yield overall(step.value);
  return step.value;
}
