// `npx vitest run api/reference -u` writes the page again.

import { expect, test } from 'vitest';
import { readDeclarations } from '../../scripts/api-reference/declarations.js';
import { apiPage } from '../../scripts/api-reference/page.js';

const declarations = readDeclarations();
const exported = declarations.entries.flatMap(({ exports }) => exports);

test('every export of every entry has a doc comment', () => {
  expect(exported.length).toBeGreaterThan(200);
  expect(exported.filter(({ doc }) => !doc).map(({ name, file }) => `${name} in src/${file}`)).toEqual([]);
});

test('the manual lists them as the source has them, without internal members', async () => {
  const page = apiPage(declarations);
  expect(page).toContain('`modelOf(file?: string): Model`');
  expect(page).not.toContain('fileNamed');
  expect(page, 'A type that is inferred from another package must be written out').not.toMatch(/(: |<)any\b[`>,;)[]/);
  await expect(page).toMatchFileSnapshot('../../docs/reference/api.md');
});
