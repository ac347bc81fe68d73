import { PALETTE, configuration, sample } from '../support/files';
import { expect, test } from '../support/fixtures';

test('the first file input takes a file, and the performance marks follow it', async ({ app, page }) => {
  await app.visit();
  const input = page.locator('input[type="file"]').first();
  await input.setInputFiles({ ...sample('assembly.stp'), mimeType: 'application/octet-stream' });
  await app.expectState('idle');
  const marks = () => page.evaluate(() => performance.getEntriesByType('mark').map(({ name }) => name));
  await expect.poll(marks).toHaveLength(4);
  expect((await marks()).filter((name) => name !== 'steplens:idle')).toEqual([
    'steplens:open',
    'steplens:first-geometry',
    'steplens:geometry',
  ]);
  expect((await marks()).indexOf('steplens:idle')).toBeGreaterThan(0);
});

test('the address can name files and a level', async ({ app, page }) => {
  await page.route('**/files/0/*', (route) => route.fulfill({ body: sample('damaged.stp').buffer }));
  await page.route('**/files/1/*', (route) => route.fulfill({ body: configuration(PALETTE).buffer }));
  const model = encodeURIComponent(`files/0/${encodeURIComponent('part #1.stp')}`);
  await app.visit(`?open=${model}&open=files/1/lv_cfg.stp&level=3`);
  await app.expectState('idle');
  await expect(page).toHaveTitle(/^part #1\.stp/);
  await expect(app.verdict).toContainText('at level 3');
  await app.expectModelDrawn(PALETTE.background);
});

test('the address cannot name a file outside the site', async ({ app, page }) => {
  await app.visit('?open=../outside.stp&open=missing.stp');
  await expect(page.getByText('Only files served beside the page')).toBeVisible();
  await expect(page.getByText('The server answered 404')).toBeVisible();
  await app.expectState('empty');
});
