import AxeBuilder from '@axe-core/playwright';
import { vdafsBox } from '../../src/testing/vdafs';
import { folder } from '../support/command-line';
import { textFile } from '../support/files';
import { expect, test } from '../support/fixtures';

const BOX = vdafsBox().text();
const BROKEN = BOX.replace('TEST = END', 'P = POINT / 1, 2,\n  three\nTEST = END');
const BAD_LINE = BROKEN.split('\n').indexOf('  three') + 1;

test('a VDA-FS file is shown beside its translation, sewn and saved', async ({ app, page }) => {
  const save = async () => String((await app.save('Download box-mod.stp')).buffer);
  const source = page.getByRole('group', { name: 'Text of the VDA-FS file' });
  const step = page.getByRole('group', { name: 'Text of the STEP translation' });
  await page.setViewportSize({ width: 1600, height: 800 });
  await app.visit();
  await app.open(textFile('box.txt', BROKEN), textFile('notes.md', 'A box.'));
  await expect(page.getByRole('contentinfo')).toContainText('Translated from VDA-FS 2.0');
  expect(await save()).toContain('SHELL_BASED_SURFACE_MODEL');

  await app.findings.first().click();
  await app.selection.getByRole('link', { name: String(BAD_LINE), exact: true }).click();
  await expect(source.locator('[aria-current]')).toContainText('three');

  await app.button('Clear the highlight').click();
  await app.clickAt(0.51, 0.6);
  const [, name] = /FACE (\w+), line \d+/.exec(await app.selection.getByText(/^FACE \w+, line/).innerText()) ?? [];
  await expect(source.locator('[aria-current]').first()).toContainText(`${name} = FACE`);
  await expect(step.locator('[aria-current]').first()).toContainText(`ADVANCED_FACE('${name}'`);
  await source.locator('.text-row', { hasText: '= CURVE' }).first().getByRole('link').click();
  await expect(step.locator('[aria-current]').first()).toContainText('=EDGE_CURVE');
  await expect(source.locator('[aria-current]').first()).toContainText('= CURVE');
  expect((await new AxeBuilder({ page }).include('.dock').analyze()).violations).toEqual([]);

  await app.button('Repair').click();
  await expect(page.getByRole('region', { name: 'Changes' })).toContainText('Made 1 closed sheet solid');
  expect(await save()).toContain('MANIFOLD_SOLID_BREP');
});

test('the command line reports source lines, and saves STEP', () => {
  const { run, read } = folder({ 'box.vda': BOX, 'broken.vda': BROKEN, 'dot.vda': 'P = POINT / 1, 2, 3' });
  const { status, stdout } = run('box.vda', 'broken.vda', 'dot.vda', '-u2', '--repair', '--json', '--threads', '1');
  const [box, broken, dot] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(status).toBe(1);
  expect(box).toMatchObject({ translatedFrom: 'VDA-FS 2.0', written: 'box-mod.stp' });
  expect(dot).toMatchObject({ repairs: [], written: 'dot-mod.stp' });
  expect(broken.findings[0]).toMatchObject({ code: 'input.malformed-record', line: BAD_LINE });
  expect(String(read('broken.vda.lvlog'))).toContain(`line ${BAD_LINE}: POINT P:`);
  expect(String(read('box-mod.stp'))).toContain('MANIFOLD_SOLID_BREP');

  expect(run('box.vda', '--export', 'plain.stp').stdout).toContain('translated from VDA-FS 2.0');
  expect(String(read('plain.stp'))).toContain('SHELL_BASED_SURFACE_MODEL');
  expect(run('query', 'box.vda', '--from', 'advanced_face', '--count').stdout).toMatch(/\b6\b/);
});
