import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { validateBytes } from 'gltf-validator';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { HOSTILE_NAME, rig } from '../../src/testing/assemblies';
import { built } from '../support/files';
import { expect, test } from '../support/fixtures';

const fromRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** three's 3MF loader needs a browser's XML parser. */
async function load3mf(page: Page, site: string, file: Buffer) {
  const imports = { three: './three/build/three.module.js' };
  await page.route(`${site}loader`, (route) =>
    route.fulfill({
      contentType: 'text/html',
      body: `<script type="importmap">${JSON.stringify({ imports })}</script>`,
    }),
  );
  await page.route(`${site}three/**`, (route) =>
    route.fulfill({ path: fromRoot(`node_modules/${route.request().url().slice(site.length)}`) }),
  );
  await page.goto(`${site}loader`);
  return page.evaluate(
    async ([bytes, ...modules]) => {
      const [{ Box3 }, { ThreeMFLoader }] = await Promise.all(modules.map((path) => import(path)));
      const group = new ThreeMFLoader().parse(Uint8Array.from(bytes).buffer);
      const { min, max } = new Box3().setFromObject(group, true);
      const [names, colours] = [new Set(), new Set()];
      group.traverse(({ name, material }) => names.add(name) && material && colours.add(material.color.getHexString()));
      return { bounds: [...min, ...max], names: [...names], colours: [...colours].sort() };
    },
    [[...file], 'three', `${site}three/examples/jsm/loaders/3MFLoader.js`] as const,
  );
}

test.use({ serviceWorkers: 'block' });

test('the page and the command line write the same four files, and 3MF loads back', async ({ app, page }, info) => {
  const input = built('rig.stp', rig());
  writeFileSync(info.outputPath(input.name), input.buffer);
  await app.visit();
  await app.open(input);
  await page.keyboard.press('e');
  // Both presses come in one task, so the export cannot end between them. Its file would be the next one saved.
  await page.getByRole('radio', { name: 'STL' }).check();
  const caption = await app.button('Save STL').evaluate(async (button: HTMLElement) => {
    button.click();
    await Promise.resolve();
    const { textContent } = button;
    button.click();
    return textContent;
  });
  expect(caption).toContain('Cancel export');
  const saved: Record<string, Buffer> = {};
  for (const format of ['GLB', 'OBJ', '3MF', 'STL']) {
    await page.getByRole('radio', { name: format }).check();
    const { name, buffer } = await app.save(`Save ${format}`);
    expect(name).toBe(`rig.${format.toLowerCase()}`);
    const call = [fromRoot('build/steplens.js'), input.name, '--export', name];
    execFileSync(process.execPath, call, { cwd: info.outputPath() });
    expect(readFileSync(info.outputPath(name)).equals(buffer), format).toBe(true);
    saved[format] = buffer;
  }
  expect((await validateBytes(new Uint8Array(saved.GLB))).issues.numErrors).toBe(0);
  const picture = await app.save('Save PNG');
  const width = await app.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.width);
  expect([picture.name, picture.buffer.toString('latin1', 1, 4), picture.buffer.readUInt32BE(16)]).toEqual([
    'rig.png',
    'PNG',
    width,
  ]);
  const { violations } = await new AxeBuilder({ page }).include('.dock').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);

  await app.button('Assembly').click();
  await page.getByRole('treeitem', { name: /^=1/ }).click();
  await app.button('Isolate').click();
  await app.button('Export').click();
  await page.getByRole('checkbox', { name: 'Only the bodies that are shown' }).check();
  expect((await app.save('Save STL')).buffer.readUInt32LE(80)).toBe(12);

  expect(await load3mf(page, app.site, saved['3MF'])).toEqual({
    bounds: [0, -12, 0, 60, 40, 20].map((value) => expect.closeTo(value, 3)),
    names: expect.arrayContaining(['pair', 'brick', HOSTILE_NAME.replace('\n', ' ')]),
    colours: ['000080', '00ff00', 'ff0000'],
  });
});
