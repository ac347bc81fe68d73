import { expect, test } from '@playwright/test';
import * as esbuild from 'esbuild';
import path from 'node:path';
import { newProject, runIn } from '../support/installed';
import { expectModel, serve, watchErrors } from '../support/user-app';

const FOLDER = 'node_modules/steplens/build/occt-import-js';
const COUNT = `occtimportjs().then((occt) => console.log(String(occt.ReadStepFile(fs.readFileSync('assembly.stp'), null).meshes.length)));`;

test('the stand-in is one function by import, by require, and by an alias with deep paths', async () => {
  const project = await newProject({
    'module.js': `import fs from 'node:fs'; import occtimportjs from 'steplens/occt-import-js'; ${COUNT}`,
    'common.cjs': `const fs = require('node:fs'), occtimportjs = require('steplens/occt-import-js'); ${COUNT}`,
    'app.js': `import fs from 'node:fs'; import occtimportjs from 'occt-import-js/dist/occt-import-js.js';
      import wasm from 'occt-import-js/dist/occt-import-js.wasm'; new WebAssembly.Module(wasm); ${COUNT}`,
  });
  await esbuild.build({
    absWorkingDir: project,
    entryPoints: ['app.js'],
    outfile: 'aliased.cjs',
    bundle: true,
    platform: 'node',
    target: 'node20',
    alias: { 'occt-import-js': 'steplens/occt-import-js' },
    loader: { '.wasm': 'binary' },
  });
  const printed = [];
  for (const script of ['module.js', 'common.cjs', 'aliased.cjs']) printed.push(await runIn(project, 'node', script));
  expect(Number(printed[0])).toBeGreaterThan(1);
  expect(new Set(printed).size).toBe(1);
});

test('online-3d-viewer, given the stand-in, shows a model', async ({ page }) => {
  const project = await newProject({
    'index.html': `<div id="viewer" style="width: 400px; height: 300px"></div>
      <script src="node_modules/online-3d-viewer/build/engine/o3dv.min.js"></script>
      <script>new OV.EmbeddedViewer(viewer, {}).LoadModelFromUrlList(['assembly.stp']);</script>`,
  });
  const site = await serve([project]);
  // The viewer has the address of a CDN built in. Whatever is not for the site is answered here, and never sent.
  const asked: string[] = [];
  await page.context().route(
    ({ href }) => href.startsWith('http') && !href.startsWith(site.url),
    (route) => {
      const name = path.posix.basename(route.request().url());
      asked.push(name);
      return route.fulfill({ path: path.join(project, FOLDER, name), headers: { 'access-control-allow-origin': '*' } });
    },
  );
  try {
    const errors = watchErrors(page);
    await page.goto(site.url);
    await expectModel(page, errors);
    expect(asked).toEqual(['occt-import-js-worker.js', 'occt-import-js.js']);
  } finally {
    site.close();
  }
});
