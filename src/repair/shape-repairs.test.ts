import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Session, isGrave } from '../index';
import { DEFECTS, anatomy, turnOver } from '../testing/defects';
import { draw, open } from '../testing/measure';
import { box, cylinder, hole, polygon, prism } from '../testing/solids';
import { StepBuilder, VARIANTS, idOf, part } from '../testing/step-builder';

const SETTINGS = { level: 2, heuristics: false };
const UNSAFE = { unsafe: true };
const PLATE_VOLUME = 3 * (92 - 4 * Math.PI);

const plateFaces = (step) => prism(step, [polygon([0, 0], [9, 0], [12, 4], [9, 8], [0, 8], [-2, 4]), hole(4, 4, 2)], 3);
const plate = (variant?) => part((step) => step.solid(plateFaces(step)), variant);
const block = (variant?) => part((step) => step.solid(box(step)), variant);
const face = (step, index = 0) => step.all('ADVANCED_FACE').at(index);
const shellOf = (step) => step.args(step.all('CLOSED_SHELL')[0]);
const copy = (step, ref) => step.add(step.records[idOf(ref) - 1].type, ...step.args(ref));

function leaveOut(step, lost) {
  shellOf(step)[1] = shellOf(step)[1].filter((each) => each !== lost);
}

/** As if it had never been written. */
function lose(step, lost) {
  leaveOut(step, lost);
  step.records[idOf(lost) - 1] = { type: 'APPLICATION_CONTEXT', args: ["''"] };
}

function splitEdge(step, owner, index = 0) {
  const { use, edge } = anatomy(step, owner, index);
  return (step.args(use)[3] = copy(step, edge));
}

function shiftVertex(step, vertex, shift) {
  const coordinates = step.args(step.args(vertex)[1])[1].map((x, k) => x + step.length(shift[k]));
  step.args(vertex)[1] = step.item('CARTESIAN_POINT', coordinates);
}

/** Gives a face edges and vertices of its own, on the same curves and with the vertices shifted. */
function detach(step, owner, shift = [0, 0, 0]) {
  const twins = new Map();
  for (const use of step.args(owner)[1].flatMap((bound) => step.args(step.args(bound)[1])[1])) {
    const edge = (step.args(use)[3] = copy(step, step.args(use)[3]));
    for (const end of [1, 2]) {
      const vertex = step.args(edge)[end];
      if (!twins.has(vertex)) shiftVertex(step, twins.set(vertex, copy(step, vertex)).get(vertex), shift);
      step.args(edge)[end] = twins.get(vertex);
    }
  }
}

/** Repairs, and proves on the written file that no error is left and that a second repair changes nothing. */
async function mended(step, settings = {}) {
  const session = await open(step);
  const { repairs, rolledBack } = await session.repair({ ...SETTINGS, ...settings });
  expect(rolledBack).toEqual([]);
  const { bytes } = session.modified();
  const again = await Session.open('again.stp', bytes);
  const { findings } = await again.repair({ ...SETTINGS, ...settings });
  expect(findings.filter(isGrave)).toEqual([]);
  expect(again.modified()).toBeUndefined();
  const { volume } = (await again.review(SETTINGS)).properties.after;
  return { names: repairs.map(({ name }) => name), repairs, text: new TextDecoder().decode(bytes), volume, findings };
}

async function expectUntouched(step, settings = {}) {
  const session = await open(step);
  expect((await session.repair({ ...SETTINGS, ...settings })).repairs).toEqual([]);
  expect(session.modified()).toBeUndefined();
}

