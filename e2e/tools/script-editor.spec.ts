import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { sample, textFile } from '../support/files';
import { expect, test } from '../support/fixtures';

const HEAD = 'SCHEMA_MAP mine; GLOBAL DECLARE src INSTANCE OF SOURCE_SCHEMA automotive_design; END_GLOBAL;';
const script = (statements: string) => `${HEAD}\nSTATEMENTS;\n${statements}\nEND_STATEMENTS; END_SCHEMA_MAP;`;
const editorOf = (page: Page) => page.getByRole('textbox', { name: 'Text of the script' });

async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).include('.dock-bottom').analyze();
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
  ).toEqual([]);
}

test('a script is coloured, completed and diagnosed as it is typed', async ({ app, page }) => {
  const [editor, output] = [editorOf(page), page.getByRole('region', { name: 'Output' })];
  const offered = page.getByRole('listbox', { name: 'Completions' }).getByRole('option', { selected: true });
  const complete = async (typed: string, choice: RegExp, key: string) => {
    await page.keyboard.type(typed);
    await expect(offered).toHaveText(choice);
    // A list that has only just opened takes no keys.
    await page.waitForTimeout(100);
    await page.keyboard.press(key);
  };
  await app.visit();
  await app.open(sample('assembly.stp'));
  await page.keyboard.press('x');
  await editor.fill(script("(* one (* two\n*) END *) xpxPrintf('it''s -- %d', 12);"));

  await test.step('each kind of word has its colour, in either theme', async () => {
    const words = ['GLOBAL', '*) END *)', "'it''s -- %d'", '12', 'xpxPrintf'];
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      const colours = [editor, ...words.map((word) => editor.getByText(word, { exact: true }))].map((each) =>
        each.evaluate((element) => getComputedStyle(element).color),
      );
      expect(new Set(await Promise.all(colours)).size).toBe(words.length + 1);
      await expectAccessible(page);
    }
  });

  await test.step('names are offered, and no key reaches the shortcuts of the page', async () => {
    await editor.fill(script(''));
    await editor.press('ArrowUp');
    await complete('FOR EACH bore IN src::cylindrical_s', /^cylindrical_surfacein this file/, 'Tab');
    await complete('; xpxpr', /^xpxPrintf\(format/, 'Enter');
    await complete("('r%g ', bor", /^borevariable/, 'Tab');
    await page.keyboard.type('.rad');
    await expect(offered).toHaveText('radiuscylindrical_surface');
    await expectAccessible(page);
    await page.keyboard.press('Tab');
    await complete('); END_FO', /^END_FORkeyword/, 'Tab');
    await complete('; SKIP', /^SKIP/, 'Enter');
    await expect(editor.locator('.cm-line')).toHaveCount(5);
    for (let k = 0; k < 5; k++) await page.keyboard.press('Backspace');
    await expect(editor).toContainText("src::cylindrical_surface; xpxPrintf('r%g ', bore.radius); END_FOR;");
    await expect(page.locator('.dock-side')).toHaveCount(0);
    await page.keyboard.press('Control+Enter');
    await expect(output).toContainText('r13 ');
    await app.expectState('idle');
  });

  await test.step('a fault is underlined and named before any run, and its link leads there', async () => {
    await editor.fill(script('FOR EACH p IN src::product; p.name := p.nome; END_FOR;'));
    await expect(output).toContainText('Line 3, column 41: There is no attribute nome. Did you mean name?');
    await expect(editor.locator('.cm-lintRange-error')).toHaveText('nome');
    await expect(editor).toHaveAttribute('aria-invalid', 'true');
    await output.getByRole('link', { name: 'Line 3, column 41' }).click();
    for (let k = 0; k < 4; k++) await page.keyboard.press('Delete');
    await page.keyboard.type('id ');
    await expect(editor).toContainText('p.name := p.id ;');
    await expect(editor).toHaveAttribute('aria-invalid', 'false');
    await expect(output).not.toContainText('nome');
  });

  await test.step('Tab leaves the editor either way', async () => {
    await page.keyboard.press('Tab');
    await expect(output).toBeFocused();
    await page.keyboard.press('Shift+Tab');
    await expect(editor).toBeFocused();
    await page.keyboard.press('Shift+Tab');
    await expect(page.getByRole('checkbox', { name: 'Fill a new target' })).toBeFocused();
  });
});

test('the editor loads with its tool, and each draft keeps its own text', async ({ app, page, context }) => {
  const editor = editorOf(page);
  // They are fetched only when asked about, so that no request outlasts the test.
  const scripts = new Set<string>();
  page.on('response', (response) => /\/assets\/.*\.js$/.test(response.url()) && scripts.add(response.url()));
  const fetchText = async (url: string) => (await context.request.get(url)).text();
  const isLoaded = async () =>
    (await Promise.all([...scripts].map(fetchText))).some((text) => text.includes('cm-scroller'));
  await app.visit();
  await app.expectState('empty');
  expect(await isLoaded()).toBe(false);
  await page.keyboard.press('x');
  await editor.fill(script('-- first'));
  expect(await isLoaded()).toBe(true);
  expect(await fetchText(`${app.site}third-party-licences.txt`)).toMatch(/==== @codemirror\/view \S+ \(MIT\)/);

  await app.drop(textFile('second.xpx', script('-- second')));
  await expect(editor).toContainText('-- second');
  await editor.press('Control+z');
  await expect(editor).toContainText('-- second');
  await page.reload();
  await app.button('Script').click();
  await expect(editor).toContainText('-- second');
  await page.getByRole('combobox', { name: 'Scripts' }).selectOption({ index: 5 });
  await expect(editor).toContainText('-- first');
});
