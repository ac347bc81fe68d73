import AxeBuilder from '@axe-core/playwright';
import type { Locator } from '@playwright/test';
import { sample } from '../support/files';
import { expect, test } from '../support/fixtures';

test.describe('after one visit', () => {
  test.use({ serviceWorkers: 'allow' });

  test('the help, a tool and a finding lead into the manual with no connection', async ({ app, page, context }) => {
    await app.visit();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await context.setOffline(true);
    const follow = async (link: Locator) => (await Promise.all([context.waitForEvent('page'), link.click()]))[0];

    await app.button('Help').click();
    for (const link of await page.getByRole('navigation', { name: 'Manual' }).getByRole('link').all()) {
      const manual = await follow(link);
      await expect(manual).toHaveTitle(/Steplens manual/);
      await manual.close();
    }
    await page.keyboard.press('Escape');

    await app.open(sample('damaged.stp'));
    await app.findings.first().click();
    const findings = await follow(app.selection.getByRole('link', { name: 'topology.misordered-loop' }));
    await expect(findings.getByRole('row', { name: 'Loop out of order' })).toBeInViewport();
    await findings.close();

    await app.button('Measure').click();
    const manual = await follow(page.getByRole('link', { name: 'Help on Measure' }));
    await expect(manual.getByRole('heading', { level: 1 })).toHaveText('Measure a model');
    await expect(manual.getByRole('main').getByRole('img')).toHaveJSProperty('naturalWidth', 1280);
    await expect(manual.getByRole('banner')).toHaveCSS('position', 'sticky');
    await manual.goto(`${app.site}manual/`);
    await expect(manual).toHaveTitle('Steplens manual');
  });
});

test.describe('on a phone, without scripts', () => {
  test.use({ viewport: { width: 360, height: 640 }, javaScriptEnabled: false });

  test('the contents of the manual open, and its pages fit the screen', async ({ page, site }) => {
    await page.goto(`${site}manual/index.html`);
    const contents = page.getByRole('navigation', { name: 'Contents' });
    await expect(contents).toBeHidden();
    await page.getByRole('button', { name: 'Contents' }).click();
    await contents.getByRole('link', { name: 'Check a file' }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Check a file');
    await expect(page.locator('html')).toHaveJSProperty('scrollWidth', 360);
  });
});

test('the manual is accessible, light and dark', async ({ app, page }) => {
  await page.goto(`${app.site}manual/use/getting-started.html`);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  }
});
