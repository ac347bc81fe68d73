import { describe, expect, test } from 'vitest';
import { turnOver } from '../../testing/defects';
import { open, shapeFindings } from '../../testing/measure';
import { box, cone, cylinder, disc, hole, polygon, prism, revolve, sphere, torus } from '../../testing/solids';
import { clamped, splineCurve, splineSurface } from '../../testing/splines';
import { VARIANTS, idOf, part } from '../../testing/step-builder';
import { QUALITY_CHECKS } from '.';

const OURS = new Set([
  ...QUALITY_CHECKS.flatMap((check) => check.codes.map(({ code }) => code)),
  'geometry.crossing-boundary',
]);
const found = async (build, variant?) =>
  (await shapeFindings(part(build, variant), 3)).filter(({ code }) => OURS.has(code));
const codes = async (build, variant?) => (await found(build, variant)).map(({ code }) => code);

const SQUARE = polygon([0, 0], [10, 0], [10, 10], [0, 10]);
const tan = (degrees) => Math.tan((degrees * Math.PI) / 180);
const slab = (step, ...profiles) => step.solid(prism(step, profiles, 5));
const lid = (step, ...profiles) => step.sheet(prism(step, profiles, 5).slice(-1));
const set = (step, ...elements) => step.item('GEOMETRIC_SET', elements);
const arch = (count) => Array.from({ length: count }, (_, i) => [i, Math.sin((3 * i) / count), 0]);
const wire = (step, direction, points = arch(direction.knots.length - direction.degree - 1)) =>
  set(step, splineCurve(step, direction, points));
const cubic = (...inner) => ({ degree: 3, knots: [0, 0, 0, 0, ...inner, 1, 1, 1, 1] });

/** A profile in the xy plane, drawn up along z as one spline surface. */
const wall = (step, direction, points = arch(direction.knots.length - direction.degree - 1)) =>
  splineSurface(
    step,
    [direction, clamped(1, 2)],
    points.map(([x, y]) => [
      [x, y, 0],
      [x, y, 5],
    ]),
  );

function hollow(step, cavity) {
  const inner = step.item('ORIENTED_CLOSED_SHELL', '*', step.item('CLOSED_SHELL', cavity), false);
  return step.item('BREP_WITH_VOIDS', step.item('CLOSED_SHELL', box(step, 20, 20, 20, [-10, -10, -10])), [inner]);
}

/** A cup whose floor is a cone that dips to this height above its flat underside. */
const cup = (step, floor) => step.solid(revolve(step, polygon([0, 0], [10, 0], [10, 5], [0, floor])));

/** A flat face with one spline edge, closed by a straight one. */
function lens(step, direction, points) {
  const [first, last] = [points[0], points.at(-1)];
  const [start, end] = [step.vertex(first), step.vertex(last)];
  const edges = [
    step.edge(start, end, splineCurve(step, direction, points)),
    step.edge(end, start, step.line(last, first)),
  ];
  return step.sheet([step.face(step.plane(), [step.loop(...edges)], false)]);
}

const ROOF = { degree: 2, knots: [0, 0, 0, 1, 1, 2, 2, 2] };
const roof = (degrees) => [[0, 0, 0], [2, 5, 0], [5, 5, 0], [8, 5 - 3 * tan(degrees), 0], [10, 0, 0]]; // prettier-ignore
/** A cubic that has a loop if it reaches far enough. */
const curl = (reach) => [[0, 0, 0], [reach, 10, 0], [10 - reach, 10, 0], [10, 0, 0]]; // prettier-ignore

function compositeCurve(step, code, second) {
  const trimmed = (curve, to) =>
    step.item('TRIMMED_CURVE', curve, ['PARAMETER_VALUE(0.)'], [`PARAMETER_VALUE(${to}.)`], true, '.PARAMETER.');
  const segment = (transition, curve) => step.add('COMPOSITE_CURVE_SEGMENT', transition, true, trimmed(curve, 1));
  const segments = [segment(code, step.line([0, 0, 0], [5, 0, 0])), segment('.DISCONTINUOUS.', second)];
  return set(step, step.item('COMPOSITE_CURVE', segments, false));
}

