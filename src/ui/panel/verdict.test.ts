import { expect, it } from 'vitest';
import type { Severity } from '../../check/finding';
import { verdictOf } from './verdict';

it.each<[Severity[], string]>([
  [[], 'passed'],
  [['remark', 'warning'], 'passed'],
  [['warning', 'limitation'], 'incomplete'],
  [['limitation', 'error'], 'failed'],
  [['violation'], 'failed'],
])('judges %j as %s', (severities, outcome) => {
  const findings = severities.map((severity) => ({ code: 'a.b', severity, message: '', instances: [] }));
  expect(verdictOf(findings).outcome).toBe(outcome);
});
