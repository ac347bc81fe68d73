import { describe, expect, test } from 'vitest';
import { Session, isGrave } from '../../index';
import { anatomy, turnOver } from '../../testing/defects';
import { draw, open } from '../../testing/measure';
import { box, cylinder, disc, polygon, prism, revolve } from '../../testing/solids';
import { VARIANTS, part } from '../../testing/step-builder';
import { boxSides, deepCopy, polyhedron, unsewn } from '../../testing/unsewing';

const SETTINGS = { level: 2, heuristics: false };
const UNSAFE = { unsafe: true };
const BLOCK = boxSides([0, 0, 0], [10, 20, 30]);
const RED = [1, 0, 0];

/** Repairs, and reads the written file again. */
async function repaired(step, settings = {}) {
  const session = await open(step);
  const { repairs, rolledBack } = await session.repair({ ...SETTINGS, ...settings });
  const again = await Session.open('again.stp', session.modified()?.bytes ?? step.bytes());
  const faults = (await again.check(SETTINGS)).filter(isGrave).map(({ code }) => code);
  const { shapes, model } = again.fileNamed();
  const bodies = shapes.items.map((item) => shapes.body(item));
  return {
    names: repairs.map(({ name }) => name),
    guessed: repairs.some(({ guessed }) => guessed),
    refused: rolledBack.map(({ summary }) => summary),
    faults,
    kinds: bodies.map(({ kind }) => kind).sort(),
    shells: bodies.flatMap(({ shells }) => shells.map(({ faces }) => faces.length)),
    volume: (await again.review(SETTINGS)).properties.after.volume,
    count: (entity: string) => model.idsNamed(entity).length,
    session: again,
  };
}

async function expectSolids(step, settings, volume: number, solids = 1, digits = 3) {
  const result = await repaired(step, settings);
  expect(result).toMatchObject({ refused: [], faults: [], kinds: Array(solids).fill('solid') });
  expect(result.volume / volume).toBeCloseTo(1, digits);
  return result;
}

const solidOf = (polygons, faceted = false) =>
  part((step) => {
    const shell = step.item('CLOSED_SHELL', polyhedron(step, polygons, faceted));
    return step.item(faceted ? 'FACETED_BREP' : 'MANIFOLD_SOLID_BREP', shell);
  });

/** The top is in two faces, which the sides know nothing of. */
// prettier-ignore
const tee = (lift = 0) => [
  ...BLOCK.slice(0, 5),
  [[0, 0, 30], [10, 0, 30], [10, 8, 30 + lift], [0, 8, 30 + lift]],
  [[0, 8, 30 + lift], [10, 8, 30 + lift], [10, 20, 30], [0, 20, 30]],
];

describe('sewing', () => {
  test.each([false, true])('T-junctions in a solid are sewn, faceted: %s', async (faceted) => {
    expect((await expectSolids(solidOf(tee(), faceted), {}, 6000)).names).toEqual(['sew-edges']);
    expect((await repaired(solidOf(tee(0.004), faceted))).faults).toContain('topology.free-edge');
    expect((await expectSolids(solidOf(tee(0.004), faceted), UNSAFE, 6000)).names).toContain('sew-gaps');
  });

  test('a circle is cut where arcs run along it', async () => {
    const step = part((each) => {
      const arcs = [[5, 0], [0, 5], [-3, -4]].map((at) => ({ at, centre: [0, 0] })); // prettier-ignore
      const lid = prism(each, [[{ at: [3, 4], centre: [0, 0] }]], 12).at(-1);
      return each.solid([...prism(each, [arcs], 12).slice(0, -1), lid]);
    });
    await expectSolids(step, { names: ['sew-edges'] }, 300 * Math.PI);
  });

  test.each(['plain', 'far from the origin', 'in inches and degrees'])('jittered faces are sewn: %s', async (name) => {
    const step = part((each) => each.solid(unsewn(each, cylinder(each, 10, 20), 0.003)), VARIANTS[name]);
    await expectSolids(step, { ...UNSAFE, names: ['sew-gaps'] }, 2000 * Math.PI, 1, 2);
    expect((await expectSolids(step, UNSAFE, 2000 * Math.PI, 1, 6)).names).toEqual(['align-faces', 'sew-edges']);
  });

  test('jittered polygons are sewn', async () => {
    const step = part((each) => each.solid(unsewn(each, polyhedron(each, BLOCK, true), 0.003)));
    await expectSolids(step, { ...UNSAFE, names: ['sew-gaps'] }, 6000, 1, 2);
  });

  test('a seam that is written as two edges becomes one', async () => {
    const step = part((each) => each.solid(prism(each, [disc(0, 0, 5)], 12)));
    const { use, edge } = anatomy(step, step.all('ADVANCED_FACE')[0], 1);
    step.args(use)[3] = step.add('EDGE_CURVE', ...step.args(edge));
    expect((await expectSolids(step, {}, 300 * Math.PI)).count('EDGE_CURVE')).toBe(3);
  });

  test('wide cracks are sewn, but the rims of a lost chamfer are not', async () => {
    const settings = { ...UNSAFE, names: ['sew-gaps', 'sew-cracks'] };
    const cracked = await repaired(
      part((each) => each.solid(unsewn(each, box(each), 0.03))),
      settings,
    );
    expect(cracked.names).toContain('sew-cracks');
    expect(cracked.faults).not.toContain('topology.free-edge');
    const profile = polygon([0, 0], [20, 0], [20, 29.9], [19.9, 30], [0, 30]);
    const lost = part((each) => each.solid(revolve(each, profile).toSpliced(2, 1)));
    expect((await repaired(lost, settings)).names).toEqual([]);
  });
});