function compositeSurface(step, code, second) {
  const patch = (transition, points) => [
    step.add(
      'SURFACE_PATCH',
      wall(step, clamped(points.length - 1, points.length), points),
      transition,
      '.DISCONTINUOUS.',
      true,
      true,
    ),
  ];
  const rows = [patch(code, [[0, 0], [5, 0]]), patch('.DISCONTINUOUS.', second)]; // prettier-ignore
  return set(step, step.item('RECTANGULAR_COMPOSITE_SURFACE', rows));
}

/** A code, a shape that depends on a value, a value that trips the code alone, and a near miss that trips nothing. */
// prettier-ignore
const CASES = [
  ['geometry.intersecting-loops', 'a hole through the rim', (step, x) => slab(step, SQUARE, hole(x, 5, 2)), 8.02, 8],
  ['geometry.intersecting-loops', 'two holes', (step, y) => slab(step, SQUARE, hole(5, 3, 2), hole(5.0, y, 2)), 6.9, 7],
  ['geometry.self-intersecting-loop', 'a notch through the far side', (step, y) => slab(step, polygon([0, 0], [10, 0], [10, 9], [5, y], [0, 9])), -0.05, -0.005],
  ['geometry.self-intersecting-loop', 'an edge with a curl', (step, reach) => lens(step, cubic(), curl(reach)), 15, 8],
  ['geometry.self-intersecting-face', 'a wall with a curl', (step, reach) => set(step, wall(step, cubic(), curl(reach))), 15, 8],
  ['geometry.self-intersecting-shell', 'a floor through the underside', cup, -0.5, 0],
  ['geometry.intersecting-shells', 'a block through the wall', (step, x) => hollow(step, box(step, 5, 5, 5, [x, 0, 0])), 5.02, 5.005],
  ['geometry.intersecting-shells', 'a ball through the walls', (step, radius) => hollow(step, sphere(step, radius)), 10.5, 10],
  ['quality.crossing-sheets', 'two walls', (step, y) => set(step, wall(step, clamped(1, 2), [[0, 0], [9, 0]]), wall(step, clamped(1, 2), [[4, y], [4, 5]])), -1, 0],
  ['quality.tiny-edge', 'a clipped corner', (step, d) => lid(step, polygon([0, 0], [10, 0], [10, d], [0, 10])), 0.009, 0.011],
  ['quality.tiny-face', 'a speck', (step, d) => lid(step, polygon([0, 0], [d, 0], [d, d], [0, d])), 0.009, 0.011],
  ['quality.narrow-face', 'a land', (step, d) => slab(step, polygon([0, 0], [10, 0], [10, d], [0, 10])), 0.009, 0.011],
  ['quality.narrow-face', 'a ring', (step, d) => lid(step, disc(0, 0, 5), hole(0, 0, 5 - d)), 0.008, 0.012],
  ['quality.tiny-solid', 'a cube', (step, d) => step.solid(box(step, d, d, d)), 0.009, 0.011],
  ['quality.narrow-solid', 'a film', (step, d) => step.solid(box(step, 10, 10, d)), 0.009, 0.011],
  ['quality.narrow-solid', 'a tube', (step, d) => step.solid(revolve(step, polygon([50, 0], [50 + d, 0], [50 + d, 9], [50, 9]))), 0.008, 0.012],
  ['quality.knife-edge', 'a flat cone', (step, angle) => step.solid(cone(step, 10, 10 * tan(angle))), 1.9, 2.1],
  ['quality.sharp-corner', 'a needle', (step, angle) => lid(step, polygon([0, 0], [10, 0], [10, 10 * tan(angle)])), 1.9, 2.1],
  ['quality.tangent-break', 'a taper', (step, angle) => step.solid(revolve(step, polygon([0, 0], [5, 0], [5, 5], [5 + 5 * tan(angle), 10], [0, 10]))), 0.5, 0.09],
  ['quality.kinked-curve', 'a roof', (step, angle) => lens(step, ROOF, roof(angle)), 3.1, 2.9],
  ['quality.creased-surface', 'a roof', (step, angle) => set(step, wall(step, ROOF, roof(angle))), 3.1, 2.9],
  ['quality.duplicate-face', 'two lids', (step, z) => step.sheet([1, z].map((height) => prism(step, [SQUARE], height).at(-1))), 1.009, 1.011],
  ['quality.duplicate-body', 'two blocks', (step, x) => [0, x].map((at) => step.solid(box(step, 5, 5, 5, [at, 0, 0]))), 0.009, 0.011],
  ['quality.duplicate-body', 'cylinders with and without seam', (step, radius) => [step.solid(cylinder(step, 4, 9)), step.solid(cylinder(step, radius, 9, { seam: false }))], 4, 4.02],
  ['quality.high-degree', 'a curve', (step, degree) => wire(step, clamped(degree, degree + 1)), 12, 11],
  ['quality.high-degree', 'a surface', (step, degree) => set(step, wall(step, clamped(degree, degree + 1))), 12, 11],
  ['quality.many-spline-pieces', 'a curve', (step, pieces) => wire(step, clamped(3, pieces + 3)), 201, 200],
  ['quality.many-spline-pieces', 'a surface', (step, pieces) => set(step, wall(step, clamped(3, pieces + 3))), 201, 200],
  ['quality.close-knots', 'a curve', (step, d) => wire(step, cubic(0.5, 0.5 + d)), 5e-7, 0.01],
  ['quality.close-knots', 'a surface', (step, d) => set(step, wall(step, cubic(0.5, 0.5 + d))), 5e-7, 0.01],
  ['quality.short-spline-piece', 'a curve', (step, d) => wire(step, cubic(0.5, 0.5 + d)), 0.001, 0.002],
  ['quality.short-spline-piece', 'a surface', (step, d) => set(step, wall(step, cubic(0.5, 0.5 + d))), 0.001, 0.002],
  ['quality.needless-degree', 'a curve', (step, y) => wire(step, clamped(2, 3), [[0, 0, 0], [4, y, 0], [9, 0, 0]]), 0, 0.01],
  ['quality.needless-degree', 'a surface', (step, y) => set(step, wall(step, clamped(2, 3), [[0, 0], [4, y], [9, 0]])), 0, 0.01],
  ['quality.nearly-collapsed-side', 'a triangle', (step, d) => set(step, splineSurface(step, [clamped(1, 2), clamped(1, 2)], [[[0, 0, 0], [0, d, 0]], [[9, -4, 0], [9, 4, 0]]])), 0.005, 0],
  ['quality.curve-transition', 'a gap', (step, d) => compositeCurve(step, '.CONTINUOUS.', step.line([5, d, 0], [5, 5, 0])), 0.02, 0.005],
  ['quality.curve-transition', 'a corner', (step, y) => compositeCurve(step, '.CONT_SAME_GRADIENT.', step.line([5, 0, 0], [10, y, 0])), 0.2, 0.05],
  ['quality.curve-transition', 'an arc', (step, code) => compositeCurve(step, code, step.circle([5, 3, 0], 3, [0, 0, 1], [0, -1, 0])), '.CONT_SAME_GRADIENT_SAME_CURVATURE.', '.CONT_SAME_GRADIENT.'],
  ['quality.surface-transition', 'a gap', (step, d) => compositeSurface(step, '.CONTINUOUS.', [[5 + d, 0], [9, 3]]), 0.02, 0.005],
  ['quality.surface-transition', 'a fold', (step, y) => compositeSurface(step, '.CONT_SAME_GRADIENT.', [[5, 0], [10, y]]), 0.2, 0.05],
  ['quality.surface-transition', 'a bend', (step, code) => compositeSurface(step, code, [[5, 0], [8, 0], [10, 3]]), '.CONT_SAME_GRADIENT_SAME_CURVATURE.', '.CONT_SAME_GRADIENT.'],
  ['geometry.intersections-unchecked', 'a face with no surface', (step, lost) => { const faces = box(step); if (lost) step.args(faces[0])[2] = '#9999'; return step.solid(faces); }, true, false],
  ['geometry.crossing-boundary', 'a crossing at a vertex', (step, y) => lid(step, polygon([0, 0], [10, 0], [10, 9], [7, Math.max(y, 0)], [5, y], [3, Math.max(y, 0)], [0, 9])), -3, 0.1],
] as const;

