import { expect, test } from 'vitest';
import { reportHtml } from './html';
import { fatalReport } from './report';

const found = (severity) => ({ code: 'geometry.gap', severity, message: 'm', instances: [] });
const textOf = (report) =>
  reportHtml({ ...fatalReport('a.stp', 2, found('error')), ...report }, new Map())
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

test('the index counts a kind of finding by severity', () => {
  const text = textOf({ findings: ['warning', 'error', 'warning'].map(found) });
  expect(text).toContain('1. geometry.gap error 1 1. geometry.gap warning 2');
});

test('an edit is not called a repair', () => {
  const change = { name: 'edit-1', title: 'Set name', summary: '', instances: [1] };
  expect(textOf({ repairs: [{ ...change, isEdit: true }] })).toMatch(/after editing.*the changed model/);
  expect(textOf({ repairs: [change] })).toMatch(/after repair.*the repaired model/);
});
