import { PALETTE, configuration, sample } from '../support/files';
import { expect, test } from '../support/fixtures';

const MOST_OF_THE_VIEW = 500_000;

test('dropped colours are remembered until they are reset', async ({ app, page }) => {
  await app.visit();
  await app.drop(configuration(PALETTE));
  await app.expectPixelsOf(PALETTE.background).toBeGreaterThan(MOST_OF_THE_VIEW);
  await app.expectState('empty');
  await page.reload();
  await app.expectPixelsOf(PALETTE.background).toBeGreaterThan(MOST_OF_THE_VIEW);
  await app.button('Settings').click();
  await app.button('Reset colours').click();
  await page.reload();
  await app.expectPixelsOf(PALETTE.background).toBe(0);
});

test('a configuration is known by its schema, and leaves the open model alone', async ({ app }) => {
  await app.visit();
  await app.open(sample('assembly.stp'));
  await app.open({ ...configuration(PALETTE), name: 'my colours.txt' });
  await app.expectModelDrawn(PALETTE.background);
});

test('an unknown name is reported with its rule and line, and the other colours are set', async ({ app, page }) => {
  await app.visit();
  await app.drop(configuration({ background: PALETTE.background, backdrop: [1, 2, 3] }));
  await expect(page.getByRole('alert')).toContainText(/Line 9 · colour_specification\.wr1/i);
  await app.expectPixelsOf(PALETTE.background).toBeGreaterThan(MOST_OF_THE_VIEW);
});

test('a channel outside 0 to 1 is reported, and that colour keeps its value', async ({ app, page }) => {
  await app.visit();
  await app.drop(configuration(PALETTE));
  await app.drop(configuration({ background: [0, 510, 0] }));
  await expect(page.getByRole('alert')).toContainText(/Line 8 · colour_rgb\.wr2/i);
  await app.expectPixelsOf(PALETTE.background).toBeGreaterThan(MOST_OF_THE_VIEW);
});

test("the host's colours apply even where storage is blocked", async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Blocked', 'SecurityError');
    };
    Object.defineProperty(window, 'localStorage', { get });
  });
  await page.route('**/lv_cfg.stp', (route) => route.fulfill({ body: configuration(PALETTE).buffer }));
  await app.visit();
  await app.drop(configuration({ mark: [1, 2, 3] }));
  await expect(page.getByText('last until this page is closed')).toBeVisible();
  await app.expectPixelsOf(PALETTE.background).toBeGreaterThan(MOST_OF_THE_VIEW);
});