describe('lumps and voids', () => {
  const inwards = (polygons) => polygons.map((corners) => corners.toReversed());
  const CAVITY = inwards(boxSides([2, 2, 2], [7, 7, 7]));

  test.each([false, true])('a shell is split, faceted: %s', async (faceted) => {
    const step = solidOf(
      [...BLOCK, ...CAVITY, ...boxSides([3, 3, 3], [5, 5, 5]), ...boxSides([20, 0, 0], [21, 1, 1])],
      faceted,
    );
    step.colour(step.all(faceted ? 'FACETED_BREP' : 'MANIFOLD_SOLID_BREP')[0], RED);
    const { count } = await expectSolids(step, {}, 6000 - 125 + 8 + 1, 3);
    expect([count('ORIENTED_CLOSED_SHELL'), count('STYLED_ITEM')]).toEqual([1, 3]);
  });

  test('a hollow solid that was never sewn gets its void', async () => {
    const step = part((each) => each.solid(unsewn(each, polyhedron(each, [...BLOCK, ...CAVITY]))));
    expect((await expectSolids(step, {}, 5875)).shells).toEqual([6, 6]);
  });

  test('a void outside its solid becomes a lump, as a guess', async () => {
    const step = part((each) => {
      const [outer, other] = [box(each), box(each, 2, 2, 2, [50, 0, 0])].map((faces) =>
        each.item('CLOSED_SHELL', faces),
      );
      return each.item('BREP_WITH_VOIDS', outer, [each.item('ORIENTED_CLOSED_SHELL', '*', other, false)]);
    });
    expect((await expectSolids(step, {}, 6008, 2)).guessed).toBe(true);
  });

  test('a piece inside another is proved to be a void only if it faces inwards', async () => {
    expect((await expectSolids(solidOf([...BLOCK, ...CAVITY]), {}, 5875)).guessed).toBe(false);
    expect((await expectSolids(solidOf([...BLOCK, ...inwards(CAVITY)]), {}, 5875)).guessed).toBe(true);
  });

  test('a void that breaks through the wall is left, with the reason', async () => {
    const { faults, refused } = await repaired(solidOf([...BLOCK, ...inwards(boxSides([7, 2, 2], [12, 7, 7]))]));
    expect(faults).toContain('topology.disconnected-shell');
    expect(refused.join()).toMatch(/only partly within/);
  });

  test.each(['shared', 'faceted', 'unsewn'])('boxes that touch along an edge are parted: %s', async (form) => {
    const polygons = [...BLOCK, ...boxSides([10, 20, 0], [15, 25, 30])];
    const step =
      form === 'unsewn'
        ? part((each) => each.solid(unsewn(each, polyhedron(each, polygons))))
        : solidOf(polygons, form === 'faceted');
    expect((await expectSolids(step, {}, 6750, 2)).shells).toEqual([6, 6]);
  });
});

