import { expect, test } from 'vitest';
import { atOnce } from '../../../base/work';
import { polylineLength } from '../../../check/quality/edge-curve';
import { add, cross, distance, dot, subtract } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { Model } from '../../../model/model';
import { Scene } from '../../../shape/assembly/scene';
import { Shapes } from '../../../shape/shapes';
import { box, cone, cylinder, hole, polygon, prism, revolve, sphere, torus } from '../../../testing/solids';
import { StepBuilder, idOf, part } from '../../../testing/step-builder';
import type { Ref } from '../../../testing/step-builder';
import { decorate } from './decorations';
import { drawIsolines } from './isolines';
import type { PackedSketch } from './sketch';

const { PI, SQRT1_2 } = Math;
const FINE = { chord: 1e-5, angle: 2 };

function open(step: StepBuilder) {
  const shapes = Shapes.of(Model.read(step.text()));
  return [new Scene(shapes), shapes] as const;
}

const unpacked = (origin: Vec3, array: Float32Array): Vec3[] =>
  Array.from({ length: array.length / 3 }, (_, i) => add(origin, [array[3 * i], array[3 * i + 1], array[3 * i + 2]]));

function segmentsOf({ origin, lines }: PackedSketch): Vec3[][] {
  const points = unpacked(origin, lines);
  return points.flatMap((point, i) => (i % 2 ? [[points[i - 1], point]] : []));
}

function isolinesOn(build: (step: StepBuilder) => Ref[], most = Infinity) {
  const [scene] = open(part((step) => step.sheet(build(step))));
  return atOnce(drawIsolines(scene.bodies[0], FINE, most));
}

const side = (faces: Ref[]) => faces.slice(1, 2);
const plate = [polygon([0, 0], [40, 0], [40, 40], [0, 40]), hole(20, 20, 5)];

const LENGTHS: Record<string, [(step: StepBuilder, seam: boolean) => Ref[], number]> = {
  'a plate with a hole': [(step) => prism(step, plate, 1).slice(-1), 6 * 40 - 2 * 10],
  'a cylinder': [(step, seam) => side(cylinder(step, 5, 20, { seam })), 8 * 20 + 3 * 10 * PI],
  'a cone': [(step, seam) => side(cone(step, 3, 4, { seam })), 8 * 5 + 2 * PI * 3 * 1.5],
  'a sphere': [(step, seam) => sphere(step, 5, { seam }), 8 * 5 * PI + 10 * PI * (1 + 2 * SQRT1_2)],
  'a torus': [(step, seam) => torus(step, 10, 2, { seam }), 8 * 4 * PI + 8 * 20 * PI],
  'a cap of a sphere, from 30° up': [
    (step, seam) =>
      side(revolve(step, [{ at: [0, 2] }, { at: [Math.sqrt(12), 2], centre: [0, 0] }, { at: [0, 4] }], { seam })),
    (8 * 4 * PI) / 3 + 8 * PI * SQRT1_2,
  ],
};

for (const [name, [build, expected]] of Object.entries(LENGTHS)) {
  test.each([true, false])(`the isolines of ${name} have their exact length; seam: %s`, (seam) => {
    const total = segmentsOf(isolinesOn((step) => build(step, seam))).reduce(
      (sum, each) => sum + polylineLength(each),
      0,
    );
    expect(total / expected).toBeCloseTo(1, 3);
  });
}

test('isolines stop at their budget, and say so', () => {
  expect(isolinesOn(box, 10)).toMatchObject({ isWhole: false, lines: { length: 12 * 6 } });
  expect(isolinesOn(box)).toMatchObject({ isWhole: true, lines: { length: 36 * 6 } });
});

const drawn = (step: StepBuilder, ref: Ref, role: 'itself' | 'base') =>
  atOnce(
    decorate(
      ...open(step),
      role === 'itself' ? { lead: idOf(ref), based: [], size: 7 } : { lead: undefined, based: [idOf(ref)], size: 7 },
    ),
  )[0];

/** The shafts; each is followed by four barbs. */
const arrowsOf = (sketch: PackedSketch) => segmentsOf(sketch).filter((_, i) => i % 5 === 0);

test.each([true, false])("a face's normal and loop are drawn as the file has them; same sense: %s", (sameSense) => {
  const step = part((step) => step.solid(box(step)));
  const top = step.all('ADVANCED_FACE')[5];
  step.args(top)[3] = sameSense;
  const arrows = arrowsOf(drawn(step, top, 'base'));
  for (const [from, to] of arrows.slice(0, 4))
    expect(cross(subtract(from, [5, 10, 30]), subtract(to, from))[2]).toBeGreaterThan(0);
  const [foot, tip] = arrows[4];
  expect(distance(foot, [5, 10, 30])).toBeCloseTo(0, 4);
  expect(dot(subtract(tip, foot), [0, 0, 1])).toBeCloseTo(((sameSense ? 1 : -1) * Math.hypot(10, 20)) / 4, 4);
});

test('bare geometry is drawn in the axes of the body that uses it, an endless line around its edge', () => {
  const step = part((step) => step.solid(box(step)), { inchesAndDegrees: true });
  const [edge] = step.all('EDGE_CURVE');
  const [, start, end, line] = step.args(edge) as Ref[];
  const [a, b] = [start, end].map((vertex) => drawn(step, step.args(vertex)[1] as Ref, 'itself'));
  expect(a.bodies).toEqual([0]);
  expect([10, 20, 30]).toContainEqual(expect.closeTo(distance(a.origin, b.origin), 6));
  expect(polylineLength(segmentsOf(drawn(step, line, 'itself'))[0])).toBeCloseTo(1.5 * distance(a.origin, b.origin), 4);
});

test('a placement that no body uses, its direction, and a control polygon are drawn', () => {
  const step = new StepBuilder();
  const corners: Vec3[] = [[0, 0, 0], [3, 4, 0], [3, 4, 12]]; // prettier-ignore
  const points = corners.map((corner) => step.point(corner));
  const spline = step.item('BEZIER_CURVE', '2', points, '.UNSPECIFIED.', false, false);
  const placement = step.placement([1, 2, 3], [0, 1, 0]);
  step.product('part', [step.solid(box(step)), placement, step.item('GEOMETRIC_CURVE_SET', [spline])]);
  for (const ref of [placement, step.args(placement)[2] as Ref]) {
    const [[foot, tip]] = arrowsOf(drawn(step, ref, 'itself'));
    expect(distance(foot, [1, 2, 3]) + distance(tip, [1, 9, 3])).toBeCloseTo(0, 4);
  }
  expect(segmentsOf(drawn(step, spline, 'base')).map(polylineLength)).toEqual([5, 12]);
});
