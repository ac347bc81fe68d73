import AxeBuilder from '@axe-core/playwright';
import { folder } from '../support/command-line';
import { sample } from '../support/files';
import { expect, test } from '../support/fixtures';

const assembly = sample('assembly.stp');
const script = (statements: string, declarations = '') =>
  `SCHEMA_MAP mine; GLOBAL DECLARE src INSTANCE OF SOURCE_SCHEMA automotive_design; END_GLOBAL; ${declarations}
STATEMENTS;\n${statements}\nEND_STATEMENTS; END_SCHEMA_MAP;`;
const RENAME = "src::product[1].name := 'changed';";

test('the command line writes a copy only after a whole run that changed something', () => {
  const { run, read, list } = folder({
    'a.stp': assembly.buffer,
    'faulty.xpx': script(`${RENAME} xpxPrintf('\\x1b[2J');\nsrc::product[1].name := 5;`),
    'wide.xpx': Buffer.from(`\ufeff${script("src::product[1].name := 'größer';")}`, 'utf16le'),
  });
  expect(run('run', 'faulty.xpx', 'a.stp')).toMatchObject({
    status: 2,
    stdout: '\\u001b[2J\n',
    stderr: expect.stringMatching(/^faulty.xpx:4:1: /),
  });
  const ruled = run('run', 'house-rules', 'a.stp', '--set', 'number_pattern=#', '--json');
  expect([ruled.status, JSON.parse(ruled.stdout)]).toMatchObject([
    1,
    { written: null, script: { name: 'house_rules' } },
  ]);
  expect(run('run', 'wide.xpx', 'a.stp', '--new-target', 'a.stp').stderr).toContain('never overwritten');
  expect(list()).toEqual(['a.stp', 'faulty.xpx', 'wide.xpx']);
  expect(run('run', 'wide.xpx', 'a.stp').status).toBe(0);
  expect(String(read('a-mod.stp'))).toContain('00F600DF');
  expect(read('a.stp')).toEqual(assembly.buffer);
});

test('scripts are dropped, mended, cancelled, reviewed and undone in the page', async ({ app, page }) => {
  const editor = page.getByRole('textbox', { name: 'Text of the script' });
  const output = page.getByRole('region', { name: 'Output' });
  const run = async (text: string) => {
    await editor.fill(text);
    await editor.press('Control+Enter');
  };
  await app.visit();
  const made =
    'SCHEMA s; ENTITY e; n : INTEGER; END_ENTITY; END_SCHEMA; SCHEMA_MAP m; GLOBAL DECLARE t INSTANCE OF TARGET_SCHEMA s; END_GLOBAL; STATEMENTS; LOCAL x : t::e; END_LOCAL; NEW x; x.n := 7; END_STATEMENTS; END_SCHEMA_MAP;';
  await app.drop({ name: 'made.exp', buffer: Buffer.from(made) });
  await app.button('Run').click();
  expect(String((await app.save('Download made.stp')).buffer)).toContain('#1=E(7);');

  await app.open(assembly);
  await run(script(`${RENAME}\n  src::product[1].name := 5;`));
  await expect(output.getByRole('alert')).toContainText('Line 4, column 3');
  const { violations } = await new AxeBuilder({ page }).include('.dock-bottom').analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);

  await run(
    script(`${RENAME} xpxPrintf('begun'); spin;`, 'PROCEDURE spin; REPEAT WHILE TRUE; END_REPEAT; END_PROCEDURE;'),
  );
  await expect(output).toContainText('begun');
  await app.button('Cancel script').click();
  await expect(output).toContainText('Cancelled.');
  await expect(app.button('Download assembly-mod.stp')).toHaveCount(0);

  await run(
    script("FOR EACH p IN src::product WHERE NOT (p.name LIKE 'ACME-*'); report('error', 'No prefix.', p); END_FOR;"),
  );
  await expect(app.groups('rule.script')).toHaveCount(1);
  await expect(app.verdict).toContainText('error');
  expect(String((await app.save('Save script')).buffer)).toContain('No prefix.');

  await page.getByRole('combobox', { name: 'Scripts' }).selectOption('rename-parts.xpx');
  await app.button('Run').click();
  await expect(output).toContainText('-> ACME-');
  await app.expectState('idle');
  await expect(app.groups('rule.script')).toHaveCount(0);
  expect(String((await app.save('Download assembly-mod.stp')).buffer)).toContain("'ACME-");
  await app.button('Undo script').click();
  await expect(app.groups('rule.script')).toHaveCount(1);
  await output.getByRole('link', { name: 'Take out' }).click();
  await app.expectState('idle');
  await expect(app.groups('rule.script')).toHaveCount(0);
  await app.button('Run').click();
  await output.getByRole('button', { name: 'Review' }).click();
  await expect(page.getByText('Script rename_parts').first()).toBeVisible();
});
