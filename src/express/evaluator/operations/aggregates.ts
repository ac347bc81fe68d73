/** Aggregate operators (12.6). Elements are matched by instance equality. */
import { bulkOfAll } from '../bulk';
import { Aggregate, elementKey, keyOf, plain } from '../datum';
import type { Datum, Key } from '../datum';
import type { Budget } from '../runtime';
import { appended } from '../shortcuts/growth';

/** Fewer elements are sooner copied than shared. */
const MIN_SHARED = 8;

export function distinct(items: readonly Datum[]): Datum[] {
  if (items.length < 2) return items.slice();
  const seen = new Set<Key>();
  return items.filter((item) => seen.size < seen.add(elementKey(item)).size);
}

function nesting(datum: Datum): number {
  const value = plain(datum);
  return value instanceof Aggregate ? 1 + nesting(value.at(0)) : 0;
}

/** An operand gives its elements, unless it is one level less deep than the other and so an element itself. */
function elementsOf(operand: Datum, other: Datum): readonly Datum[] {
  const value = plain(operand);
  if (!(value instanceof Aggregate)) return [operand];
  return value.size > 0 && nesting(value) < nesting(other) ? [operand] : value.items;
}

/** One operand at least is an aggregate. */
export function union(left: Datum, right: Datum, budget: Budget): Aggregate {
  const kinds = [plain(left), plain(right)].map((each) => (each instanceof Aggregate ? each.kind : 'aggregate'));
  const kind = kinds[0] === 'aggregate' ? kinds[1] : kinds[0];
  const start = plain(left);
  if (
    start instanceof Aggregate &&
    start.kind === kind &&
    start.size >= MIN_SHARED &&
    nesting(left) >= nesting(right)
  ) {
    return appended(start, elementsOf(right, left), budget);
  }
  const first = elementsOf(left, right);
  const second = elementsOf(right, left);
  const items = first.concat(second);
  // The larger has been paid for, and adding row after row to it must stay cheap.
  const bulk = bulkOfAll(second);
  budget.spend(items.length + (bulk && Math.min(bulk, bulkOfAll(first))));
  return new Aggregate(kind, kind === 'set' ? distinct(items) : items);
}

/** A test that passes an element as many times as it is in `items`. */
function matcher(items: readonly Datum[]): (item: Datum) => boolean {
  const counts = new Map<Key, number>();
  for (const key of items.map(elementKey)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (item) => {
    const key = elementKey(item);
    const count = counts.get(key) ?? 0;
    if (count > 0) counts.set(key, count - 1);
    return count > 0;
  };
}

export function intersection(left: Aggregate, right: Aggregate, budget: Budget): Aggregate {
  if (left.kind !== 'set' && right.kind !== 'set') {
    budget.spend(left.size + right.size);
    return new Aggregate('bag', left.items.filter(matcher(right.items)));
  }
  // Mostly a few names against TYPEOF, whose keys are known already.
  const [few, many] = left.size <= right.size ? [left, right] : [right, left];
  budget.spend(few.size);
  return new Aggregate('set', distinct(few.items.filter((item) => many.has(keyOf(item)))));
}

export function difference(left: Aggregate, right: Datum, budget: Budget): Aggregate {
  const removed = elementsOf(right, left);
  budget.spend(left.items.length + removed.length);
  const matches = matcher(removed);
  return new Aggregate(
    left.kind,
    left.items.filter((item) => !matches(item)),
  );
}

export function isSubset(left: Aggregate, right: Aggregate, budget: Budget): boolean {
  budget.spend(left.items.length + right.items.length);
  return left.items.every(matcher(right.items));
}
