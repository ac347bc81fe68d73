import AxeBuilder from '@axe-core/playwright';
import { sample } from '../support/files';
import { expect, test } from '../support/fixtures';

test('the inspector leads from the file to an instance, its neighbours and its definition', async ({ app, page }) => {
  const pane = page.getByRole('region', { name: 'Inspect', exact: true });
  const section = (name: string) => pane.getByRole('region', { name, exact: true });
  const damaged = sample('damaged.stp');
  const edges = String(damaged.buffer).split('=ORIENTED_EDGE').length - 1;
  await app.visit();
  await app.open(damaged);
  await page.keyboard.press('i');
  await expect(section('Units')).toContainText('millimetre');
  await expect(section('Header')).toContainText('originating_system');
  await expect(section('File')).toContainText('Exporter');

  await pane.getByRole('button', { name: `oriented_edge ${edges}` }).click();
  await expect(section('Entities').getByRole('link')).toHaveCount(Math.min(edges, 100));
  await section('Entities').getByRole('link').first().click();
  await expect(section('Attributes').getByRole('term')).toHaveText(['name', 'edge_element', 'orientation']);
  await expect(section('Derived')).toContainText(/edge_start#\d+ vertex_point/);
  await expect(section('Uses')).toContainText('edge_curve');
  await expect(section('Definition')).toContainText('ENTITY oriented_edge');
  expect((await new AxeBuilder({ page }).include('.dock').analyze()).violations).toEqual([]);
  await section('Used by').getByRole('link').click();
  await expect(app.selection).toContainText('EDGE_LOOP');
  await pane.getByRole('button', { name: 'Back' }).click();
  await expect(app.selection).toContainText('ORIENTED_EDGE');
  await pane.getByRole('link', { name: 'Show in the schema' }).first().click();
  await expect(page.locator('.text-row[aria-current]').first()).toContainText('ENTITY oriented_edge');

  await pane.getByRole('button', { name: 'Whole file' }).click();
  await pane.getByRole('button', { name: 'closed_shell 1' }).click();
  await section('Entities').getByRole('link').click();
  await expect(section('Attributes').getByRole('link')).toHaveCount(10);
  await section('Attributes').getByRole('button', { name: 'Show more' }).click();
  await expect(section('Attributes').getByRole('link')).toHaveCount(
    String(damaged.buffer).split('=ADVANCED_FACE').length - 1,
  );

  await app.findings.first().click();
  await expect(section('Its findings').getByRole('link').first()).toBeVisible();
});
