import { expect, test } from '@playwright/test';
import fs from 'node:fs';
import path from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { installed, runIn } from '../support/installed';

const ATTW = path.resolve('node_modules/@arethetypeswrong/cli/dist/index.js');

test('publint has nothing to say of the installed package', async () => {
  const pkgDir = path.join((await installed()).home, 'node_modules/steplens');
  const { messages, pkg } = await publint({ pkgDir, pack: false, strict: true });
  expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
});

test('the types of every entry are right, however TypeScript resolves them', async () => {
  const { home, source } = await installed();
  test.skip(!fs.existsSync(source), 'Only a tarball can be examined.');
  const attw = (...options: string[]) =>
    runIn(home, process.execPath, ATTW, source, '--no-definitely-typed', ...options);
  // The other entries are ES modules on purpose. Node 20.19 can `require` one, which this rule does not know.
  expect(await attw('--ignore-rules', 'cjs-resolves-to-esm')).toContain('"steplens/three"');
  expect(await attw('--entrypoints', 'occt-import-js')).toContain('No problems found');
});
