import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { box, cylinder } from '../../src/testing/solids';
import { StepBuilder } from '../../src/testing/step-builder';
import { PALETTE, built, configuration, sample } from '../support/files';
import { expect, test } from '../support/fixtures';
import { countGpuUse } from '../support/gpu-counts';

const SIDE = 100;

/** A square of tiles, side by side, with a pin in place of the first of each row. */
function floor() {
  const step = new StepBuilder();
  const [top, row] = [step.product('floor'), step.product('row')];
  const [pin, tile] = [cylinder(step, 4, 3), box(step, 10, 10, 2)].map((faces, index) =>
    step.product(`part ${index}`, [step.solid(faces)], 'ADVANCED_BREP_SHAPE_REPRESENTATION'),
  );
  for (let k = 0; k < SIDE; k++) {
    step.place(row, k === 0 ? pin : tile, step.placement([10 * k, 0, 0]));
    step.place(top, row, step.placement([0, 10 * k, 0]));
  }
  return built('floor.stp', step);
}

const allShown = (page: Page) =>
  expect.poll(() => page.evaluate(() => performance.getEntriesByName('steplens:geometry').length)).toBe(1);

test('10,000 occurrences take calls by their two parts, can be picked, and are left alone at rest', async ({
  app,
  page,
}) => {
  const counts = await countGpuUse(page);
  await app.visit();
  await app.open(configuration(PALETTE), floor());
  await expect(page.getByText('10,000 bodies')).toBeVisible();
  await allShown(page);

  const isAtRest = async () => {
    const before = await counts();
    await page.waitForTimeout(1500);
    const after = await counts();
    return after.calls === before.calls && after.frameRequests === before.frameRequests;
  };
  await expect.poll(isAtRest).toBe(true);

  const before = await counts();
  await app.drop(configuration({ ...PALETTE, default: [200, 40, 40] }));
  // The faces and the edges of each part.
  await expect.poll(async () => (await counts()).instances - before.instances).toBe(2 * SIDE * SIDE);
  expect((await counts()).calls - before.calls).toBe(4);

  await app.button('Top').click();
  await app.clickAt(0.5, 0.5);
  await expect(app.selection.getByRole('heading')).toHaveText(/^#\d+ (ADVANCED_FACE|EDGE_CURVE|VERTEX_POINT)$/i);
  await app.expectPixelsOf(PALETTE.highlight).toBeGreaterThan(0);
  // One occurrence is lit, and not all of its part.
  expect((await app.pixels(PALETTE.highlight)).matching).toBeLessThan(500);
  await expect.poll(isAtRest).toBe(true);
});

test('400 distinct bodies are drawn in a few calls, in their colours, and can be picked and hidden', async ({
  app,
  page,
}) => {
  const step = new StepBuilder();
  const top = step.product('blocks');
  for (let k = 0; k < 400; k++) {
    const solid = step.solid(box(step, 10, 10, 2 + k / 100));
    if (k % 2) step.colour(solid, [0, 0.6, 0]);
    const place = step.placement([10 * (k % 20), 10 * Math.floor(k / 20), 0]);
    step.place(top, step.product(`block ${k}`, [solid], 'ADVANCED_BREP_SHAPE_REPRESENTATION'), place);
  }
  const counts = await countGpuUse(page);
  await app.visit();
  await app.open(configuration(PALETTE), built('blocks.stp', step));
  await allShown(page);
  await app.button('Top').click();
  const green = async () => (await app.pixels([0, 100, 0], [70, 255, 70])).matching;
  let turn = 0;
  const callsForAFrame = async () => {
    const before = await counts();
    const background: [number, number, number] = [10, 20, 60 + ++turn];
    await app.drop(configuration({ ...PALETTE, background }));
    await app.expectPixelsOf(background).toBeGreaterThan(0);
    return (await counts()).calls - before.calls;
  };
  await expect.poll(callsForAFrame).toBeLessThan(10);
  // Every other block is green.
  const all = await green();
  const model = (await app.pixels([10, 20, 60 + turn])).others;
  expect(all / model).toBeGreaterThan(0.35);
  expect(all / model).toBeLessThan(0.55);

  await app.clickAt(0.51, 0.51);
  await expect(app.selection.getByRole('heading')).toHaveText(/^#\d+ (ADVANCED_FACE|EDGE_CURVE|VERTEX_POINT)$/i);
  await app.expectPixelsOf(PALETTE.highlight).toBeGreaterThan(0);
  await page.keyboard.press('Escape');

  await page.keyboard.press('a');
  await page.getByRole('button', { name: 'Hide blocks', exact: true }).click();
  await expect.poll(green).toBe(0);
});

test('twenty files in turn leave nothing behind', async ({ app, page, context }) => {
  const counts = await countGpuUse(page);
  const devtools = await context.newCDPSession(page);
  await app.visit();
  const files = [floor(), sample('assembly.stp'), sample('damaged.stp'), sample('assembly.stp'), sample('damaged.stp')];

  async function openAll() {
    for (const file of files) {
      // A drop would leave its data with the test's handle on it.
      await page
        .locator('input[type="file"]')
        .first()
        .setInputFiles({ ...file, mimeType: 'model/step' });
      await expect(page).toHaveTitle(new RegExp(`^${file.name}`));
      await app.expectState('idle');
      await allShown(page);
    }
    await app.findings.first().click();
    await app.selection.waitFor();
    await page.waitForTimeout(1000);
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    return {
      heap: usedSize + backingStorageSize,
      listeners: (await devtools.send('Memory.getDOMCounters')).jsEventListeners,
      objects: (await counts()).objects,
      marks: await page.evaluate(() => performance.getEntriesByType('mark').length),
    };
  }

  const rounds = [];
  for (let round = 0; round < 5; round++) rounds.push(await openAll());
  const [first, last] = [rounds[0], rounds[4]];
  expect(first.objects).toBeGreaterThan(0);
  expect(last.objects).toBeLessThanOrEqual(first.objects);
  expect(last.listeners).toBeLessThanOrEqual(first.listeners);
  expect(last.marks).toBe(first.marks);
  // Compiled code grows for a while. The floors would weigh far more than this if they stayed.
  expect(last.heap - first.heap).toBeLessThan(2_000_000);
});

test('the first model shows with at most 600 kB of gzipped script', async ({ app, context, page }) => {
  const scripts = new Set<string>();
  // The check asks for the repairs, which in so small a model can be before the first frame. They never arrive here.
  await context.route('**/assets/catalogue-*.js', () => undefined);
  context.on('requestfinished', (request) => scripts.add(/assets\/[^/]+\.(js|wasm)$/.exec(request.url())?.[0] ?? ''));
  await app.visit();
  await app.drop(sample('assembly.stp'));
  await allShown(page);
  for (const worker of page.workers()) scripts.add(/assets\/.*/.exec(worker.url())?.[0] ?? '');
  scripts.delete('');
  expect([...scripts].some((path) => path.startsWith('assets/model-'))).toBe(true);
  const sizes = [...scripts].map(
    (path) => gzipSync(readFileSync(new URL(`../../dist/${path}`, import.meta.url))).length,
  );
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(600_000);
});
