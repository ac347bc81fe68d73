import { describe, expect, test } from 'vitest';
import { boundedArea, local, polyline, segment, trimmed } from '../../testing/bounded';
import { MOVED_AND_CONVERTED, testFixtures } from '../../testing/fixtures';
import { draw, shapeFindings } from '../../testing/measure';
import { clamped, splineCurve } from '../../testing/splines';
import { part } from '../../testing/step-builder';

const { PI, sqrt, asinh } = Math;

const polygon = (step, ...corners) => [
  polyline(
    step,
    [...corners, corners[0]].map(([x, y]) => [x, y, 0]),
  ),
];
const rectangle = (step, x0, y0, x1, y1) => polygon(step, [x0, y0], [x1, y0], [x1, y1], [x0, y1]);
const arc = (step, x, y, radius, from = 0, to = 2 * PI) =>
  trimmed(step, step.circle([x, y, 0], radius), step.angle(from), step.angle(to));
const area = (step, ...boundaries) => boundedArea(step, step.plane(), ...boundaries);
const halfDisc = (step) =>
  area(step, [
    arc(step, 0, 0, 3, -PI / 2, PI / 2),
    polyline(step, [
      [0, 3, 0],
      [0, -3, 0],
    ]),
  ]);
/** y = 4 − x², from x = 2 to x = −2. */
const arch = (step) =>
  splineCurve(step, clamped(2, 3), [
    [2, 0, 0],
    [0, 8, 0],
    [-2, 0, 0],
  ]);
const ARCH_LENGTH = 2 * sqrt(17) + asinh(4) / 2;

function disc(step, x, radius) {
  const vertex = step.vertex([x + radius, 0, 0]);
  return step.face(step.plane(), [step.loop(step.edge(vertex, vertex, step.circle([x, 0, 0], radius)))]);
}

const extrude = (step, profile, direction, depth, type = 'EXTRUDED_AREA_SOLID') =>
  step.item(type, profile, step.direction(direction), step.length(depth));
const revolve = (step, profile, angle, type = 'REVOLVED_AREA_SOLID', axis = [0, 1, 0]) =>
  step.item(
    type,
    profile,
    step.item('AXIS1_PLACEMENT', step.point([0, 0, 0]), step.direction(axis)),
    step.angle(angle),
  );
const pipe = (step, directrix, from, to, radius = 1, bore = 0) =>
  step.item('SWEPT_DISK_SOLID', directrix, step.length(radius), bore ? step.length(bore) : '$', from, to);

