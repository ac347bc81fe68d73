import { expect, test } from 'vitest';
import { draw } from '../../testing/measure';
import { repairText } from '../../testing/repairing';
import { box, cone, cylinder, disc, polygon, prism, revolve, sphere, torus } from '../../testing/solids';
import { StepBuilder, part } from '../../testing/step-builder';
import { knotReadings } from './knot-readings';

const { PI } = Math;
const ROD = [(step) => cylinder(step, 5, 12), 300 * PI];
const CONE = [(step) => cone(step, 3, 4), 12 * PI];
const BLOCK = [box, 6000];
const set = (type, index, value) => (step) => {
  const args = step.args(step.all(type)[0]);
  args[index] = value(args[index], step, args);
};
const negated = (value) => -value;
/** Index 2 is the axis, 3 the reference direction. */
const direct = (type, index, ratios?) => (step) => {
  const placement = step.args(step.args(step.all(type)[0])[1]);
  placement[index] = ratios ? step.direction(ratios) : placement[5 - index];
};

test.each([
  ['a plane with its axis for a reference', BLOCK, direct('PLANE', 3), 'fix-placements'],
  ['a plane with its reference for an axis', BLOCK, direct('PLANE', 2), 'fix-placements'],
  ['a plane with no axis', BLOCK, direct('PLANE', 2, [0, 0, 0]), 'fix-placements'],
  ['a cylinder with parallel directions', ROD, direct('CYLINDRICAL_SURFACE', 3), 'fix-placements'],
  ['a cylinder with no axis', ROD, direct('CYLINDRICAL_SURFACE', 2, [0, 0, 0]), 'fix-placements'],
  ['a circle with no reference', ROD, direct('CIRCLE', 3, [0, 0, 0]), 'fix-placements'],
  ['a circle with no axis', ROD, direct('CIRCLE', 2, [0, 0, 0]), 'fix-placements'],
  ['a negative circle', ROD, set('CIRCLE', 2, negated), 'fix-radii'],
  ['a negative cylinder', ROD, set('CYLINDRICAL_SURFACE', 2, negated), 'fix-radii'],
  ['a negative sphere', [(step) => sphere(step, 3), 36 * PI], set('SPHERICAL_SURFACE', 2, negated), 'fix-radii'],
  ['a negative torus', [(step) => torus(step, 5, 2), 40 * PI * PI], set('TOROIDAL_SURFACE', 2, negated), 'fix-radii'],
  ['a negative vector', BLOCK, set('VECTOR', 2, negated), 'fix-radii'],
  ['a cone with a negative angle', CONE, set('CONICAL_SURFACE', 3, negated), 'fix-radii'],
  ['a cone in degrees', CONE, set('CONICAL_SURFACE', 3, (angle) => (angle * 180) / PI), 'fix-angle-units'],
  [
    'a curve on no surface',
    BLOCK,
    set('EDGE_CURVE', 3, (line, step) => step.item('SURFACE_CURVE', line, [], '.CURVE_3D.')),
    'unwrap',
  ],
  [
    'an oriented edge of an oriented edge',
    BLOCK,
    set(
      'ORIENTED_EDGE',
      3,
      (edge, step, args) => ((args[4] = !args[4]), step.item('ORIENTED_EDGE', '*', '*', edge, false)),
    ),
    'unwrap',
  ],
])('%s is mended, and the solid has its volume', async (_, [build, volume], damage, name) => {
  const step = part((each) => each.solid(build(each)));
  damage(step);
  const result = await repairText(step.text());
  expect(result).toMatchObject({ names: [name], faults: [], warnings: [] });
  expect((await draw(result.session)).volume / volume).toBeCloseTo(1, 1.8);
});

test('a cone whose angle is negative by design gets its axis reversed', async () => {
  const step = part((each) => each.solid(revolve(each, polygon([0, 0], [6, 0], [3, 4], [0, 4]))));
  const args = step.args(step.all('CONICAL_SURFACE')[0]);
  args.splice(1, 3, step.placement(), 6, -Math.atan(0.75));
  const result = await repairText(step.text());
  expect(result).toMatchObject({ names: ['fix-radii'], faults: [], warnings: [] });
  expect((await draw(result.session)).volume / (84 * PI)).toBeCloseTo(1, 1.8);
});

test('the inner sheet of a torus with a negative radius becomes a surface of revolution', async () => {
  const step = part((each) => each.solid(revolve(each, [{ at: [0, -4], centre: [-3, 0] }, { at: [0, 4] }])));
  const [surface] = [...step.all('TOROIDAL_SURFACE'), ...step.all('DEGENERATE_TOROIDAL_SURFACE')];
  Object.assign(step.records[Number(surface.slice(1)) - 1], {
    type: 'TOROIDAL_SURFACE',
    args: ["''", step.placement(), -3, 5],
  });
  const result = await repairText(step.text());
  expect(result).toMatchObject({ faults: [], text: expect.stringContaining('SURFACE_OF_REVOLUTION') });
  expect((await draw(result.session)).area / (20 * PI * (4 - 3 * Math.acos(0.6)))).toBeCloseTo(1, 1.8);
});

