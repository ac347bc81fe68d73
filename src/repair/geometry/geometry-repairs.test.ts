import { describe, expect, test } from 'vitest';
import { Session, isGrave } from '../../index';
import { anatomy } from '../../testing/defects';
import { open } from '../../testing/measure';
import { box, cylinder, polygon, prism, revolve, roundedRectangle } from '../../testing/solids';
import { clamped, splineCurve, splineSurface } from '../../testing/splines';
import { VARIANTS, idOf, part } from '../../testing/step-builder';

const { PI } = Math;
const SETTINGS = { level: 2, heuristics: false, unsafe: true };
const LOST = '#9999';

const block = (variant?) => part((step) => step.solid(box(step)), variant);
const can = (variant?) => part((step) => step.solid(cylinder(step, 5, 10)), variant);
/** Three quarters of a disc, so that the short way between the ends of its arcs is the wrong one. */
const sector = (variant?) =>
  part(
    (step) => step.solid(prism(step, [[{ at: [0, 0] }, { at: [0, 5], centre: [0, 0] }, { at: [5, 0] }]], 3)),
    variant,
  );
/** A can with a rounded rim, whose torus touches both the wall and the lid. */
const rounded = (variant?) =>
  part(
    (step) =>
      step.solid(
        revolve(step, [...polygon([0, 0], [5, 0]), { at: [5, 8], centre: [3, 8] }, ...polygon([3, 10], [0, 10])]),
      ),
    variant,
  );
const VOLUMES = { block: 6000, can: 250 * PI, sector: 56.25 * PI, rounded: 218 * PI + 2 * PI * (3 * PI + 8 / 3) };

const edgeOn = (step, curve) => step.args(step.all('EDGE_CURVE').find((edge) => step.args(edge)[3] === curve));
const circleEdge = (step, index) => edgeOn(step, step.all('CIRCLE')[index]);

/** Repairs, and proves on the written file that no error is left. */
async function mended(step, settings = {}) {
  const session = await open(step);
  const { repairs } = await session.repair({ ...SETTINGS, ...settings });
  const { bytes } = session.modified();
  const again = await Session.open('again.stp', bytes);
  const { findings } = await again.repair({ ...SETTINGS, ...settings });
  expect(findings.filter(isGrave)).toEqual([]);
  expect(again.modified()).toBeUndefined();
  const { volume } = (await again.review(SETTINGS)).properties.after;
  return { names: repairs.map(({ name }) => name), repairs, volume, text: new TextDecoder().decode(bytes) };
}

async function expectMended(step, name, volume) {
  expect(await mended(step)).toMatchObject({ names: [name], volume: expect.closeTo(volume, 3) });
}

async function expectUntouched(step, names) {
  expect((await (await open(step)).repair({ ...SETTINGS, names })).repairs).toEqual([]);
}

/** Puts the lid of a block on a spline through these x and y, with one height for each control point. */
function splineLid(step, xs, ys, heightAt) {
  const rows = xs.map((x, i) => ys.map((y, k) => [x, y, heightAt(i, k)]));
  const directions = [xs, ys].map(({ length }) => clamped(length - 1, length));
  step.args(step.all('ADVANCED_FACE').at(-1))[2] = splineSurface(step, directions, rows);
}

describe.each(['plain', 'in inches and degrees'])('edges, %s', (name) => {
  const variant = VARIANTS[name];

  test.each([
    ['shifted', (step) => step.circle([0.03, 0.02, 10.04], 5)],
    ['too wide', (step) => step.circle([0, 0, 10], 5.4)],
    ['lost', () => LOST],
    ['a point', (step) => step.point([0, 0, 0])],
  ])('a rim that is %s is rebuilt, and its vertex stays', async (_, curve) => {
    const step = can(variant);
    circleEdge(step, 1)[3] = curve(step);
    await expectMended(step, 'rebuild-edges', VOLUMES.can);
  });

  test('a lost arc goes the way round that its faces need', async () => {
    const step = sector(variant);
    circleEdge(step, 0)[3] = LOST;
    await expectMended(step, 'rebuild-edges', VOLUMES.sector);
  });

  test.each([
    ['where a fillet touches its wall', 1],
    ['that is the seam of a fillet', 3],
  ])('a lost circle %s is rebuilt', async (_, index) => {
    const step = rounded(variant);
    circleEdge(step, index)[3] = LOST;
    await expectMended(step, 'rebuild-edges', VOLUMES.rounded);
  });
});

