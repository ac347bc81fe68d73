import { expect, test } from '@playwright/test';
import { PAGES, tokensOf } from '../../src/testing/manual';
import { newProject } from '../support/installed';
import { KINDS } from './kinds';

// To run one page: npx playwright test e2e/manual -g queries.md
for (const name of PAGES) {
  const blocks = tokensOf(name, 'code');
  if (blocks.length === 0) continue;

  test(`every code block of ${name} runs against the installed package`, async ({ context }) => {
    const folder = await newProject();
    for (const [index, { lang = '', text }] of blocks.entries()) {
      const [label, argument] = lang.split(/ from: /);
      const later = blocks.slice(index + 1).map((block) => `${block.lang}\n${block.text}`);
      await test.step(`${label}: ${text.split('\n')[0]}`, async () => {
        expect(Object.keys(KINDS), 'the kinds of block that can be tested').toContain(label);
        await KINDS[label]({ text, argument, later: later.join('\n'), folder, context });
      });
    }
  });
}
