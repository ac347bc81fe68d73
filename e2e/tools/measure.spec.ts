import { hole, polygon, prism } from '../../src/testing/solids';
import { part } from '../../src/testing/step-builder';
import { built } from '../support/files';
import { expect, test } from '../support/fixtures';

/** One inch by two, by half an inch thick, with a hole of 10 mm through its middle. */
const plate = part((step) =>
  step.solid(prism(step, [polygon([0, 0], [50.8, 0], [50.8, 25.4], [0, 25.4]), hole(25.4, 12.7, 5)], 12.7)),
);

test('faces, what lies between them and the whole are measured, in millimetres or inches', async ({ app, page }) => {
  const reading = (section: string | RegExp, label: string) =>
    page.getByRole('region', { name: section }).locator(`dt:text-is("${label}") + dd`);
  await app.visit();
  await app.open(built('plate.stp', plate));
  await page.keyboard.press('r');
  await app.button('Whole model').click();
  await expect(reading('All that is shown', 'Size')).toHaveText('50.8 × 25.4 × 12.7 mm');
  await expect(reading('All that is shown', 'Volume')).toHaveText(/^15389\.6\d* mm³/);
  await expect(reading('All that is shown', 'Centroid')).toHaveText('25.4, 12.7, 6.35 mm');

  await app.clickAt(0.36, 0.36);
  await expect(reading(/^Face #\d+, plane/, 'Area')).toHaveText('1211.78 mm²');
  await expect(app.selection).toHaveCount(0);
  await app.clickAt(0.48, 0.42);
  await expect(reading(/^Face #\d+, cylinder/, 'Diameter')).toHaveText('10 mm');
  await expect(reading('Between them', 'Angle')).toHaveText('90°');

  await app.clickAt(0.3, 0.53);
  await expect(page.getByRole('region', { name: 'Between them' })).toHaveCount(0);
  await app.clickAt(0.48, 0.42);
  await expect(reading('Between them', 'Distance')).toHaveText('7.7 mm');
  await page.getByRole('radio', { name: 'inch' }).check();
  await expect(reading('Between them', 'Axis to plane')).toHaveText('0.5 in');
  await expect(reading('All that is shown', 'Size')).toHaveText('2 × 1 × 0.5 in');

  await page.getByRole('radio', { name: 'Points' }).check();
  await app.clickAt(0.36, 0.36);
  await expect(reading(/^Point on face/, 'Position')).toHaveText(/, 0\.5 in$/);
  await app.button('Close Measure').click();
  await app.clickAt(0.5, 0.65);
  await expect(app.selection).toContainText('ADVANCED_FACE');
});
