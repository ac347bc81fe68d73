import { expect, test } from 'vitest';
import { table } from '../report/reference';
import { LIMITS, megabytes, spelled } from './limits';
import source from './limits.ts?raw';

test('the manual lists every limit with its comment', async () => {
  const comments = new Map(
    Array.from(source.matchAll(/\/\*\* (.*) \*\/\n +(\w+):/g), ([, text, name]) => [name, text]),
  );
  expect([...comments.keys()]).toEqual(Object.keys(LIMITS));
  const rows = Object.entries(LIMITS).map(([name, limit]) => [
    `\`${name}\``,
    name.endsWith('Bytes') ? megabytes(limit) : spelled(limit),
    comments.get(name),
  ]);
  const blocks = [
    '# Table of limits',
    'These are the values of `LIMITS`, generated from `src/base/limits.ts`. [Limits](limits.md) says what happens beyond them.',
    table(['Name', 'Limit', 'What it limits'], rows),
  ];
  await expect(`${blocks.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/reference/limit-values.md');
});
