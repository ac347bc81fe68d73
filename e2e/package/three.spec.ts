import { expect, test, type Page } from '@playwright/test';
import * as esbuild from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import * as vite from 'vite';
import { newProject } from '../support/installed';
import { BUNDLERS, serve, watchErrors } from '../support/user-app';

const PAGE = '<link rel="icon" href="data:,"><script type="module" src="./main.js"></script>';

/** Counts the workers that are started and the models that come from them, and leaves the loader to the test. */
const MAIN = `
  import { Group } from 'three';
  import { StepLoader } from 'steplens/three';
  const counts = { started: 0, answered: 0, ended: 0 };
  window.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      counts.started++;
      this.addEventListener('message', ({ data }) => data.model && counts.answered++);
    }
    terminate() {
      counts.ended++;
      super.terminate();
    }
  };
  const describe = (model) => ({ isOurs: model instanceof Group, meshes: model.getObjectsByProperty('type', 'Mesh').length });
  window.app = { StepLoader, counts, describe };`;

const ASSEMBLY = { isOurs: true, meshes: 13 };

async function open(page: Page, url: string) {
  const errors = watchErrors(page);
  await page.goto(url);
  await page.waitForFunction('window.app');
  return errors;
}

const loadAssembly = (page: Page) =>
  page.evaluate(
    `new app.StepLoader().loadAsync('assembly.stp').then((model) => ({ ...app.describe(model), ...app.counts }))`,
  );

async function expectWorker(page: Page, url: string) {
  const errors = await open(page, url);
  expect(await loadAssembly(page)).toMatchObject({ ...ASSEMBLY, started: 1, answered: 1 });
  expect(errors).toEqual([]);
}

async function expectMainThread(page: Page, url: string, warning: RegExp) {
  await open(page, url);
  const warned = page.waitForEvent('console', (entry) => entry.type() === 'warning');
  expect(await loadAssembly(page)).toMatchObject({ ...ASSEMBLY, answered: 0 });
  expect((await warned).text()).toMatch(warning);
}

let project: string;
const servers: { close(): unknown }[] = [];

async function host(folder: string, headers?: Record<string, string>): Promise<string> {
  const server = await serve([folder, project], headers);
  servers.push(server);
  return server.url;
}

test.beforeAll(async () => {
  project = await newProject({ 'index.html': PAGE, 'main.js': MAIN });
});

test.afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

for (const [bundler, build] of Object.entries(BUNDLERS)) {
  test(`built with ${bundler}, the loader works in a worker`, async ({ page }) => {
    await expectWorker(page, await host(await build(project)));
  });

  test(`built with ${bundler}, the loader adds at most 150 kB gzipped to an app, and no second three`, async () => {
    const app = `import { Mesh, MeshStandardMaterial, Scene, WebGLRenderer } from 'three';
      window.app = { Mesh, MeshStandardMaterial, Scene, WebGLRenderer };`;
    const emitted = async (main: string) => {
      const folder = await build(await newProject({ 'index.html': PAGE, 'main.js': main }));
      const entries = fs
        .readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile());
      const files = entries.map(({ parentPath, name }) => fs.readFileSync(path.join(parentPath, name)));
      const bytes = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
      return { bytes, copiesOfThree: files.join().split('Multiple instances of Three.js').length - 1 };
    };
    const without = await emitted(app);
    const { bytes, copiesOfThree } = await emitted(
      `${app} import * as loader from 'steplens/three'; window.loader = loader;`,
    );
    console.log(`With ${bundler}, the loader adds ${bytes - without.bytes} bytes gzipped.`);
    expect(bytes - without.bytes).toBeLessThanOrEqual(150_000);
    expect(copiesOfThree).toBe(1);
  });
}

test("in Vite's development server, which bundles packages beforehand, the loader works in a worker", async ({
  page,
}) => {
  const server = await vite.createServer({
    root: project,
    configFile: false,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  servers.push(await server.listen());
  const bundledBeforehand = page.waitForRequest(/\.vite\/deps\/steplens_three/);
  await expectWorker(page, server.resolvedUrls.local[0]);
  await bundledBeforehand;
});

test('from an import map that names another origin, both loaders work in a worker', async ({ page }) => {
  const packages = await host(path.join(project, 'node_modules'), { 'access-control-allow-origin': '*' });
  for (const [file, main] of [
    ['three.js', MAIN],
    ['three-iges.js', MAIN.replace('{ StepLoader }', '{ IgesLoader as StepLoader }')],
  ]) {
    const imports = {
      three: `${packages}three/build/three.module.js`,
      'steplens/three': `${packages}steplens/build/${file}`,
    };
    const map = `<script type="importmap">${JSON.stringify({ imports })}</script>`;
    await expectWorker(page, await host(await newProject({ 'index.html': map + PAGE, 'main.js': main })));
  }
});

test('under a content policy the loader uses a worker if it may, and else says what to allow', async ({ page }) => {
  const built = await BUNDLERS.esbuild(project);
  const under = (policy: string) => host(built, { 'content-security-policy': `default-src 'self' data:; ${policy}` });
  await expectWorker(page, await under('worker-src blob:'));
  await expectMainThread(page, await under(''), /worker-src blob:/);
});

test('bundled as a plain script, the loader works in a page that declares no encoding', async ({ page }) => {
  const folder = await newProject({ 'index.html': PAGE.replace(' type="module"', ''), 'app.js': MAIN });
  await esbuild.build({ absWorkingDir: folder, entryPoints: ['app.js'], outfile: 'main.js', bundle: true });
  await expectWorker(page, await host(folder));
});

test('where a compiler has added helpers that a worker would lack, the loader does without one', async ({ page }) => {
  const outdir = path.join(project, 'lowered');
  await esbuild.build({
    entryPoints: [path.join(project, 'main.js')],
    outdir,
    bundle: true,
    format: 'esm',
    target: 'es2017',
  });
  await expectMainThread(page, await host(outdir), /is not defined/);
});

test('workers are shared, limited in number, and ended by an abort and by dispose', async ({ page }) => {
  const errors = await open(page, await host(await BUNDLERS.esbuild(project)));
  const outcome = await page.evaluate(async () => {
    const { StepLoader, counts, describe } = window['app'];
    const bytes = await (await fetch('assembly.stp')).arrayBuffer();
    const several = (loaderFor) => Array.from({ length: 6 }, () => loaderFor().parseAsync(bytes));
    const models = (await Promise.all(several(() => new StepLoader()))).map(describe);
    const { started } = counts;
    const loader = new StepLoader().setOptions({ onParseProgress: () => loader.abort() });
    const aborted = (await Promise.allSettled(several(() => loader))).map((result) => result['reason']?.name);
    const after = describe(await loader.setOptions({ onParseProgress: undefined }).parseAsync(bytes));
    loader.dispose();
    return { models: [...models, after], started, aborted, left: counts.started - counts.ended };
  });
  expect(outcome).toMatchObject({ models: Array(7).fill(ASSEMBLY), aborted: Array(6).fill('AbortError'), left: 0 });
  expect(outcome.started).toBeLessThanOrEqual(4);
  expect(errors).toEqual([]);
});