test('the reference direction of a surface is found again from its pcurves', async () => {
  const step = part((each) => each.solid(prism(each, [disc(0, 0, 5)], 3)));
  const plane = step.all('PLANE').find((ref) => step.args(step.args(step.args(ref)[1])[1])[1][2] === 3);
  const edge = step.args(step.all('EDGE_CURVE').findLast((ref) => step.all('CIRCLE').includes(step.args(ref)[3])));
  // In a plane whose first axis is Y, this runs from (5, 0, 3) to itself.
  const flat = (type, ...args) => step.item(type, ...args);
  const circle = flat(
    'CIRCLE',
    flat('AXIS2_PLACEMENT_2D', flat('CARTESIAN_POINT', [0, 2]), step.direction([0, -1])),
    5,
  );
  const context = step.complex({
    GEOMETRIC_REPRESENTATION_CONTEXT: ['2'],
    PARAMETRIC_REPRESENTATION_CONTEXT: [],
    REPRESENTATION_CONTEXT: ["''", "''"],
  });
  edge[3] = flat(
    'SURFACE_CURVE',
    edge[3],
    [flat('PCURVE', plane, flat('DEFINITIONAL_REPRESENTATION', [circle], context))],
    '.CURVE_3D.',
  );
  step.args(plane)[1] = step.placement([2, 0, 3], [0, 0, 1], [0, 0, 1]);
  expect(await repairText(step.text())).toMatchObject({
    names: ['fix-placements'],
    faults: [],
    text: expect.stringContaining('PCURVE('),
  });
});

test('how a part is turned in its assembly is not made up', async () => {
  const step = new StepBuilder();
  step.place(
    step.product('frame'),
    step.product('block', [step.solid(box(step))]),
    step.placement([5, 0, 0], [1, 0, 0], [1, 0, 0]),
  );
  expect(await repairText(step.text())).toMatchObject({ names: [], omitted: expect.stringContaining('how a part') });
});

test.each([
  ['openNURBS', [3, 5, [0, 1, 2], [3, 1, 3]], [0, 0, 0, 0, 1, 2, 2, 2, 2], [0, 1, 2, 3, 4]],
  ['periodic', [3, 4, [0, 1, 2, 3, 4], [1, 1, 1, 1, 1]], [-3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7], [0, 1, 2, 3, 0, 1, 2]],
  ['repeated', [2, 3, [0, 0, 1], [2, 1, 3]], [0, 0, 0, 1, 1, 1], [0, 1, 2]],
  ['listed in full', [1, 2, [0, 0, 1, 1], [2, 2]], [0, 0, 1, 1], [0, 1]],
  ['rounded', [2, 5, [0, 0.5, 0.5 - 1e-12, 1], [3, 1, 1, 3]], [0, 0, 0, 0.5, 0.5, 1, 1, 1], [0, 1, 2, 3, 4]],
  ['falling', [1, 2, [1, 0], [2, 2]], [-1, -1, 0, 0], [0, 1]],
  ['too many for the points', [2, 3, [0, 1], [4, 4]], [0, 0, 0, 1, 1, 1], [0, 1, 2]],
  ['with idle points', [1, 4, [0, 1], [3, 3]], [0, 0, 1, 1], [1, 2]],
  ['broken in two', [1, 4, [0, 1, 2], [2, 2, 2]], [0, 0, 1, 2, 2], [0, 1, 3]],
])('knots that are %s are read', (_, written, knots, order) => {
  expect(knotReadings(...written)[0]).toMatchObject({ knots, order, unsure: false });
});

test.each([
  [1, []],
  [1.5, ['rule.where']],
])('a spline that a knot breaks in two is joined only if its halves meet: %d', async (x, faults) => {
  const step = part((each) => {
    const points = [0, 1, x, 2].map((at) => each.point([at, 0, 0]));
    const knots = [['2', '2', '2'], [0, 1, 2], '.UNSPECIFIED.'];
    return each.item('GEOMETRIC_CURVE_SET', [
      each.item('B_SPLINE_CURVE_WITH_KNOTS', '1', points, '.UNSPECIFIED.', false, false, ...knots),
    ]);
  });
  expect((await repairText(step.text())).faults).toEqual(faults);
});

test('a rational curve and a surface get their end knots back, and nothing else changes', async () => {
  const sound = part((step) => {
    const faces = box(step, 1, 1, 1);
    const edge = step.args(step.all('EDGE_CURVE')[0]);
    edge[3] = step.complex({
      BOUNDED_CURVE: [],
      B_SPLINE_CURVE: ['1', [edge[1], edge[2]].map((vertex) => step.args(vertex)[1]), '.UNSPECIFIED.', false, false],
      B_SPLINE_CURVE_WITH_KNOTS: [['2', '2'], [0, 1], '.UNSPECIFIED.'],
      CURVE: [],
      GEOMETRIC_REPRESENTATION_ITEM: [],
      RATIONAL_B_SPLINE_CURVE: [[1, 2]],
      REPRESENTATION_ITEM: ["''"],
    });
    const net = [0, 1].map((x) => [0, 1].map((y) => step.point([x, y, 1])));
    const lid = faces.find((face) => step.args(step.args(step.args(step.args(face)[2])[1])[1])[1][2] === 1);
    step.args(lid)[2] = step.item(
      'B_SPLINE_SURFACE_WITH_KNOTS',
      '1',
      '1',
      net,
      '.UNSPECIFIED.',
      false,
      false,
      false,
      ['2', '2'],
      ['2', '2'],
      [0, 1],
      [0, 1],
      '.UNSPECIFIED.',
    );
    return step.solid(faces);
  }).text();
  expect(await repairText(sound.replaceAll('(2,2)', '(1,1)'))).toMatchObject({
    names: ['fix-splines'],
    faults: [],
    text: sound,
  });
});