describe.each(CASES)('%s: %s', (code, _, build, tripping, nearMiss) => {
  test.each(['plain', 'far from the origin', 'in inches and degrees'])('%s', async (variant) => {
    expect(await codes((step) => build(step, tripping), VARIANTS[variant])).toEqual([code]);
    expect(await codes((step) => build(step, nearMiss), VARIANTS[variant])).toEqual([]);
  });
});

test('every code has a case', () => {
  expect(new Set(CASES.map(([code]) => code))).toEqual(OURS);
});

test.each(
  Object.entries({
    'a seamless cylinder': (step) => step.solid(cylinder(step, 4, 9, { seam: false })),
    'a ring': (step) => step.solid(torus(step, 9, 2)),
    'a swept ring': (step) => step.solid(torus(step, 9, 2, { swept: true })),
    'two halves of a ball on one circle': (step) =>
      step.solid(
        revolve(step, [{ at: [0, -5], centre: [0, 0] }, { at: [5, 0], centre: [0, 0] }, { at: [0, 5] }], {
          seam: false,
        }),
      ),
    'a wall thinner than the chords': (step) =>
      slab(step, disc(0, 0, 100), [{ at: [0, 99.95], centre: [0, 0], clockwise: true }]),
    'a wall whose one side is turned over': (step) =>
      step.solid(box(step).map((face, i) => (i ? face : turnOver(step, face)))),
    'blocks that touch': (step) => [0, 5].map((x) => step.solid(box(step, 5, 5, 5, [x, 0, 0]))),
  }),
)('%s gives nothing', async (_, build) => {
  expect(await codes(build)).toEqual([]);
});

