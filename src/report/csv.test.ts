import { expect, it } from 'vitest';
import { reportCsv } from './csv';
import { fatalReport } from './report';

const rowOf = (details) =>
  reportCsv(fatalReport('a.stp', 0, { code: 'c', severity: 'error', instances: [], ...details }), new Map()).split(
    '\r\n',
  )[1];

it.each([
  ['=A1', `"'=A1"`],
  [' -A1', `"' -A1"`],
  ['@A1;+A2', `"'@A1;'+A2"`],
  ['a "b",\n=c', '"a ""b"",\\u000a=c"'],
  ['Größe = 2', '"Größe = 2"'],
])('keeps %j as text in one cell', (message, cell) => {
  expect(rowOf({ message })).toContain(`,${cell},`);
});

it('leaves negative numbers as numbers, and no cell too long for a spreadsheet', () => {
  const row = rowOf({ message: 'm', point: [-1.5, 0, 2], instances: Array.from({ length: 20_000 }, (_, k) => k) });
  expect(row).toContain(',-1.5,0,2,');
  expect(row.length).toBeLessThan(32_767);
});
