import { expect, test } from '@playwright/test';
import fs from 'node:fs';
import path from 'node:path';
import { newProject, runIn } from '../support/installed';
import { BUNDLERS } from '../support/user-app';

/** Text that survives minifying, and that only one part of the engine has. */
const SIGNS = {
  mesher: 'firstTriangle',
  checks: 'geometry.edge-off-surface',
  schema: 'END_ENTITY',
  repairs: 'orient-faces',
};

/** `bytes` bounds all scripts that the bundler writes, minified. `has` lists the signs that may be in them. */
const PROGRAMS = [
  {
    imports: 'parseStep, Model, Ref, UnreadableFile',
    code: `console.log((await parseStep(file)).header.name, typeof Model, typeof Ref, typeof UnreadableFile);`,
    prints: 'assembly.stp function function function',
    bytes: 100e3,
    has: [],
  },
  {
    imports: 'meshStep',
    code: `console.log((await meshStep(file)).meshes[0].kind);`,
    prints: 'solid',
    bytes: 500e3,
    has: ['mesher'],
  },
];

const found = (text: string) => Object.keys(SIGNS).filter((name) => text.includes(SIGNS[name]));

const scriptsIn = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.js'))
    .map((file) => path.join(folder, file));

test('each sign is in the engine', () => {
  expect(found(fs.readFileSync('build/engine.cjs', 'utf8'))).toEqual(Object.keys(SIGNS));
});

for (const { imports, code, prints, bytes, has } of PROGRAMS)
  for (const [bundler, build] of Object.entries(BUNDLERS))
    test(`a program that imports ${imports}, built with ${bundler}, carries no more than it needs`, async () => {
      const project = await newProject({
        'index.html': '<script type="module" src="./main.js"></script>',
        'main.js': `import { ${imports} } from 'steplens';
          const file = process.getBuiltinModule('node:fs').readFileSync('assembly.stp');
          ${code}`,
      });
      const scripts = scriptsIn(await build(project));
      const text = scripts.map((file) => fs.readFileSync(file, 'utf8')).join('');
      expect(found(text)).toEqual(has);
      expect(text.length).toBeLessThan(bytes);

      // Vite's code for preloading asks the document what it supports.
      const main = scripts.find((file) => /^(main|index)\b/.test(path.basename(file)));
      const run = `globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };
        await import(process.getBuiltinModule('node:url').pathToFileURL(${JSON.stringify(main)}));`;
      expect(await runIn(project, process.execPath, '--input-type=module', '-e', run)).toBe(`${prints}\n`);
    });

test('importing the entry for Node loads none of the engine', () => {
  const files = new Set(['node.js']);
  const textOf = (file) => fs.readFileSync(`build/${file}`, 'utf8');
  for (const file of files) for (const [, next] of textOf(file).matchAll(/^import .*"\.\/(.*)";$/gm)) files.add(next);
  expect(files.size).toBeGreaterThan(1);
  expect([...files].map(textOf).join('').length).toBeLessThan(30_000);
});
