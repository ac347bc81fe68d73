import AxeBuilder from '@axe-core/playwright';
import { turnOver } from '../../src/testing/defects';
import { box, cylinder } from '../../src/testing/solids';
import { StepBuilder, part } from '../../src/testing/step-builder';
import { PALETTE, SHADES, built, configuration } from '../support/files';
import { expect, test } from '../support/fixtures';
import type { SteplensPage } from '../support/steplens-page';

const COLOURS = configuration({ ...PALETTE, border: [255, 255, 0], default: [0, 200, 0] });
const YELLOWISH = [
  [120, 120, 0],
  [255, 255, 70],
] as const;
const FREE_EDGE = [255, 191, 0];

const brick = () =>
  built(
    'brick.stp',
    part((step) => step.solid(box(step, 10, 20, 30))),
  );

const choose = (app: SteplensPage, name: string) => app.page.getByRole('radio', { name, exact: true }).check();

/** The box around all that is not background, and how many pixels that is. */
function outline(app: SteplensPage) {
  return app.canvas.evaluate(async (canvas: HTMLCanvasElement, [red, green]) => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    const { width, height } = canvas;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context?.drawImage(canvas, 0, 0);
    const data = context?.getImageData(0, 0, width, height).data ?? [];
    let [left, right, top, bottom, area] = [width, 0, height, 0, 0];
    for (let k = 0; k < width * height; k++) {
      if (data[4 * k] === red && data[4 * k + 1] === green) continue;
      const [x, y] = [k % width, Math.floor(k / width)];
      [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
      area++;
    }
    return { left, top, width: right - left, aspect: (right - left) / (bottom - top), area };
  }, PALETTE.background);
}

const expectOutline = (app: SteplensPage, name: keyof Awaited<ReturnType<typeof outline>>) =>
  expect.poll(async () => (await outline(app))[name]);

test.beforeEach(async ({ app }) => {
  await app.visit();
  await app.open(COLOURS, brick());
  await app.button('Dismiss').click();
});

test('the modes show edges, faces and faults, and are remembered', async ({ app, page }) => {
  await page.keyboard.press('d');
  await app.expectPixelsOf(...YELLOWISH).toBeGreaterThan(500);
  await choose(app, 'Shaded');
  await app.expectPixelsOf(...YELLOWISH).toBe(0);
  await app.expectPixelsOf(...SHADES.green).toBeGreaterThan(50_000);
  await choose(app, 'Wireframe');
  await app.expectPixelsOf(...YELLOWISH).toBeGreaterThan(500);
  await expectOutline(app, 'area').toBeLessThan(30_000);

  await choose(app, 'Faults');
  await expectOutline(app, 'area').toBeGreaterThan(50_000);
  await app.expectPixelsOf(...SHADES.red).toBe(0);
  await app.expectPixelsOf(FREE_EDGE).toBe(0);
  const { violations } = await new AxeBuilder({ page }).include('.dock').include('.viewport').analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);

  await app.visit();
  const faulty = part((step) => {
    const faces = box(step, 10, 10, 10);
    turnOver(step, faces[5]);
    return [step.solid(faces), step.sheet(box(step, 10, 10, 10, [20, 20, 0]).slice(0, 5))];
  });
  await app.open(built('faulty.stp', faulty));
  await app.expectPixelsOf(...SHADES.red).toBeGreaterThan(5000);
  await app.expectPixelsOf([0, 40, 130], [110, 140, 255]).toBeGreaterThan(5000);
  await app.expectPixelsOf(FREE_EDGE).toBeGreaterThan(300);
});

test('keys, the cube, the up axis and perspective set the camera', async ({ app, page }) => {
  for (const [index, aspect] of [1 / 3, 1 / 3, 2 / 3, 2 / 3, 1 / 2, 1 / 2].entries()) {
    await page.keyboard.press(String(index + 1));
    await expectOutline(app, 'aspect').toBeCloseTo(aspect, 1);
  }
  await page.keyboard.press('7');
  await app.button('View from front').click();
  await expectOutline(app, 'aspect').toBeCloseTo(1 / 3, 1);
  await app.button('View from front right').click();
  await expectOutline(app, 'aspect').toBeCloseTo(Math.SQRT1_2, 1.8);
  await page.getByRole('toolbar', { name: 'View cube' }).press('ArrowRight');
  await expectOutline(app, 'aspect').toBeCloseTo(2 / 3, 1.8);

  await page.keyboard.press('d');
  await choose(app, 'Y up');
  await page.keyboard.press('1');
  await expectOutline(app, 'aspect').toBeCloseTo(1 / 2, 1);

  await test.step('in perspective the far face is smaller, and the corner under the wheel stays', async () => {
    await choose(app, 'Wireframe');
    await expectOutline(app, 'area').toBeLessThan(30_000);
    const flat = (await app.pixels(...YELLOWISH)).matching;
    await choose(app, 'Perspective');
    await app.expectPixelsOf(...YELLOWISH).toBeGreaterThan(1.3 * flat);
    await choose(app, 'Shaded');
    const { left, top, width } = await outline(app);
    expect(Math.min(left, top)).toBeGreaterThan(0);
    const position = { x: left + 1, y: top + 1 };
    await app.canvas.hover({ position });
    await page.mouse.wheel(0, -150);
    await expectOutline(app, 'width').toBeGreaterThan(1.2 * width);
    await expectOutline(app, 'left').toBeCloseTo(left, -0.7);
    await app.canvas.click({ position });
    await expect(app.selection.getByRole('heading')).toHaveText(/VERTEX_POINT/i);
  });
});

