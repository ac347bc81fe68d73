import { expect, it } from 'vitest';
import { formatLog } from './log';

it('shows the totals of rules, and many breaches of one rule as one group', () => {
  const breach = (id: number, rule: string) => {
    return { code: 'rule.where', severity: 'violation' as const, message: `#${id} breaks it.`, instances: [id], rule };
  };
  const findings = Array.from({ length: 10_000 }, (_, id) => breach(id, id === 2 ? 'rare.wr1' : 'common.wr1'));
  const rules = { passed: 7, failed: 10_000, unknown: 2, notEvaluated: 1 };
  const schema = { declared: [], used: 'S' };
  const log = formatLog({ format: 1, file: 'a.stp', schema, instances: 10_000, level: 2, findings, rules });
  expect(log).toContain('Rules: 7 passed, 10000 failed, 2 unknown, 1 not evaluated');
  expect(log).toContain('VIOLATION (10000)');
  expect(log).toContain('… and 9994 more for the rule common.wr1, 9999 in all.');
  expect(log.match(/#\d+/g)).toEqual(['#0', '#1', '#3', '#4', '#5', '#2']);
});
