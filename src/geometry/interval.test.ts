import { expect, test } from 'vitest';
import { interval, repeatWithin } from './interval';

test('the values of a periodic range repeat on both sides of it', () => {
  expect(repeatWithin([0, 1, 4], interval(0, 4, true), -4, 8)).toEqual([-3, 0, 1, 4, 5]);
});

test.each([
  ['infinite', -Infinity, 1],
  ['no number', NaN, 1],
  ['too long to walk', 0, 1e15],
  ['so far out that a turn is lost in rounding', 1e300, 1e300],
])('a span that is %s has no repeats', (_, from, to) => {
  expect(repeatWithin([0, 1, 4], interval(0, 4, true), from, to)).toEqual([]);
});
