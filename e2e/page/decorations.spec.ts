import { cylinder } from '../../src/testing/solids';
import { StepBuilder } from '../../src/testing/step-builder';
import { PALETTE, built, configuration } from '../support/files';
import { expect, test } from '../support/fixtures';

const COLOURS = { ...PALETTE, decorate: [0, 255, 255], isoline: [255, 255, 0] };

test('base geometry, bare geometry and isolines show in their colours', async ({ app, page }) => {
  const step = new StepBuilder();
  // No body uses it, so nothing else is lit with it.
  const placement = step.placement([0, 0, 22]);
  step.product('pin', [step.solid(cylinder(step, 10, 20))]);
  await app.visit();
  await app.drop(configuration(COLOURS));
  await app.open(built('pin.stp', step));

  await app.clickAt(0.45, 0.6);
  await app.expectPixelsOf(COLOURS.highlight).toBeGreaterThan(5000);
  await app.expectPixelsOf(COLOURS.decorate).toBe(0);
  await page.keyboard.press('b');
  await app.expectPixelsOf(COLOURS.decorate).toBeGreaterThan(100);
  await app.selection.getByLabel('Base geometry').uncheck();
  await app.expectPixelsOf(COLOURS.decorate).toBe(0);

  await page.locator('[data-tool="text"]').click();
  await page.getByRole('radio', { name: 'STEP file' }).check();
  await page.getByRole('textbox', { name: 'Go to' }).fill(placement);
  await page.keyboard.press('Enter');
  await expect(page.locator('.captions span')).toHaveText(['z', 'x', 'y']);
  await app.expectPixelsOf(COLOURS.highlight).toBeGreaterThan(100);
  await app.expectPixelsOf(COLOURS.highlight).toBeLessThan(3000);

  // Hairlines are blended with the background.
  const isolines = () => app.expectPixelsOf([100, 100, 0], [255, 255, 50]);
  await isolines().toBe(0);
  await page.locator('[data-tool="display"]').click();
  await page.getByRole('radio', { name: 'Wireframe' }).check();
  await isolines().toBeGreaterThan(2000);
  await page.getByRole('radio', { name: 'Shaded', exact: true }).check();
  await isolines().toBe(0);
});