test.each(
  Object.entries({
    ball: (step, size) => sphere(step, size),
    ring: (step, size) => torus(step, size - 2, 2),
    'swept ring': (step, size) => torus(step, size - 2, 2, { swept: true }),
    'seamless ring': (step, size) => torus(step, size - 2, 2, { seam: false }),
    pin: (step, size) => cylinder(step, size, 5),
  }),
)('a void that is a %s may touch the walls, but not pass through them by 0.1 mm', async (_, cavity) => {
  expect(await codes((step) => hollow(step, cavity(step, 10)))).toEqual([]);
  expect(await codes((step) => hollow(step, cavity(step, 10.1)))).toEqual(['geometry.intersecting-shells']);
});

test('a crossing is named, placed and measured', async () => {
  let wallFace;
  const [crossing] = await found((step) => {
    const solid = hollow(step, box(step, 5, 5, 5, [6, 0, 0]));
    wallFace = step.args(step.args(solid)[1])[1][1];
    return solid;
  });
  expect(crossing.instances).toContain(idOf(wallFace));
  expect(crossing.point[0]).toBeCloseTo(10);
  expect(crossing.measured).toBeGreaterThan(0.6);
  expect(crossing.measured).toBeLessThanOrEqual(1);
});

test('tiny edges are one finding for the body, which names them all, the shortest first', async () => {
  const findings = await found((step) => lid(step, polygon([0, 0], [0.008, 0], [9, 0], [9, 0.002], [9, 9])));
  expect(findings).toMatchObject([{ measured: expect.closeTo(0.002, 6), limit: 0.01, unit: 'mm', point: [9, 0, 5] }]);
  expect(findings[0].instances).toHaveLength(2);
});

test('the profile sets the thresholds', async () => {
  const session = await open(
    part((step) => slab(step, polygon([0, 0], [10, 0], [10, 0.015], [5, 9], [3, -0.015], [0, 9]))),
  );
  const at = async (limit) =>
    (await session.check({ level: 3, limit })).map(({ code }) => code).filter((code) => OURS.has(code));
  expect(await at(0.02)).toEqual(['quality.narrow-face']);
  expect(await at('uncertainty')).toEqual(['geometry.self-intersecting-loop']);
});
