import { describe, expect, test } from 'vitest';
import { DEFECTS, anatomy, turnOver } from '../testing/defects';
import { draw, open, shapeFindings } from '../testing/measure';
import { box, cylinder, hole, polygon, prism, revolve, roundedRectangle } from '../testing/solids';
import { idOf, part } from '../testing/step-builder';

/** A box after `damage`, which may return the faces to use; and what it marked as the culprit. */
function damagedBox(damage) {
  let culprit;
  const step = part((step) => {
    const faces = box(step);
    culprit = damage(step, faces);
    return step.solid(faces);
  });
  return { step, culprit: idOf(culprit) };
}

const moveVertex = (by) => (step, faces) => {
  const { start } = anatomy(step, faces[0]);
  step.args(start)[1] = step.point([0, 0, by]);
  return start;
};

describe('each fault gives one finding, which names it first', () => {
  test.each([
    ['topology.misordered-loop', 1, (step, faces) => DEFECTS.loopOrder(step, faces[0])],
    ['topology.reversed-edge-use', 1, (step, faces) => DEFECTS.reversedUse(step, faces[0])],
    ['topology.split-vertex', 1, (step, faces) => DEFECTS.splitVertex(step, faces[0])],
    ['topology.opposed-neighbours', 1, (step, faces) => DEFECTS.turnedFace(step, faces[0])],
    ['topology.repeated-face', 1, (_, faces) => (faces.push(faces[0]), faces[0])],
    ['topology.free-edge', 1, (step, faces) => (faces.splice(4, 1), step.all('EDGE_CURVE')[0])],
    ['geometry.edge-sense', 2, (step, faces) => DEFECTS.edgeSense(step, faces[0])],
    ['geometry.face-sense', 2, (step, faces) => DEFECTS.faceSense(step, faces[0])],
    ['geometry.vertex-off-curve', 2, moveVertex(0.5)],
  ])('%s', async (code, level, damage) => {
    const { step, culprit } = damagedBox(damage);
    const session = await open(step);
    expect(await shapeFindings(session, level - 1)).toEqual([]);
    const findings = await shapeFindings(session, level);
    expect(findings).toMatchObject([{ code, severity: 'error', line: culprit + 7 }]);
    expect(findings[0].instances[0]).toBe(culprit);
    const { faces, edges, vertices } = session.elementsOf(findings[0].instances);
    expect([...faces, ...edges, ...vertices]).not.toEqual([]);
  });
});

test('a loop that lacks an edge is open by that much', async () => {
  const { step, culprit } = damagedBox((step, faces) => {
    const { loop } = anatomy(step, faces[0]);
    step.args(loop)[1].shift();
    return loop;
  });
  const found = (await shapeFindings(step, 1)).find(({ code }) => code === 'topology.open-loop');
  expect([found.instances[0], found.measured]).toEqual([culprit, 10]);
});

test('a third face at an edge over-uses it', async () => {
  const { step } = damagedBox(
    (step, faces) => (faces.push(step.add('ADVANCED_FACE', ...step.args(faces[0]))), faces[0]),
  );
  expect((await shapeFindings(step, 1)).map(({ code }) => code)).toEqual(Array(4).fill('topology.over-used-edge'));
});

test.each([
  [0.000005, undefined],
  [0.005, 'warning'],
  [0.02, 'error'],
])('a vertex %f mm off its curve, with an uncertainty of 0.00001 mm, gives: %s', async (gap, severity) => {
  const findings = await shapeFindings(damagedBox(moveVertex(gap)).step);
  expect(findings.map((found) => [found.severity, Number(found.measured.toFixed(9))])).toEqual(
    severity ? [[severity, gap]] : [],
  );
});

test('a wrong radius is one finding for the face, with its size and place', async () => {
  const step = part((step) => step.solid(cylinder(step, 4, 10)));
  const [surface] = step.all('CYLINDRICAL_SURFACE');
  step.args(surface)[2] = 4.25;
  const findings = await shapeFindings(step);
  expect(findings).toMatchObject([
    { code: 'geometry.edge-off-surface', measured: expect.closeTo(0.25), limit: 0.01, unit: 'mm' },
  ]);
  expect(findings[0].instances).toContain(idOf(surface));
  expect(Math.hypot(...findings[0].point.slice(0, 2))).toBeCloseTo(4);
});

test('a hole that runs the wrong way is named, not its face alone', async () => {
  const step = part((step) => step.sheet(prism(step, [roundedRectangle(20, 20, 2), hole(0, 0, 3)], 1).slice(-1)));
  const bound = step.all('FACE_BOUND').at(-1);
  step.args(bound)[2] = false;
  expect((await shapeFindings(step)).map(({ code, instances }) => [code, instances[0]])).toEqual([
    ['geometry.face-sense', idOf(bound)],
  ]);
});

test.each([false, true])('a tube with a wall thinner than the chord, inside out: %s', async (inverted) => {
  const tube = (step) => revolve(step, polygon([99.9, 0], [100, 0], [100, 50], [99.9, 50]));
  const step = part((step) => step.solid(tube(step).map((face) => (inverted ? turnOver(step, face) : face))));
  expect((await shapeFindings(step)).map(({ code }) => code)).toEqual(inverted ? ['geometry.inside-out'] : []);
});

test('an arc that goes the long way round makes its loop cross itself', async () => {
  const notched = [...polygon([0, 0], [10, 0], [10, 2]), { at: [8, 2], centre: [5, 2] }, ...polygon([2, 2], [0, 2])];
  const step = part((step) => step.sheet(prism(step, [notched], 1).slice(-1)));
  expect(await shapeFindings(step)).toEqual([]);
  step.args(anatomy(step, step.all('ADVANCED_FACE').at(-1), 3).edge)[4] = false;
  const codes = (await shapeFindings(step, 3)).map(({ code }) => code);
  expect(codes.filter((code) => /crossing|intersecting/.test(code))).toEqual(['geometry.self-intersecting-loop']);
});

test('a face whose surface is unusable is an outline and a limitation; the rest is drawn', async () => {
  const { step, culprit } = damagedBox((step, faces) => ((step.args(faces[0])[2] = '#9999'), faces[0]));
  const { session, meshes, area } = await draw(step);
  expect(area).toBeCloseTo(1900);
  expect(meshes[0].edges.filter((edge) => edge.role === 'outline')).toHaveLength(4);
  expect(await shapeFindings(session, 0)).toMatchObject([
    { code: 'mesh.face-not-drawn', severity: 'limitation', instances: [culprit] },
  ]);
});

test('an edge whose curve is unusable is drawn straight, and opens no shell', async () => {
  const { step, culprit } = damagedBox((step, faces) => {
    const { edge } = anatomy(step, faces[0]);
    step.args(edge)[3] = '#9999';
    return edge;
  });
  const { session, openSides } = await draw(step);
  expect(openSides).toBe(0);
  expect(await shapeFindings(session)).toMatchObject([{ code: 'mesh.edge-approximate', instances: [culprit] }]);
});

test.each([
  ['geometry.zero-direction', [0, 0, 0]],
  ['geometry.parallel-directions', [0, 0, -2]],
])('%s is an error, and the face is still drawn', async (code, reference) => {
  const { step } = damagedBox(
    (step, faces) => (step.args(step.args(step.args(faces[5])[2])[1])[3] = step.direction(reference)),
  );
  const { session, volume } = await draw(step);
  expect(volume).toBeCloseTo(6000);
  expect(await shapeFindings(session)).toMatchObject([{ code, severity: 'error' }]);
});
