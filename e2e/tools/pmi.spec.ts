import AxeBuilder from '@axe-core/playwright';
import { annotatedBrick } from '../../src/testing/pmi';
import { PALETTE, built, configuration, gappedBrick } from '../support/files';
import { expect, test } from '../support/fixtures';

const [RED, GREEN, YELLOW] = [
  [[255, 76, 76], [255, 77, 77]],
  [[0, 255, 0], [0, 255, 0]],
  [[100, 100, 0], [255, 255, 50]],
]; // prettier-ignore

test('annotations are drawn, listed, highlighted and shown by saved view', async ({ app, page }) => {
  const pane = page.getByRole('region', { name: 'PMI' });
  const rows = (name: string) => pane.getByRole('list', { name }).locator('.pmi-entry');
  const pixels = ([low, high]: number[][]) => app.expectPixelsOf(low, high);
  const { step, pmi } = annotatedBrick();
  pmi.callout('lost', 'ANNOTATION_CURVE_OCCURRENCE', '#99999', [1, 1, 1]);
  await app.visit();
  await app.drop(configuration(PALETTE));
  await app.open(built('brick.stp', step));
  await pixels(RED).toBe(0);

  await page.keyboard.press('p');
  await expect(rows('Dimensions')).toHaveText([/^30 ±0.1 Linear distance · mm/]);
  await expect(rows('Geometric tolerances')).toHaveAccessibleName(/^⌖ ⌀0.05 Ⓜ A Position/);
  await expect(rows('Datums')).toHaveText([/^A/]);
  await expect(rows('Other annotations')).toHaveText([/^Deburr/]);
  await expect(pane).toContainText('1 could not be read');
  await pixels(RED).toBeGreaterThan(3000);
  await pixels(GREEN).toBeGreaterThan(3000);
  await pixels(YELLOW).toBeGreaterThan(30);

  await rows('Dimensions').press('Enter');
  await expect(app.selection).toContainText('DIMENSIONAL_LOCATION');
  await pixels(RED).toBe(0);
  await app.expectPixelsOf(PALETTE.highlight).toBeGreaterThan(12_000);
  expect((await new AxeBuilder({ page }).include('.dock').analyze()).violations).toEqual([]);
  await page.keyboard.press('Escape');
  await expect(rows('Dimensions')).toHaveAttribute('aria-pressed', 'false');

  await pane.getByLabel('Saved view').selectOption('Front (1)');
  await expect(rows('Geometric tolerances')).toHaveCount(0);
  await pixels(GREEN).toBe(0);
  // Seen square on, its 10 mm are a third of the brick's height, which fills the view.
  const height = (await app.canvas.boundingBox())?.height ?? 0;
  await pixels(RED).toBeGreaterThan((0.27 * height) ** 2);
  await pane.getByLabel('Draw annotations').uncheck();
  await pixels(RED).toBe(0);

  await app.open(gappedBrick(0));
  await expect(pane).toContainText('This file has no dimensions');
});