describe('edges', () => {
  test('a spline with a stray control point becomes the line that it should be', async () => {
    const step = block();
    step.args(anatomy(step, step.all('ADVANCED_FACE')[0]).edge)[3] = splineCurve(step, clamped(2, 3), [
      [0, 0, 0],
      [5, 0.4, 0.3],
      [10, 0, 0],
    ]);
    const { names, text, volume } = await mended(step);
    expect({ names, volume }).toEqual({ names: ['rebuild-edges'], volume: expect.closeTo(VOLUMES.block, 3) });
    expect(text).not.toContain('B_SPLINE');
  });

  test('a rim that has moved together with its vertex is brought back', async () => {
    const step = part((each) => each.solid(cylinder(each, 5, 10, { seam: false })));
    const edge = circleEdge(step, 1);
    edge[3] = step.circle([0.1, 0, 10.1], 5);
    step.args(edge[1])[1] = step.point([5.1, 0, 10.1]);
    await expectMended(step, 'rebuild-edges', VOLUMES.can);
  });

  test.each([
    ['has another radius', (step, surface) => (surface[2] = 5.3)],
    ['has moved, though not at its vertices', (step, surface) => (surface[1] = step.placement([0, 0.1, 0]))],
  ])('are not dragged to a cylinder that %s', async (_, damage) => {
    const step = can();
    damage(step, step.args(step.all('CYLINDRICAL_SURFACE')[0]));
    await expectUntouched(step, ['move-vertices', 'rebuild-edges', 'refit-surfaces']);
  });

  test('a lost edge of one face could have been any curve, and stays lost', async () => {
    const step = part((each) => each.sheet(box(each).slice(0, 1)));
    step.args(anatomy(step, step.all('ADVANCED_FACE')[0]).edge)[3] = LOST;
    await expectUntouched(step, ['rebuild-lines', 'rebuild-edges']);
  });
});

describe('vertices', () => {
  test('one that is far off goes to where its curves meet', async () => {
    const step = sector();
    step.args(circleEdge(step, 0)[1])[1] = step.point([40, -50, 9]);
    await expectMended(step, 'move-vertices', VOLUMES.sector);
  });

  test.each([
    ['has lost its point', (step, edge) => (step.args(edge[1])[1] = LOST)],
    ['is not a number', (step, edge) => (step.args(step.args(edge[1])[1])[1] = ['NaN', 5, 0])],
    ['one edge has lost', (_, edge) => (edge[1] = LOST)],
    [
      'is something else',
      (step, edge) => (step.records[idOf(edge[1]) - 1] = { type: 'DIRECTION', args: ["''", [0, 0, 1]] }),
    ],
  ])('one that %s is restored', async (_, damage) => {
    const step = sector();
    damage(step, circleEdge(step, 0));
    await expectMended(step, 'restore-vertices', VOLUMES.sector);
  });

  test('one that only divides an arc is restored within it', async () => {
    const corners = [{ at: [5, 0], centre: [0, 0] }, { at: [0, 5], centre: [0, 0] }, { at: [-5, 0] }];
    const step = part((each) => each.sheet(prism(each, [corners], 3).slice(-1)));
    step.args(circleEdge(step, 2)[2])[1] = LOST;
    const session = await open(step);
    expect((await session.repair(SETTINGS)).findings.filter(isGrave)).toEqual([]);
    expect((await session.review(SETTINGS)).properties.after.area).toBeCloseTo(12.5 * PI, 3);
  });
});

