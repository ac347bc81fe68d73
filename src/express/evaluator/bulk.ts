/**
 * `x := [x, x]` doubles a value in two steps, since the halves are shared. Whatever then goes through it pays in full, so
 * the operation that nests it is charged for all that it holds.
 */
import { LIMITS } from '../../base/limits';
import { memoize } from '../../base/memoize';
import { Aggregate, plain } from './datum';
import type { Datum } from './datum';
import { NotEvaluable } from './runtime';

/** So many characters count as one element. */
const CHARACTERS = 256;

const measure = memoize((aggregate: Aggregate): { readonly bulk: number; readonly depth: number } => {
  let depth = 1;
  for (const item of aggregate.items) {
    const value = plain(item);
    if (value instanceof Aggregate) depth = Math.max(depth, 1 + measure(value).depth);
  }
  if (depth >= LIMITS.listNesting)
    throw new NotEvaluable('budget', `it nests aggregates more than ${LIMITS.listNesting} deep`);
  return { bulk: aggregate.size + bulkOfAll(aggregate.items), depth };
});

/** The elements within a value, at all levels. */
export function bulkOf(datum: Datum): number {
  const value = plain(datum);
  if (typeof value === 'string') return Math.floor(value.length / CHARACTERS);
  return value instanceof Aggregate ? measure(value).bulk : 0;
}

export function bulkOfAll(items: readonly Datum[]): number {
  let bulk = 0;
  for (const item of items) bulk += bulkOf(item);
  return bulk;
}
