import { describe, expect, test } from 'vitest';
import { invert, transformPoint } from '../geometry/transform';
import { add, distance, scale } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { runTask } from '../session/task';
import { edgesOf, facesOf } from '../shape/brep';
import { open } from '../testing/measure';
import { box, cone, cylinder, hole, polygon, prism, sphere, torus } from '../testing/solids';
import { StepBuilder, VARIANTS, part } from '../testing/step-builder';
import type { Variant } from '../testing/step-builder';
import { measureBetween } from './between';
import { featureAt, placedFeature } from './feature';
import type { Feature, Reading, Snap } from './feature';
import { measureWhole } from './whole';

const { PI, SQRT2 } = Math;
const POWERS = { length: 1, point: 1, extent: 1, area: 2, volume: 3, angle: 0 };

/** Picks by place and reads in the sizes that the shape was given in, whatever the variant has made of them. */
async function measurerOf(step: StepBuilder, { scale: factor = 1, offset = [0, 0, 0] }: Variant = {}) {
  const scene = (await open(step)).assembly;

  function pick(kind: 'vertex' | 'edge' | 'face', place: Vec3, snap: Snap = 'elements', placement = 0): Feature {
    const { body: key, matrix } = scene.placements[placement];
    const body = scene.bodies[key].shapes.body(scene.bodies[key].item);
    const near = transformPoint(invert(matrix), add(offset, scale(place, factor)));
    const faces = facesOf(body.shells);
    const edges = edgesOf(faces);
    const gap = (id: number) => distance(featureAt(body, id, near, 'elements').locus.nearest(near), near);
    const ids = { face: faces, edge: edges, vertex: edges.map(({ start }) => start) }[kind].map(({ id }) => id);
    return placedFeature(featureAt(body, ids.sort((a, b) => gap(a) - gap(b))[0], near, snap), matrix);
  }

  function expectReadings({ readings }: { readings: readonly Reading[] }, wanted: Record<string, number | number[]>) {
    for (const [label, figures] of Object.entries(wanted)) {
      const { kind, value } = readings.find((reading) => reading.label === label);
      [value].flat().forEach((each, k) => {
        const figure = [figures].flat()[k];
        const found = (each - (kind === 'point' ? offset[k] : 0)) / factor ** POWERS[kind];
        expect(Math.abs(found - figure), `${label}: ${found}`).toBeLessThan(2e-5 * Math.max(1, Math.abs(figure)));
      });
    }
  }

  const whole = () => runTask('', measureWhole(scene, scene.placements));
  return { pick, expectReadings, whole };
}

const plate = (step: StepBuilder) =>
  step.solid(prism(step, [polygon([0, 0], [60, 0], [60, 40], [0, 40]), hole(15, 20, 5), hole(45, 20, 3)], 8));

describe.each(Object.entries(VARIANTS))('%s', (_, variant) => {
  test('one element gives its length, radius or area', async () => {
    const { pick, expectReadings } = await measurerOf(part(plate, variant), variant);
    expectReadings(pick('vertex', [60, 40, 8]), { Position: [60, 40, 8] });
    expectReadings(pick('edge', [30, 0, 8]), { Length: 60 });
    expectReadings(pick('edge', [15, 25, 8]), { Radius: 5, Diameter: 10, Length: 10 * PI, Centre: [15, 20, 8] });
    expectReadings(pick('face', [30, 5, 8]), { Area: 2400 - 34 * PI });
    expectReadings(pick('face', [45, 23, 4]), { Radius: 3, Area: 48 * PI });
  });

  test('two elements give the least distance, and what relates their axes', async () => {
    const { pick, expectReadings } = await measurerOf(part(plate, variant), variant);
    const [top, bottom, side] = [pick('face', [30, 5, 8]), pick('face', [30, 5, 0]), pick('face', [0, 20, 4])];
    const [large, small] = [pick('face', [15, 25, 4]), pick('face', [45, 23, 4])];
    expectReadings(measureBetween(top, bottom), { Distance: 8, 'Between planes': 8, Angle: 0 });
    expectReadings(measureBetween(top, side), { Distance: 0, Angle: 90 });
    expectReadings(measureBetween(large, small), { Distance: 22, 'Between axes': 30 });
    expectReadings(measureBetween(large, side), { Distance: 10, 'Axis to plane': 15 });
    expectReadings(measureBetween(pick('edge', [15, 25, 8]), pick('edge', [45, 23, 0])), {
      Distance: Math.hypot(22, 8),
      'Between centres': Math.hypot(30, 8),
    });
    expectReadings(measureBetween(pick('vertex', [0, 0, 0]), small), { Distance: Math.hypot(45, 20) - 3 });
  });

  test('a point snaps to a centre or a middle, and otherwise onto the exact element', async () => {
    const { pick, expectReadings } = await measurerOf(part(plate, variant), variant);
    expectReadings(pick('edge', [15, 25, 8], 'points'), { Position: [15, 20, 8] });
    expectReadings(pick('edge', [32, 0.1, 8], 'points'), { Position: [30, 0, 8] });
    expectReadings(pick('edge', [10, 0.1, 8], 'points'), { Position: [10, 0, 8] });
    expectReadings(pick('face', [45, 22.9, 4], 'points'), { Position: [45, 23, 4] });
  });

  test('the whole has its exact size, even where no vertex of a mesh lies outermost', async () => {
    const { whole, expectReadings } = await measurerOf(
      part((step) => step.solid(torus(step, 20, 3.7)), variant),
      variant,
    );
    expectReadings(await whole(), {
      Size: [47.4, 47.4, 7.4],
      Volume: 2 * PI ** 2 * 20 * 3.7 ** 2,
      Area: 4 * PI ** 2 * 20 * 3.7,
      Centroid: [0, 0, 0],
    });
  });
});

test('cones and slanted faces give their angles', async () => {
  const pointed = await measurerOf(part((step) => step.solid(cone(step, 10, 10))));
  pointed.expectReadings(pointed.pick('face', [0, 5, 5]), { 'Cone angle': 90, Area: 100 * SQRT2 * PI });
  const wedge = await measurerOf(part((step) => step.solid(prism(step, [polygon([0, 0], [3 ** 1.5, 0], [0, 3])], 5))));
  const faces = [wedge.pick('face', [2, 0, 2]), wedge.pick('face', [2.6, 1.5, 2])];
  wedge.expectReadings(measureBetween(faces[0], faces[1]), { Angle: 30, 'Obtuse angle': 150 });
});

test('occurrences are measured where the assembly puts them', async () => {
  const step = new StepBuilder();
  const assembly = step.product('assembly');
  const ball = step.product('ball', [step.solid(sphere(step, 4))]);
  const pin = step.product('pin', [step.solid(cylinder(step, 2, 10))]);
  const block = step.product('block', [step.solid(box(step, 2, 2, 2))]);
  step.place(assembly, ball, step.placement([0, 0, 0]));
  step.place(assembly, pin, step.placement([-5, 9, 12], [1, 0, 0], [0, 1, 0]));
  step.place(assembly, block, step.placement([30, 0, 0]));
  const { pick, expectReadings, whole } = await measurerOf(step);
  const [round, mantle] = [pick('face', [0, 0, 4], 'elements', 0), pick('face', [0, 9, 14], 'elements', 1)];
  expectReadings(measureBetween(round, mantle), { Distance: 15 - 4 - 2 });
  expectReadings(await whole(), { Size: [37, 15, 18], Volume: (256 / 3 + 40) * PI + 8 });
});
