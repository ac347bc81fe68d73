import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { createServer } from 'vite';
import { countGpuUse } from '../support/gpu-counts';
import { newProject, runIn } from '../support/installed';
import { covered, expectModel, watchErrors } from '../support/user-app';
import { test } from './viewer-page';

test('one script from another origin shows a model that can be picked, turned, fitted and resized', async ({
  viewers,
  page,
}) => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await viewers.show('<steplens-viewer id="v" src="block.stp" alt="A block" view="top"></steplens-viewer>');
  expect(await viewers.events('load')).toMatchObject([{ name: 'block.stp', warnings: [] }]);
  const fractions = (await viewers.events('progress')).map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  const view = page.getByRole('application', { name: 'A block' });
  expect(await view.boundingBox()).toMatchObject({ width: 640, height: 400 });
  const fromTop = await viewers.pixels();

  await page.mouse.click(320, 200);
  expect(await viewers.events('pick')).toMatchObject([{ kind: 'face', surface: 'plane', normal: [0, 0, 1] }]);
  expect((await viewers.pixels()).lit).toBeGreaterThan(0.9 * fromTop.drawn);
  await page.mouse.click(5, 5);
  expect((await viewers.events('pick', 2))[1]).toBeNull();

  await page.mouse.wheel(0, 400);
  await expect.poll(async () => (await viewers.pixels()).drawn).toBeLessThan(fromTop.drawn / 2);
  await view.press('f');
  expect(await viewers.pixels()).toEqual(fromTop);
  await page.mouse.down();
  await page.mouse.move(80, 5);
  await page.mouse.up();
  expect((await viewers.pixels()).sum).not.toBe(fromTop.sum);
  await page.evaluate("v.fit('top')");
  expect(await viewers.pixels()).toEqual(fromTop);

  await page.evaluate("v.style.cssText = 'width: 200px; --steplens-model: oklch(60% 0.2 140)'");
  await expect.poll(async () => (await viewers.pixels()).width).toBe(200);
  const green = await viewers.pixels();
  await page.evaluate("v.style.setProperty('--steplens-model', 'red')");
  await expect.poll(async () => (await viewers.pixels()).sum).toBeGreaterThan(2 * green.sum);

  await page.addScriptTag({ url: `${viewers.script}?again`, type: 'module' });
  expect(requests.filter((url) => url.includes('element-checks'))).toEqual([]);
});

test('the tree hides and selects, and a finding shows its face', async ({ viewers, page }) => {
  await viewers.show(
    '<main><h1>Parts</h1><steplens-viewer id="v" src="assembly.stp" tree toolbar></steplens-viewer></main>',
  );
  await viewers.events('load');
  const whole = await viewers.pixels();
  await page.getByRole('button', { name: 'Base plate' }).click();
  expect(await page.evaluate('v.selected.name')).toBe('Base plate');
  expect((await viewers.pixels()).lit).toBeGreaterThan(whole.drawn / 10);
  await page.getByLabel('Show Base plate').uncheck();
  await expect(page.getByLabel('Show Spindle unit')).toHaveJSProperty('indeterminate', true);
  expect((await viewers.pixels()).sum).not.toBe(whole.sum);
  await page.getByLabel('Show Spindle unit').check();
  expect(await viewers.pixels()).toEqual(whole);

  await page.evaluate("Object.assign(v, { src: 'damaged.stp', verdict: true }).src");
  const [report] = await viewers.events('check');
  expect(report).toMatchObject({ file: 'damaged.stp', verdict: 'fragile', level: 2 });
  await expect(page.locator('[part=verdict]')).toContainText('Fragile');
  await page.locator('[part=finding]').first().click();
  expect((await viewers.pixels()).lit).toBeGreaterThan(100);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect(await viewers.events('check')).toHaveLength(1);
});

test('it opens part files, bytes, files and IGES, and says what it cannot', async ({ viewers, page }) => {
  await viewers.show('<steplens-viewer id="v" src="cad/top.stp" tree></steplens-viewer>');
  const [{ warnings }] = await viewers.events('load');
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/gone\.stp.*404/) }]);
  await expect(page.locator('[part=warnings]')).toContainText('1 warning');
  await expect(page.locator('[part=tree]')).toContainText('<b>top</b>');
  expect((await viewers.pixels()).drawn).toBeGreaterThan(1000);
  expect(await page.evaluate('v.check().then(({ verdict }) => verdict)')).toBe('broken');

  await page.evaluate(
    'file = async (path) => new File([await (await fetch(path)).blob()], decodeURIComponent(path.split("/").pop())), 0',
  );
  const open = (source: string) => page.evaluate(`(async () => v.open(${source}))().then(({ name }) => name, String)`);
  expect(await open("[await file('cad/parts/a %231.stp'), await file('notes.stp'), await file('cad/top.stp')]")).toBe(
    'top.stp',
  );
  expect(await open("await (await file('ball.igs')).arrayBuffer(), 'ball'")).toBe('ball');
  expect((await viewers.pixels()).drawn).toBeGreaterThan(1000);
  expect(await open("[await file('block.stp'), await file('damaged.stp')]")).toContain('2 separate models');
  expect(await open("'block.stp'")).toMatch(/TypeError: open: source should be .*, but is the string/);
  await expect(page.evaluate("v.fit('above')")).rejects.toThrow('fit: view should be one of');

  await page.evaluate("v.src = 'notes.stp'");
  await expect(page.getByRole('alert')).toContainText('notes.stp could not be opened.');
  await page.evaluate("v.src = 'missing.stp'");
  await expect(page.getByRole('alert')).toContainText('missing.stp could not be opened. The server answered 404');
  expect(await viewers.events('error', 3)).toHaveLength(3);
});

