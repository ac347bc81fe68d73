import { expect, test } from 'vitest';
import { Derived, DerivedKey } from './derived';
import { atOnce } from './work';
import type { Work } from './work';

const LIST = new DerivedKey<number[]>('list');

function* listOf(value: number): Work<number[]> {
  yield 0;
  return [value];
}

test('a result is kept for as long as its inputs are the same', () => {
  const derived = new Derived();
  const obtain = (value: number, limit: number) => derived.obtain(LIST, () => [value], [limit]);
  expect([obtain(1, 0.1), obtain(2, 0.1), obtain(3, 0.2)]).toEqual([[1], [1], [3]]);
  expect(derived.get(LIST)).toBeUndefined();
});

test('keys of one name do not share a result', () => {
  const derived = new Derived();
  derived.set(LIST, [1]);
  expect(derived.get(new DerivedKey(LIST.name))).toBeUndefined();
});

test('work that is given up leaves no result, and work that ends is not done again', () => {
  const derived = new Derived();
  derived.obtainBy(LIST, listOf(1)).next();
  expect(atOnce(derived.obtainBy(LIST, listOf(2)))).toEqual([2]);
  expect(derived.obtainBy(LIST, listOf(3)).next()).toEqual({ done: true, value: [2] });
});