const SOLIDS = {
  'plate with a round and a square hole': {
    build: (step) =>
      extrude(
        step,
        area(step, rectangle(step, 0, 0, 10, 20), [arc(step, 5, 5, 2)], rectangle(step, 2, 12, 4, 15)),
        [0, 0, 1],
        3,
      ),
    volume: 3 * (194 - 4 * PI),
    area: 2 * (194 - 4 * PI) + 3 * (70 + 4 * PI),
  },
  'face extruded askew and against its normal': {
    build: (step) => extrude(step, disc(step, 1, 2), [3, 0, -4], 5, 'EXTRUDED_FACE_SOLID'),
    volume: 16 * PI,
  },
  'extruded spline': {
    build: (step) =>
      extrude(
        step,
        area(step, [
          arch(step),
          polyline(step, [
            [-2, 0, 0],
            [2, 0, 0],
          ]),
        ]),
        [0, 0, 1],
        3,
      ),
    volume: 32,
    area: 64 / 3 + 3 * (4 + ARCH_LENGTH),
  },
  'ring whose hole becomes a void': {
    build: (step) => revolve(step, area(step, rectangle(step, 2, 0, 8, 6), [arc(step, 5, 3, 1)]), 2 * PI),
    volume: 10 * PI * (36 - PI),
    area: 10 * PI * (24 + 2 * PI),
  },
  'cone of a triangle on the axis': {
    build: (step) => revolve(step, area(step, polygon(step, [0, 0], [-3, 0], [0, 4])), 2 * PI),
    volume: 12 * PI,
    area: 24 * PI,
  },
  'three quarters of a cone': {
    build: (step) => revolve(step, area(step, polygon(step, [0, 0], [3, 0], [0, 4])), 1.5 * PI),
    volume: 9 * PI,
    area: 18 * PI + 12,
  },
  ball: { build: (step) => revolve(step, halfDisc(step), 2 * PI), volume: 36 * PI, area: 36 * PI },
  'wedge of a ball, turned backwards': {
    build: (step) => revolve(step, halfDisc(step), -PI / 2),
    volume: 9 * PI,
    area: 18 * PI,
  },
  'half a torus of a face': {
    build: (step) => revolve(step, disc(step, 5, 2), PI, 'REVOLVED_FACE_SOLID'),
    volume: 20 * PI * PI,
    area: 20 * PI * PI + 8 * PI,
  },
  'half a turn of a disc that touches the axis': {
    build: (step) => revolve(step, area(step, [arc(step, 2, 0, 2)]), PI),
    volume: 8 * PI * PI,
  },
  'whole turn of a disc that starts on the axis': {
    build: (step) => revolve(step, area(step, [arc(step, -2, 0, 2)]), 2 * PI),
    volume: 16 * PI * PI,
  },
  'revolved spline': {
    build: (step) =>
      revolve(
        step,
        area(step, [
          arch(step),
          polyline(step, [
            [-2, 0, 0],
            [2, 0, 0],
          ]),
        ]),
        2 * PI,
        undefined,
        [1, 0, 0],
      ),
    volume: (512 * PI) / 15,
  },
  'pipe of a line and a bend': {
    build(step) {
      const segments = [
        polyline(step, [
          [5, -4, 0],
          [5, 0, 0],
        ]),
        arc(step, 0, 0, 5, 0, PI / 2),
      ].map((curve) => segment(step, curve));
      step.args(segments[1])[0] = '.DISCONTINUOUS.';
      return pipe(step, step.item('COMPOSITE_CURVE', segments, false), 0, 1 + step.angle(PI / 2), 2, 1);
    },
    volume: 3 * PI * (4 + 2.5 * PI),
    area: 6 * PI * (5 + 2.5 * PI),
  },
  'rod with mitres': {
    build: (step) =>
      pipe(
        step,
        polyline(step, [
          [0, 0, 0],
          [5, 0, 0],
          [5, 6, 0],
          [5, 6, 7],
        ]),
        0,
        3,
      ),
    volume: 18 * PI,
    area: 38 * PI,
  },
  'closed frame with mitres': {
    build: (step) => pipe(step, rectangle(step, 0, 0, 6, 8)[0], 0, 4),
    volume: 28 * PI,
    area: 56 * PI,
  },
  'disk swept round a circle': {
    build: (step) => pipe(step, step.circle([0, 0, 0], 4), 0, step.angle(2 * PI)),
    volume: 8 * PI * PI,
    area: 16 * PI * PI,
  },
  'area swept along a circle of a cylinder': {
    build: (step) =>
      step.item(
        'SURFACE_CURVE_SWEPT_AREA_SOLID',
        local(step, () => area(step, rectangle(step, 0, 0, 2, 1))),
        step.circle([0, 0, 0], 5),
        0,
        step.angle(PI),
        step.item('CYLINDRICAL_SURFACE', step.placement(), step.length(5)),
      ),
    volume: 12 * PI,
  },
  'area swept along a spline of a plane': {
    build: (step) =>
      step.item(
        'SURFACE_CURVE_SWEPT_AREA_SOLID',
        local(step, () => area(step, rectangle(step, 0, -0.2, 2, 0.2))),
        arch(step),
        0,
        1,
        step.plane(),
      ),
    volume: 0.8 * ARCH_LENGTH,
  },
};

describe('swept solids', () => testFixtures(SOLIDS, MOVED_AND_CONVERTED));

test('a disk follows a spline', async () => {
  const drawn = await draw(part((step) => pipe(step, arch(step), 0, 1, 0.3)));
  expect(drawn.openSides).toBe(0);
  expect(drawn.volume / (0.09 * PI * ARCH_LENGTH)).toBeCloseTo(1, 2);
});

test.each(Object.entries(SOLIDS))('the topology made for a %s has no fault at level 3', async (_, { build }) => {
  expect((await shapeFindings(part(build), 3)).filter(({ severity }) => severity !== 'remark')).toEqual([]);
});

test.each([
  ['does not lead out', (step) => extrude(step, area(step, rectangle(step, 0, 0, 1, 1)), [1, 0, 0], 3)],
  ['is not closed', (step) => extrude(step, area(step, [arch(step)]), [0, 0, 1], 3)],
  ['runs through its profile', (step) => revolve(step, area(step, rectangle(step, -1, 0, 1, 1)), PI)],
  ['does not lie in the plane', (step) => revolve(step, halfDisc(step), PI, undefined, [0, 0, 1])],
  ['more than a whole turn', (step) => revolve(step, halfDisc(step), 90)],
  ['no smaller than its disk', (step) => pipe(step, arch(step), 0, 1, 1, 2)],
  [
    'cannot mitre',
    (step) =>
      pipe(
        step,
        polyline(step, [
          [0, 0, 0],
          [5, 0, 0],
          [1, 0, 0],
        ]),
        0,
        2,
      ),
  ],
  [
    'jumps or flips on its way',
    (step) =>
      step.item(
        'SURFACE_CURVE_SWEPT_AREA_SOLID',
        area(step, rectangle(step, 0, 0, 2, 1)),
        step.circle([0, 0, 0], 5),
        -1,
        2,
        // At a quarter turn the directrix runs along this plane's normal.
        step.plane([0, 0, 0], [1, 0, 0], [0, 1, 0]),
      ),
  ],
])('a sweep is reported if it %s', async (words, build) => {
  expect(await shapeFindings(part(build))).toContainEqual(
    expect.objectContaining({ code: 'mesh.not-drawn', message: expect.stringContaining(words) }),
  );
});