test('only the last src counts, a move keeps the model, and a lazy element waits', async ({ viewers, page }) => {
  await viewers.show(
    '<steplens-viewer id="v"></steplens-viewer><p style="height: 3000px"></p><steplens-viewer id="far" src="part.stp" loading="lazy"></steplens-viewer>',
  );
  await page.evaluate(`
    v.addEventListener('progress', ({ detail }) => detail.task === 'Meshing' && (v.src = 'block.stp'));
    v.src = 'assembly.stp';
  `);
  await viewers.events('load');
  const before = await viewers.pixels('#v');
  await page.evaluate("document.querySelector('p').prepend(v)");
  expect(await viewers.pixels('#v')).toEqual(before);

  await page.evaluate("lose = held.contexts[0].getExtension('WEBGL_lose_context'), lose.loseContext()");
  await expect(page.getByRole('alert')).toContainText('graphics card');
  await page.evaluate('lose.restoreContext()');
  await expect(page.getByRole('alert')).toBeHidden();
  expect(await viewers.pixels('#v')).toEqual(before);

  expect(await viewers.events('load')).toMatchObject([{ name: 'block.stp' }]);
  await page.evaluate('far.scrollIntoView()');
  expect((await viewers.events('load', 2))[1].name).toBe('part.stp');
});

test('twenty share one context and two workers, and removal releases everything', async ({ viewers, page }) => {
  const gpu = await countGpuUse(page);
  await viewers.show(
    '<style>steplens-viewer { float: left; width: 120px; height: 100px }</style><steplens-viewer id="v" src="block.stp"></steplens-viewer>',
  );
  await viewers.events('load');
  const objects = async () => (await gpu()).objects;
  // Reading the picture back waits for the graphics card, and so for the end of the frames' fences.
  await viewers.pixels();
  const withOne = await objects();

  await page.evaluate(
    `v.insertAdjacentHTML('afterend', '<steplens-viewer class="more" src="part.stp"></steplens-viewer>'.repeat(19))`,
  );
  await viewers.events('load', 20);
  expect(await viewers.held()).toMatchObject({ contexts: 1, started: 2, observers: 20 });
  for (const index of [0, 9, 18]) expect(await covered(page.locator('.more').nth(index))).toBeGreaterThan(0.1);
  await page.locator('.more').first().click();
  expect(await viewers.events('pick')).toMatchObject([{ part: { name: 'Clamp' } }]);
  expect(await objects()).toBeGreaterThan(withOne);

  await page.evaluate("document.querySelectorAll('.more').forEach((each) => each.remove())");
  await expect.poll(objects).toBeLessThanOrEqual(withOne);
  // Removal in the midst of a check, and before a lazy load.
  await page.evaluate(`
    v.insertAdjacentHTML('afterend', '<steplens-viewer src="part.stp" loading="lazy" hidden></steplens-viewer>');
    v.check();
    new Promise((resolve) => { const wait = () => (held.started === 3 ? resolve() : setTimeout(wait)); wait(); })
      .then(() => { kept = v; document.body.replaceChildren(); });
  `);
  await expect.poll(() => viewers.held()).toEqual({ contexts: 0, workers: 0, started: 3, observers: 0 });

  await page.evaluate('document.body.append(kept)');
  await viewers.events('load', 21);
  expect((await viewers.pixels()).drawn).toBeGreaterThan(1000);
});

test('no listener, timer or frame keeps a removed element alive', async ({ viewers, page }) => {
  await viewers.show('<steplens-viewer src="block.stp"></steplens-viewer>');
  await page.evaluate(`(async () => {
    const viewer = Object.assign(document.createElement('steplens-viewer'), { src: 'part.stp', tree: true, verdict: true });
    document.body.append(viewer);
    await viewer.check();
    viewer.showFinding(viewer.report.findings[0]);
    await viewer.toBlob();
    viewer.remove();
    window.gone = new WeakRef(viewer);
  })()`);
  await expect.poll(async () => (await page.requestGC(), page.evaluate('gone.deref() === undefined'))).toBe(true);
});

test('Node can import it, and the development server of Vite serves it', async ({ page }) => {
  const root = await newProject({
    'index.html':
      '<script type="module">import "steplens/element";</script><steplens-viewer src="part.stp" verdict></steplens-viewer>',
  });
  const source = "import('steplens/element').then((entry) => console.log(typeof entry.SteplensViewer))";
  expect(await runIn(root, process.execPath, '-e', source)).toBe('function\n');
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0 },
  });
  try {
    const errors = watchErrors(page);
    await page.route('**/favicon.ico', (route) => route.fulfill({ status: 204 }));
    await page.goto((await server.listen()).resolvedUrls.local[0]);
    await expect(page.locator('[part=verdict]')).toContainText('Fragile');
    await expectModel(page, errors);
  } finally {
    await server.close();
  }
});
