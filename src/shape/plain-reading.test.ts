import { expect, test } from 'vitest';
import { attempt, idsOf } from '../entities/entity';
import { PlainReader } from '../entities/plain-reader';
import { Model } from '../model/model';
import { box, cone, cylinder } from '../testing/solids';
import { circleNet, clamped, splineCurve, splineSurface, turnedSpline } from '../testing/splines';
import { VARIANTS, part } from '../testing/step-builder';
import type { Variant } from '../testing/step-builder';
import { Flaws } from './flaw';
import { GeometryReader } from './geometry/geometry-reader';
import { Shapes } from './shapes';

function sample(variant?: Variant): string {
  return part((step) => {
    const faces = [box(step), cylinder(step, 3, 5), cone(step, 3, 5)];
    const [first] = faces[0].map((face, i) => step.colour(face, [i / 6, 0.5, 1]));
    step.item('OVER_RIDING_STYLED_ITEM', [step.style([1, 0, 0])], faces[0][0], first);
    const { direction, points, weights } = circleNet(1);
    const arc = splineCurve(
      step,
      direction,
      points.map(([x, y]) => [x, y, 0]),
      weights,
    );
    const straight = splineCurve(step, clamped(1, 2), [[0, 0, 0], [1, 2, 3]]); // prettier-ignore
    const patch = splineSurface(
      step,
      [clamped(1, 2), clamped(1, 3)],
      [0, 1].map((x) => [0, 1, 2].map((y) => [x, y, x * y])),
    );
    const turned = turnedSpline(step, clamped(1, 2), [[1, 0], [2, 3]]); // prettier-ignore
    const flat = step.item('AXIS2_PLACEMENT_2D', step.item('CARTESIAN_POINT', [1, 2]), step.item('DIRECTION', [3, 4]));
    const pcurves = [patch, turned, step.plane()].map((surface, i) => {
      const curve = [arc, straight, step.item('ELLIPSE', flat, 2, 1)][i];
      return step.item('PCURVE', surface, step.item('DEFINITIONAL_REPRESENTATION', [curve], step.context()));
    });
    step.item('SURFACE_CURVE', straight, pcurves, '.PCURVE_S1.');
    return faces.map((each) => step.solid(each));
  }, variant).text();
}

/** A comment means nothing, but no instance that has one is plain. */
const commented = (text: string) => text.replaceAll(');', '/**/);');

function everythingIn(model: Model) {
  const shapes = Shapes.of(model);
  const { styles, hidden, contextStyles } = shapes.appearance;
  const bodies = shapes.items.map((item) => shapes.body(item).shells);
  const flaws = new Flaws();
  const reader = new GeometryReader(model, { length: 25.4, angle: 0.5, uncertainty: 1e-6, assumed: false }, flaws.note);
  const curves = idsOf(model, 'CURVE').map((id) => attempt(() => reader.curve(id)));
  const surfaces = idsOf(model, 'SURFACE').map((id) => attempt(() => reader.surface(id)));
  const all = [[...styles], [...hidden], contextStyles, bodies, curves, surfaces, [...flaws], [...shapes.allFlaws]];
  return JSON.stringify(all, (_, value: unknown) =>
    value instanceof Error ? value.message : Object.is(value, -0) ? '-0' : value,
  );
}

test('common instances are plain, unless they have a comment or are edited', () => {
  const text = sample();
  const model = Model.read(text);
  const plain = PlainReader.of(model);
  const common = ['CARTESIAN_POINT', 'CURVE', 'SURFACE', 'EDGE', 'FACE', 'STYLED_ITEM'].flatMap((name) =>
    idsOf(model, name),
  );
  expect(common.filter((id) => !plain.read(id))).toEqual([]);
  const other = PlainReader.of(Model.read(commented(text)));
  expect(common.filter((id) => other.read(id))).toEqual([]);
  model.begin();
  model.delete(common[0]);
  expect(plain.read(common[0])).toBeUndefined();
  model.abort();
  expect(plain.read(common[0])).toBeDefined();
});

// prettier-ignore
const ODD = [
  '$', '*', '', '()', '(())', '0.', '-0.', '-1.', '2', '1.5', '1.E30', '1.E999', '1.e0', '1.\n5', '.5', '.T.', '.F.', '.f.',
  '.U.', '.NEGATIVE.', "'a''b'", "'a'", '#0', '#99999999999', '#', 'LENGTH_MEASURE(1.)', '1.,1.', ' 1. ', '(1.)', '0.12345678901234567891',
];

test.each([1, 2, 3])('plain and general reading agree on damaged files, seed %i', (seed) => {
  const original = sample(Object.values(VARIANTS).at(-seed));
  const below = (n: number) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
  const count = Model.read(original).size;
  for (let round = 0; round < 60; round++) {
    const text = original
      .replace(/(?<=[(,])(#\d+|[-\d.E+]+|\.\w+\.|'')(?=[,)])/g, (token) =>
        round === 0 || below(50) > 0 ? token : below(3) > 0 ? ODD[below(ODD.length)] : `#${below(count)}`,
      )
      .replace(/[(,_]/g, (mark) => (below(200) > 0 ? mark : `${mark}\r\n`));
    expect(everythingIn(Model.read(text))).toBe(everythingIn(Model.read(commented(text))));
  }
});
