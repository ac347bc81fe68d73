import { expect, test } from 'vitest';
import { isGrave } from '../../check/finding';
import { Session } from '../../index';
import { draw } from '../../testing/measure';
import { VdafsBuilder, vdafsBox } from '../../testing/vdafs';

const SETTINGS = { level: 2, heuristics: false } as const;

/** Repairs a translation, and reads what is saved of it as the STEP file that it is. */
async function sewn(file: VdafsBuilder, settings = {}) {
  const session = await Session.open('part.vda', file.bytes());
  const { repairs, rolledBack } = await session.repair({ ...SETTINGS, ...settings });
  expect(rolledBack).toEqual([]);
  const { name, bytes } = session.asStep();
  const saved = await Session.open(name, bytes);
  const findings = await saved.check(SETTINGS);
  expect(findings.filter((each) => isGrave(each) || each.code === 'structure.unreferenced')).toEqual([]);
  const { shapes, model } = saved.fileNamed();
  const kinds = shapes.items.map((item) => shapes.body(item).kind).sort();
  const count = (entity: string) => model.idsNamed(entity).length;
  return { ...(await draw(saved)), session, kinds, count, names: repairs.map((each) => each.name) };
}

test('six loose faces become a solid', async () => {
  const { volume, openSides, kinds, count, names, session } = await sewn(vdafsBox());
  expect(volume).toBeCloseTo(6000, 3);
  expect({ openSides, kinds, names }).toEqual({
    openSides: 0,
    kinds: ['solid'],
    names: ['sew-edges', 'orient-faces', 'close-sheets'],
  });
  expect(['EDGE_CURVE', 'VERTEX_POINT', 'OPEN_SHELL'].map(count)).toEqual([12, 8, 0]);
  const { properties, before } = await session.review(SETTINGS);
  expect(properties.after.volume).toBeCloseTo(6000, 3);
  expect(before.map(({ code }) => code)).toContain('input.translated');
});

test('an edge is cut where it runs along several', async () => {
  const file = new VdafsBuilder();
  file.box([10, 20, 30], [0, 0, 0], [[0, 0], [0.3, 0], [0.6, 0], [1, 0], [1, 1], [0, 1], [0, 0.5]]); // prettier-ignore
  const { volume, kinds, count } = await sewn(file);
  expect(volume).toBeCloseTo(6000, 3);
  expect([kinds, count('EDGE_CURVE')]).toEqual([['solid'], 15]);
});

test('each closed shell is a solid or a void, and the rest stays a sheet', async () => {
  const file = vdafsBox();
  file.box([6, 6, 6], [2, 2, 2]);
  file.box([2, 2, 2], [4, 4, 4]);
  file.box([1, 1, 1], [50, 0, 0]);
  file.planarFace([0, 0, 40], [1, 0, 0], [0, 1, 0]);
  const { session, kinds, count } = await sewn(file);
  expect([kinds, count('BREP_WITH_VOIDS')]).toEqual([['sheet', 'solid', 'solid', 'solid'], 1]);
  expect((await session.review(SETTINGS)).properties.after.volume).toBeCloseTo(6000 - 216 + 8 + 1, 3);
});

test('sewing says what it leaves open', async () => {
  const summaryOf = async (file: VdafsBuilder) =>
    (await (await Session.open('part.vda', file.bytes())).repair(SETTINGS)).repairs[0].summary;
  const file = vdafsBox();
  expect(await summaryOf(file)).toBe('Sewed 12 pairs of coincident edges.');
  file.planarFace([0, 0, 40], [1, 0, 0], [0, 1, 0]);
  expect(await summaryOf(file)).toMatch(/That left 1 sheet open, along 4 free edges\..*sew-gaps/);
});

test('a crack wider than the uncertainty needs the unsafe repair', async () => {
  const file = new VdafsBuilder();
  file.box([10, 20, 30], [0, 0, 0], [[0.005, 0], [1, 0], [1, 1], [0.005, 1]]); // prettier-ignore
  expect((await sewn(file)).kinds).toEqual(['sheet']);
  const session = await Session.open('part.vda', file.bytes());
  const { repairs } = await session.repair({ ...SETTINGS, unsafe: true, limit: 0.1 });
  expect(repairs.map(({ name }) => name)).toEqual(expect.arrayContaining(['sew-gaps', 'close-sheets']));
});

test('the loose faces of a sound STEP file are sewn only by name', async () => {
  const { name, bytes } = (await Session.open('part.vda', vdafsBox().bytes())).asStep();
  const session = await Session.open(name, bytes);
  expect((await session.repair(SETTINGS)).repairs).toEqual([]);
  await session.repair({ ...SETTINGS, names: ['sew-edges', 'orient-faces', 'close-sheets'] });
  expect((await draw(session)).volume).toBeCloseTo(6000, 3);
});
