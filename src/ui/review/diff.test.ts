import { expect, it } from 'vitest';
import { diff } from './diff';

const marked = (pieces) => pieces.map(({ text, changed }) => (changed ? `[${text}]` : text)).join('');

it('marks each value that differs, and nothing between them', () => {
  const { before, after } = diff("#1=EDGE('',#21,#3,.T.);", "#1=EDGE('',#2,#3,.F.);");
  expect([marked(before), marked(after)]).toEqual(["#1=EDGE('',[#21],#3,[.T.]);", "#1=EDGE('',[#2],#3,[.F.]);"]);
});

it('shows one change in a very long list with only its surroundings', () => {
  const ids = Array.from({ length: 50_000 }, (_, k) => `#${k}`);
  const { before, after } = diff(`(${ids})`, `(${ids.toSpliced(30_000, 1)})`);
  expect(marked(before)).toContain('#29999,[#30000,]#30001');
  expect(marked(before).length).toBeLessThan(300);
  expect(after.some(({ changed }) => changed)).toBe(false);
});