describe('spline surfaces', () => {
  test('one that stops short of an edge is extended', async () => {
    const step = block();
    splineLid(step, [0, 9.95], [0, 20], () => 30);
    const { names, volume } = await mended(step, { names: ['extend-surfaces', 'rebuild-edges', 'refit-surfaces'] });
    expect({ names, volume }).toEqual({ names: ['extend-surfaces'], volume: expect.closeTo(VOLUMES.block, 3) });
  });

  test('one that lifts off a straight edge is bent back to it', async () => {
    const step = block();
    splineLid(step, [0, 5, 10], [0, 10, 20], (i, k) => (i === 0 && k === 1 ? 30.06 : 30));
    const { names, volume } = await mended(step, { names: ['rebuild-edges', 'refit-surfaces'] });
    expect(names).toEqual(['refit-surfaces']);

    expect(Math.abs(volume - VOLUMES.block)).toBeLessThan(0.05);
  });

  test('a fillet that stands clear of its two walls becomes one, since nothing else closes the gap', async () => {
    const step = part((each) => each.solid(prism(each, [roundedRectangle(20, 10, 2)], 3)));
    step.args(step.all('CYLINDRICAL_SURFACE')[0])[2] = 1.981;
    const { names, text, volume } = await mended(step, { names: ['rebuild-edges', 'refit-surfaces'] });
    expect(names).toEqual(['refit-surfaces']);
    expect(text.match(/B_SPLINE_SURFACE_WITH_KNOTS/g)).toHaveLength(1);
    expect(Math.abs(volume - 3 * (184 + 4 * PI))).toBeLessThan(0.019 * 3 * PI);
  });

  test('one that is far off is left', async () => {
    const step = block();
    splineLid(step, [0, 5, 10], [0, 10, 20], (i, k) => (i === 0 && k === 1 ? 36 : 30));
    await expectUntouched(step, ['rebuild-edges', 'refit-surfaces']);
  });
});

describe('pcurves', () => {
  /** Gives the lower rim of a can a pcurve on its wall, at this height. */
  function withPcurve(height) {
    const step = can();
    const context = step.complex({
      GEOMETRIC_REPRESENTATION_CONTEXT: ['2'],
      PARAMETRIC_REPRESENTATION_CONTEXT: [],
      REPRESENTATION_CONTEXT: ["''", "''"],
    });
    const line = step.item(
      'LINE',
      step.item('CARTESIAN_POINT', [0, height]),
      step.item('VECTOR', step.direction([1, 0]), 1),
    );
    const pcurve = step.item(
      'PCURVE',
      step.all('CYLINDRICAL_SURFACE')[0],
      step.item('DEFINITIONAL_REPRESENTATION', [line], context),
    );
    const edge = circleEdge(step, 0);
    edge[3] = step.item('SURFACE_CURVE', edge[3], [pcurve], '.PCURVE_S1.');
    return { step, holder: step.args(edge[3]) };
  }

  test('one that strays is dropped by a safe repair, which leaves the sound file', async () => {
    const { names, text } = await mended(withPcurve(0.3).step, { unsafe: false });
    expect({ names, text }).toEqual({ names: ['drop-pcurves'], text: can().text() });
    await expectUntouched(withPcurve(0).step, ['drop-pcurves']);
  });

  test('one stays if it is the curve in space that strays', async () => {
    const { step, holder } = withPcurve(0);
    holder[1] = step.circle([0, 0, 0.3], 5);
    await expectUntouched(step, ['drop-pcurves']);
    await expectMended(step, 'rebuild-edges', VOLUMES.can);
  });

  test('an edge that has only its pcurve left gets a curve in space', async () => {
    const { step, holder } = withPcurve(0);
    holder[1] = LOST;
    await expectMended(step, 'rebuild-edges', VOLUMES.can);
  });
});

test('a circle too long for any curve that could take its place stops no repair', async () => {
  const profile = polygon([0, 0], [4, 0], [4, 10], [0, 13]);
  const step = part((step) => step.solid(revolve(step, profile, { swept: true })));
  // With the wall unreadable, only the old curve says where the rim of the tip runs.
  step.args(step.all('EDGE_LOOP')[1])[1][1] = [[]];
  step.args(step.all('CIRCLE')[1])[2] = -1e15;
  const { rolledBack } = await (await open(step)).repair(SETTINGS);
  const reasons = rolledBack.map(({ summary }) => summary).join('\n');
  expect(reasons).not.toMatch(/it stopped|knots/);
  // A face over the hole would be as large.
  expect(reasons).toMatch(/the new geometry would be unusable: a control point is out of range\./);
});