test('quality meshes anew, the slider explodes, and the picture is saved', async ({ app, page }) => {
  const step = new StepBuilder();
  const [root, disc] = [step.product('Root'), step.product('Disc', [step.solid(cylinder(step, 10, 2))])];
  for (const x of [0, 20]) step.place(root, disc, step.placement([x, 0, 0]));
  await app.open(built('discs.stp', step));
  await page.keyboard.press('5');
  await page.keyboard.press('d');
  const fullness = async () => {
    const { area, width, aspect } = await outline(app);
    return (area * aspect) / width ** 2 / (Math.PI / 4);
  };
  await choose(app, 'Finest');
  await app.expectState('idle');
  await expect.poll(fullness).toBeCloseTo(1, 1);
  const fine = await outline(app);
  await choose(app, 'Coarse');
  await expectOutline(app, 'area').not.toBe(fine.area);
  await app.expectState('idle');

  const slider = page.getByRole('slider', { name: 'Explode' });
  await expect(slider).toBeEnabled();
  await slider.press('End');
  await expectOutline(app, 'aspect').toBeCloseTo(4, 0.7);
  const exploded = await outline(app);
  await app.clickAt(0.19, 0.5);
  await app.expectPixelsOf(PALETTE.highlight).toBeGreaterThan(3000);

  const { name, buffer } = await app.save('Save picture');
  expect(name).toBe('discs.png');
  expect(buffer.toString('base64')).toBe(
    await app.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL().split(',')[1]),
  );

  await page.keyboard.press('r');
  await app.button('Whole model').waitFor();
  await app.clickAt(0.19, 0.5);
  await app.expectPixelsOf(PALETTE.mark).toBeGreaterThan(100);
  // The outline of what is measured lies on the part, and not in the gap where that was.
  await expectOutline(app, 'area').toBeLessThan(exploded.area + 800);
  await app.button('Reassemble').click();
  await app.button('Clear').click();
  await expectOutline(app, 'aspect').toBeCloseTo(2, 1);
});

test('a ghost is faint, and a click passes through it', async ({ app, page }) => {
  await app.clickAt(0.55, 0.6);
  await expect(app.selection).toBeVisible();
  await page.keyboard.press('g');
  await app.expectPixelsOf(...SHADES.green).toBe(0);
  await app.clickAt(0.55, 0.6);
  await app.expectPixelsOf([0, 35, 30], [50, 90, 70]).toBeGreaterThan(50_000);
  await expect(app.selection).toHaveCount(0);
});

test('the view comes back after a lost context, by itself or when asked', async ({ app, page }) => {
  await app.clickAt(0.55, 0.6);
  await app.expectPixelsOf(PALETTE.highlight).toBeGreaterThan(500);
  const lit = (await app.pixels(PALETTE.highlight)).matching;
  for (const isRestored of [true, false]) {
    const extension = await app.canvas.evaluateHandle((canvas: HTMLCanvasElement) =>
      canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context'),
    );
    await extension.evaluate((extension) => extension?.loseContext());
    await expect(page.getByRole('alert')).toContainText('graphics card');
    if (isRestored) await extension.evaluate((extension) => extension?.restoreContext());
    else await app.button('Restart the view').click();
    await expect(page.getByRole('alert')).toHaveCount(0);
    await app.expectPixelsOf(PALETTE.highlight).toBe(lit);
  }
});

test.describe('by touch', () => {
  test.use({ hasTouch: true });

  test('a tap picks, two fingers zoom and pan, and one orbits', async ({ app, page, context }) => {
    const devtools = await context.newCDPSession(page);
    const drag = async (from: number[], to: number[]) => {
      for (const [type, places] of [
        ['touchStart', from],
        ['touchMove', to],
        ['touchEnd', []],
      ] as const) {
        const touchPoints = places.map((x, id) => ({ x, y: 400, id }));
        await devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
      }
    };
    await page.keyboard.press('1');
    await expectOutline(app, 'aspect').toBeCloseTo(1 / 3, 1);
    await app.canvas.tap();
    await app.expectPixelsOf(PALETTE.highlight).toBeGreaterThan(500);

    const { width } = await outline(app);
    await drag([300, 700], [400, 600]);
    await expectOutline(app, 'width').toBeCloseTo(width / 2, -1);
    const { left } = await outline(app);
    await drag([400, 600], [450, 650]);
    await expectOutline(app, 'left').toBeCloseTo(left + 50, -1);
    await drag([400], [624]);
    await expectOutline(app, 'aspect').toBeCloseTo(2 / 3, 1);
  });
});
