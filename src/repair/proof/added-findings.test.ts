import { expect, test } from 'vitest';
import { addedFindings } from './added-findings';

const error = (code, ...instances) => ({ code, severity: 'error' as const, message: '', instances });

test('a new fault counts even when the number of faults falls', () => {
  const after = [error('gap', 9)];
  expect(addedFindings([error('gap', 1), error('gap', 2), error('sense', 9)], after)).toEqual(after);
});

test('a fault that is told by another of its instances is the same fault', () => {
  expect(addedFindings([error('gap', 1, 2)], [error('gap', 3, 2)])).toEqual([]);
});

test('one more opening in a shell that was open is new', () => {
  expect(addedFindings([error('open', 1, 7)], [error('open', 1, 7), error('open', 2, 7)])).toEqual([
    error('open', 2, 7),
  ]);
});

test('a warning is no objection', () => {
  expect(addedFindings([], [{ ...error('gap', 1), severity: 'warning' }])).toEqual([]);
});