describe('what is too much', () => {
  test.each(['same edges', 'own edges', 'turned over', 'all unsewn'])('a duplicate face goes: %s', async (form) => {
    const step = part((each) => {
      const faces = cylinder(each, 5, 12);
      const copy = form === 'same edges' ? each.add('ADVANCED_FACE', ...each.args(faces[1])) : deepCopy(each, faces[1]);
      if (form === 'turned over') turnOver(each, copy);
      return each.solid([copy, ...(form === 'all unsewn' ? unsewn(each, faces) : faces)]);
    });
    expect((await expectSolids(step, {}, 300 * Math.PI)).shells).toEqual([3]);
  });

  test.each([1, 2])('an inner wall of %d faces goes, but only with unsafe repairs', async (number) => {
    const step = solidOf([...BLOCK, ...boxSides([10, 0, 0], [15, 20, 30]).slice(2 - number)]);
    expect((await repaired(step)).faults).toContain('topology.over-used-edge');
    expect((await expectSolids(step, UNSAFE, 9000)).shells).toEqual([10]);
  });

  test.each(['no length', 'listed twice', 'spike'])('an idle edge goes: %s', async (form) => {
    const step = part((each) => each.solid(box(each)));
    const { loop, use, edge, start } = anatomy(step, step.all('ADVANCED_FACE')[0]);
    const using = (element, forward) => step.item('ORIENTED_EDGE', '*', '*', element, forward);
    const spike = () => step.edge(start, step.vertex([3, 0, 3]), step.line([0, 0, 0], [3, 0, 3]));
    const added = {
      'no length': () => [using(step.edge(start, start, step.args(edge)[3]), true)],
      'listed twice': () => [using(edge, step.args(use)[4])],
      spike: (tip = spike()) => [using(tip, true), using(tip, false)],
    }[form]();
    step.args(loop)[1] = [...added, ...step.args(loop)[1]];
    const { names, count } = await expectSolids(step, {}, 6000);
    expect([names, count('ORIENTED_EDGE'), count('EDGE_CURVE')]).toEqual([['tidy-loops'], 24, 12]);
  });

  test('a sliver that was cut off a face goes; a tiny chamfer only by name', async () => {
    const extruded = (...corners) =>
      part((each) => each.solid(prism(each, [polygon([0, 0], ...corners, [10, 20], [0, 20])], 30)));
    expect((await expectSolids(extruded([9.999, 0], [10, 0]), UNSAFE, 6000)).shells).toEqual([6]);
    const chamfered = extruded([9.998, 0], [10, 0.002]);
    expect((await repaired(chamfered, UNSAFE)).names).toEqual([]);
    expect((await expectSolids(chamfered, { ...UNSAFE, names: ['remove-sliver-faces'] }, 6000)).shells).toEqual([6]);
  });

  test('the edges of a very small body are not tiny', async () => {
    const step = part((each) =>
      each.solid(prism(each, [polygon([0, 0], [0.1, 0], [0.1, 0.095], [0.095, 0.1], [0, 0.1])], 0.1)),
    );
    expect((await repaired(step, { ...UNSAFE, names: ['collapse-tiny-edges', 'remove-sliver-faces'] })).names).toEqual(
      [],
    );
  });
});

describe('make-solids', () => {
  test('joins surface models, and hands their colours down to the faces', async () => {
    const step = part((each) => {
      const faces = unsewn(each, cylinder(each, 5, 12));
      turnOver(each, faces[0]);
      const sheets = [...faces, ...polyhedron(each, boxSides([50, 0, 0], [60, 9, 9]).slice(0, 1))].map((face) =>
        each.sheet([face]),
      );
      each.args(sheets[0])[0] = "'tank'";
      each.colour(sheets[1], RED);
      return sheets;
    });
    expect((await repaired(step)).names).toEqual([]);
    const { session, ...result } = await repaired(step, { ...UNSAFE, names: ['make-solids'] });
    expect(result).toMatchObject({ faults: [], kinds: ['sheet', 'solid'], volume: expect.closeTo(300 * Math.PI, 3) });
    const { model } = session.fileNamed();
    const [solid, style] = ['MANIFOLD_SOLID_BREP', 'STYLED_ITEM'].map(
      (name) => model.get(model.idsNamed(name)[0]).records[0],
    );
    expect([solid.values[0], model.typeOf(style.values[2].id).names]).toEqual(['tank', ['ADVANCED_FACE']]);
    expect(result.count('STYLED_ITEM')).toBe(1);
  });

  test('gives bare surfaces their edges', async () => {
    const step = part((each) => {
      const wall = each.item('CYLINDRICAL_SURFACE', each.placement(), 5);
      const dome = each.item('SPHERICAL_SURFACE', each.placement([0, 0, 12]), 5);
      const bowl = each.item('SPHERICAL_SURFACE', each.placement(), 5);
      const trimmed = (basis, from, to) =>
        each.item('RECTANGULAR_TRIMMED_SURFACE', basis, 0, 2 * Math.PI, from, to, true, true);
      return each.item('GEOMETRIC_SET', [
        trimmed(wall, 0, 12),
        trimmed(dome, 0, Math.PI / 2),
        trimmed(bowl, -Math.PI / 2, 0),
      ]);
    });
    expect((await repaired(step)).faults).toEqual([]);
    const { session } = await expectSolids(step, UNSAFE, (300 + 500 / 3) * Math.PI);
    expect((await draw(session)).openSides).toBe(0);
  });

  test('sews wide cracks, and leaves sheets that enclose nothing', async () => {
    const loose = (keep: number) =>
      part((each) =>
        unsewn(each, box(each), 0.03)
          .slice(0, keep)
          .map((face) => each.sheet([face])),
      );
    const settings = { ...UNSAFE, names: ['make-solids'] };
    expect((await repaired(loose(6), settings)).kinds).toEqual(['solid']);
    expect((await repaired(loose(5), settings)).names).toEqual([]);
  });
});

test('a surface model whose closed shell is open may be called open; a solid may not', async () => {
  const settings = { ...UNSAFE, names: ['open-shells'] };
  const sheet = part((each) => each.item('SHELL_BASED_SURFACE_MODEL', [each.item('CLOSED_SHELL', box(each).slice(1))]));
  expect(await repaired(sheet, settings)).toMatchObject({ names: ['open-shells'], faults: [] });
  expect((await repaired(solidOf(BLOCK.slice(1)), settings)).faults).toEqual(['topology.free-edge']);
});
