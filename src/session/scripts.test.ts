import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SCRIPTS, Session, forgetHouseRules, runScript } from '../index';
import { POINTS, openInstances, scriptOf } from '../testing/scripts';

const settings = { level: 0, heuristics: false } as const;
const assembly = () => Session.open('assembly.stp', readFileSync('public/samples/assembly.stp'));

test('the findings of a house rule join the checks, and follow edits', async () => {
  const session = await openInstances(POINTS);
  const rule = scriptOf(
    "FOR EACH p IN src::point WHERE p.name < 'c'; report('error', p.name, [p, #4], 'names'); END_FOR;",
  );
  const messages = async () => (await session.check(settings)).filter(({ rule }) => rule).map(({ message }) => message);
  await runScript(session, rule);
  const { findings, record } = await runScript(session, rule);
  expect([findings[0], record]).toEqual([
    { code: 'rule.script', severity: 'error', message: 'a', instances: [1, 4], rule: 'test.names', line: 4 },
    undefined,
  ]);
  expect(await messages()).toEqual(['a', 'b']);
  await session.edit('Rename', (editor) => editor.set(1, 'name', 'z'));
  expect(await messages()).toEqual(['b']);
  expect((await session.review(settings)).before.filter(({ rule }) => rule)).toHaveLength(2);
  await session.edit('Delete', (editor) => editor.delete(4));
  expect(await messages()).toEqual(['The script test stopped at its line 2: There is no instance #4.']);
  forgetHouseRules(session);
  expect(await messages()).toEqual([]);
});

test('sizes follow edits of the geometry', async () => {
  const measure = "xpxPrintf('%g ', length(e));";
  const { output } = await runScript(
    await assembly(),
    scriptOf(`LOCAL e : GENERIC := QUERY(x <* src::edge_curve | x.edge_geometry IS src::circle)[1]; END_LOCAL;
      ${measure} e.edge_geometry.radius := 2 * e.edge_geometry.radius; ${measure}
      xpxPrintf('%g %g', volume(src::manifold_solid_brep[1]), area(src::face[1]));`),
  );
  const [before, after, ...others] = output.split(' ').map(Number);
  expect(after / before).toBeCloseTo(2, 3);
  expect(Math.min(...others)).toBeGreaterThan(0);
});

test('the scripts that come with Steplens do their work, and leave a sound file', async () => {
  const session = await assembly();
  const level = { level: 2, heuristics: false } as const;
  const before = await session.check(level);
  expect((await runScript(session, SCRIPTS['rename-parts'])).output).toMatch(/ -> ACME-/);
  expect((await runScript(session, SCRIPTS['rename-parts'])).record).toBeUndefined();
  expect((await runScript(session, SCRIPTS.recolour)).output).toMatch(/^Faces coloured: [1-9]/);
  expect(new TextDecoder().decode(session.modified()?.bytes).split("COLOUR_RGB('',0.9,0.1,0.1)")).toHaveLength(2);
  expect((await session.check(level)).map(({ code }) => code)).toEqual(before.map(({ code }) => code));
  expect((await runScript(session, SCRIPTS['house-rules'])).findings).toEqual([]);
  const constants = { number_pattern: '####', smallest_diameter: 100 };
  const { findings } = await runScript(session, SCRIPTS['house-rules'], { constants });
  expect(new Set(findings.map(({ rule }) => rule))).toEqual(new Set(['house_rules.number', 'house_rules.diameter']));
  await expect(runScript(session, SCRIPTS.recolour, { constants })).rejects.toThrow('no constant number_pattern');
});