describe('safe repairs', () => {
  test('a split edge is sewn, back to the very bytes of the sound file', async () => {
    const step = plate();
    splitEdge(step, face(step));
    expect(await mended(step)).toMatchObject({ names: ['sew-edges'], text: plate().text() });
  });

  test('a face with edges of its own is sewn in, even where one runs the other way', async () => {
    const step = plate();
    detach(step, face(step, -1));
    for (const bound of step.args(face(step, -1))[1]) {
      const use = step.args(step.args(step.args(bound)[1])[1][0]);
      const edge = step.args(use[3]);
      [edge[1], edge[2], edge[4], use[4]] = [edge[2], edge[1], !edge[4], !use[4]];
    }
    expect(await mended(step)).toMatchObject({ names: ['sew-edges'], volume: expect.closeTo(PLATE_VOLUME, 3) });
  });

  test('edges that share only their ends are not sewn', async () => {
    const step = block();
    const edge = step.args(splitEdge(step, face(step, -2)));
    const [from, to] = [1, 2].map((end) => step.args(edge[end])[1]);
    edge[3] = step.item('POLYLINE', [from, step.point([5, 10, 0]), to]);
    await expectUntouched(step, { names: ['sew-edges'] });
  });

  test('faces that were left out are restored, and one that fills nothing is not', async () => {
    const step = plate();
    for (const index of [0, 1]) leaveOut(step, face(step, index));
    box(step, 1, 1, 1, [50, 0, 0]);
    const { repairs } = await mended(step);
    expect(repairs).toMatchObject([{ name: 'restore-faces', summary: expect.stringContaining('2 faces') }]);
  });

  test('the mark of the outer bound is taken from a hole, and left where it is right', async () => {
    const marking = (index) => {
      const step = plate();
      step.records[idOf(step.args(face(step, -1))[1][index]) - 1].type = 'FACE_OUTER_BOUND';
      return step;
    };
    expect(await mended(marking(1))).toMatchObject({ names: ['fix-outer-bounds'], text: marking(0).text() });
    await expectUntouched(marking(0), { names: ['fix-outer-bounds'] });
  });

  test.each([false, true])('a closed sheet becomes a solid (inside out: %s)', async (insideOut) => {
    const step = new StepBuilder();
    const faces = box(step).map((each) => (insideOut ? turnOver(step, each) : each));
    step.product('part', [step.sheet(faces)], 'MANIFOLD_SURFACE_SHAPE_REPRESENTATION');
    await expectUntouched(step);
    const { names, volume, text } = await mended(step, { names: ['close-sheets'] });
    expect(names).toEqual(['close-sheets']);
    expect(volume).toBeCloseTo(6000, 6);
    expect(text).toContain('ADVANCED_BREP_SHAPE_REPRESENTATION');
  });

  test('an open sheet stays a sheet', () =>
    expectUntouched(
      part((step) => step.sheet(box(step).slice(1))),
      { names: ['close-sheets'] },
    ));

  test.each([true, false])('a solid with no product gets one (in a representation: %s)', async (held) => {
    const step = new StepBuilder();
    const [solid, context] = [step.solid(box(step)), step.context()];
    if (held) step.item('ADVANCED_BREP_SHAPE_REPRESENTATION', [solid], context);
    expect(await mended(step)).toMatchObject({ names: ['add-product'], findings: [], volume: expect.closeTo(6000, 6) });
  });

  const assembly = (faults) => {
    const step = new StepBuilder();
    step.place(
      step.product('assembly'),
      step.product('part', [step.solid(box(step))]),
      step.placement([5, 6, 7]),
      faults,
    );
    return step;
  };

  test.each([{ reversed: true }, { swapped: true }, { reversed: true, swapped: true }])(
    'a link that is %j is put in order',
    async (faults) => {
      expect(await mended(assembly(faults))).toMatchObject({
        names: ['fix-assembly-links'],
        text: assembly({}).text(),
      });
    },
  );

  test('a link that is in order is left alone', () => expectUntouched(assembly({}), UNSAFE));

  test('any mixture of faults is mended, and what no repair names keeps its bytes', async () => {
    const defects = {
      ...DEFECTS,
      splitEdge,
      leaveOut,
      listedTwice: (step, twice) => shellOf(step)[1].push(twice),
    };
    const faults = fc.uniqueArray(fc.tuple(fc.integer({ min: 0, max: 5 }), fc.constantFrom(...Object.keys(defects))), {
      selector: ([index]) => index,
      minLength: 2,
      maxLength: 5,
    });
    await fc.assert(
      fc.asyncProperty(faults, async (planted) => {
        const step = plate();
        for (const [index, defect] of planted) defects[defect](step, face(step, index));
        // A spelling of its own shows whether an instance was written anew.
        const spaced = step.text().replaceAll('=', ' = /* as sent */ ');
        const { text, repairs, volume } = await mended({ bytes: () => new TextEncoder().encode(spaced) });
        expect(volume).toBeCloseTo(PLATE_VOLUME, 3);
        const touched = new Set(repairs.flatMap(({ instances }) => instances));
        const rest = (source) => source.split('\n').filter((line) => !touched.has(Number(/^#(\d+)/.exec(line)?.[1])));
        expect(rest(text)).toEqual(rest(spaced));
      }),
      { seed: 11, numRuns: 25 },
    );
  });
});

describe.each(['plain', 'far from the origin', 'in inches and degrees'])('unsafe repairs, %s', (name) => {
  const variant = VARIANTS[name];

  test('a stray vertex is moved back to where its curves meet, but only when allowed', async () => {
    const step = block(variant);
    shiftVertex(step, anatomy(step, face(step)).start, [0.3, 0.4, 0.6]);
    await expectUntouched(step);
    expect(await mended(step, UNSAFE)).toMatchObject({ names: ['move-vertices'], volume: expect.closeTo(6000, 3) });
  });

  test.each(['missing', 'without direction', 'elsewhere'])('a line that is %s is rebuilt', async (fault) => {
    const step = block(variant);
    const edge = step.args(anatomy(step, face(step)).edge);
    if (fault === 'without direction') step.args(step.args(step.args(edge[3])[2])[1])[1] = [0, 0, 0];
    else edge[3] = fault === 'missing' ? '#9999' : step.line([3, 3, 3], [4, 5, 6]);
    expect(await mended(step, UNSAFE)).toMatchObject({ names: ['rebuild-lines'], volume: expect.closeTo(6000, 3) });
  });

  test('a crack within the limit is sewn, and a wider one is not', async () => {
    const cracked = (gap) => {
      const step = block(variant);
      detach(step, face(step), [0, 0, gap]);
      return step;
    };
    const settings = { ...UNSAFE, names: ['sew-gaps'] };
    await expectUntouched(cracked(0.004));
    expect((await mended(cracked(0.004), settings)).volume).toBeCloseTo(6000, 3);
    await expectUntouched(cracked(0.02), settings);
  });

  test('a lost flat face is replaced, with its hole', async () => {
    const step = plate(variant);
    lose(step, face(step, -1));
    expect(await mended(step, UNSAFE)).toMatchObject({ names: ['cap-holes'], volume: expect.closeTo(PLATE_VOLUME, 3) });
  });

  test('the uncertainty is raised to a small gap, and not to a large one', async () => {
    const widened = (gap) => {
      const step = part((each) => each.solid(cylinder(each, 5, 10)), variant);
      step.args(step.all('CYLINDRICAL_SURFACE')[0])[2] = step.length(5 + gap);
      return step;
    };
    const only = { unsafe: true, names: ['raise-uncertainty'] };
    const session = await open(widened(0.03));
    const { repairs, findings } = await session.repair(only);
    expect(repairs[0].summary).toContain('The gaps are still there');
    expect(findings.filter(({ severity }) => severity !== 'remark')).toMatchObject([
      { code: 'structure.raised-uncertainty' },
    ]);
    await expectUntouched(widened(1), only);
  });
});

describe('unsafe repairs hold back', () => {
  test('a tiny edge is collapsed, unless its face would vanish', async () => {
    const step = block();
    const { edge, start } = anatomy(step, face(step));
    const [from, to] = [1, 2].map((end) => step.args(step.args(step.args(edge)[end])[1])[1]);
    const near = step.vertex(from.map((x, k) => x + (to[k] - x) * 1e-4));
    const tiny = step.edge(start, near, step.args(edge)[3], step.args(edge)[4]);
    step.args(edge)[1] = near;
    for (const loop of step.all('EDGE_LOOP').map((each) => step.args(each))) {
      loop[1] = loop[1].flatMap((use) => {
        const [, , , element, forward] = step.args(use);
        if (element !== edge) return use;
        const added = step.item('ORIENTED_EDGE', '*', '*', tiny, forward);
        return forward ? [added, use] : [use, added];
      });
    }
    expect(await mended(step, UNSAFE)).toMatchObject({ names: ['collapse-tiny-edges'], text: block().text() });
    const sliver = part((each) => each.solid(prism(each, [polygon([0, 0], [9, 0], [9, 0.005])], 3)));
    await expectUntouched(sliver, UNSAFE);
  });

  test('a missing circle is not made a line', async () => {
    const step = part((each) =>
      each.solid(prism(each, [[{ at: [0, 0] }, { at: [5, 0], centre: [0, 0] }, { at: [0, 5] }]], 3)),
    );
    step.args(step.all('EDGE_CURVE').find((edge) => step.args(edge)[3] === step.all('CIRCLE')[0]))[3] = '#9999';
    await expectUntouched(step, { ...UNSAFE, names: ['rebuild-lines'] });
  });

  test('a vertex whose curves do not meet stays', async () => {
    const step = block();
    step.args(anatomy(step, face(step)).edge)[3] = step.line([3, 3, 3], [4, 5, 7]);
    await expectUntouched(step, { ...UNSAFE, names: ['move-vertices'] });
  });

  test('an opening that is not flat is not capped', async () => {
    const step = block();
    for (const lost of [face(step, 0), face(step, 1)]) lose(step, lost);
    await expectUntouched(step, { unsafe: true, names: ['cap-holes'] });
  });

  test('naming one without allowing it is an error', async () => {
    await expect((await open(block())).repair({ ...SETTINGS, names: ['cap-holes'] })).rejects.toThrow(/-unsafe/);
  });
});

describe('review and undo', () => {
  async function repairedTwice() {
    const step = plate();
    const edge = DEFECTS.edgeSense(step, face(step, 0));
    DEFECTS.faceSense(step, face(step, 1));
    const session = await open(step);
    await session.repair(SETTINGS);
    return { step, edge, session };
  }

  test('the review has the findings, the text and the size before and after', async () => {
    const { edge, session } = await repairedTwice();
    const { before, after, changes, properties } = await session.review(SETTINGS);
    expect(before.map(({ code }) => code).sort()).toEqual(['geometry.edge-sense', 'geometry.face-sense']);
    expect(after).toEqual([]);
    expect(changes.map(({ repair }) => repair)).toEqual(['orient-edges', 'orient-faces']);
    expect(changes[0]).toMatchObject({
      id: idOf(edge),
      before: expect.stringContaining('.F.'),
      after: expect.stringContaining('.T.'),
    });
    for (const { volume } of Object.values(properties)) expect(volume).toBeCloseTo(PLATE_VOLUME, 3);
  });

  test('an early repair is undone and a later one stays', async () => {
    const { session } = await repairedTwice();
    expect(await session.undoRepair('orient-edges', SETTINGS)).toMatchObject({
      repairs: [{ name: 'orient-faces' }],
      findings: [{ code: 'geometry.edge-sense' }],
    });
    await expect(session.undoRepair('orient-edges', SETTINGS)).rejects.toThrow(/not in force/);
    await session.undoRepair('orient-faces', SETTINGS);
    expect(session.modified()).toBeUndefined();
    expect((await draw(session)).openSides).toBe(0);
  });

  test('cancelling an undo leaves every repair in force', async () => {
    const { session } = await repairedTwice();
    await expect(session.undoRepair('orient-edges', SETTINGS, { signal: AbortSignal.abort() })).rejects.toThrow(
      /abort/i,
    );
    expect(new TextDecoder().decode(session.modified().bytes)).toBe(plate().text());
  });
});
