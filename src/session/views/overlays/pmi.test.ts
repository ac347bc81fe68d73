import { expect, test } from 'vitest';
import { atOnce } from '../../../base/work';
import { Model } from '../../../model/model';
import { Scene } from '../../../shape/assembly/scene';
import { Shapes } from '../../../shape/shapes';
import { annotatedBrick } from '../../../testing/pmi';
import { NAME, idOf } from '../../../testing/step-builder';
import type { StepBuilder } from '../../../testing/step-builder';
import { drawPmi } from './pmi';

function read(step: StepBuilder) {
  const shapes = Shapes.of(Model.read(step.text()));
  return atOnce(drawPmi(new Scene(shapes), shapes));
}

const texts = (step: StepBuilder, kind: string) =>
  read(step)
    .entries.filter((entry) => entry.kind === kind)
    .map(({ cells }) => cells.join('|'));

const near = (values: readonly number[]) => values.map((value): unknown => expect.closeTo(value, 4));

test('each statement leads to its faces and its annotation', () => {
  const { step, faces } = annotatedBrick();
  const { entries, problems } = read(step);
  expect(problems).toEqual([]);
  expect(entries.map(({ cells, geometry, annotations }) => [cells.join('|'), geometry, annotations.length])).toEqual([
    ['30 ±0.1', faces.slice(-2).map(idOf), 1],
    ['⌖|⌀0.05 Ⓜ|A', [idOf(faces[0])], 1],
    ['A', [idOf(faces[4])], 0],
    ['Deburr', [], 1],
  ]);
});

test.each([false, true])('annotations are placed in millimetres; inches: %s', (inchesAndDegrees) => {
  const { annotations, entries, views } = read(annotatedBrick({ inchesAndDegrees }).step);
  const [[square], , [note]] = annotations.map(({ sketches }) => sketches);
  expect(square.origin).toEqual(near([20, 0, 25]));
  expect([...square.lines]).toEqual(near([-5, 0, -5, 5, 0, 5]));
  expect([square.triangles.length, square.colour]).toEqual([18, [1, 0.3, 0.3, 1]]);
  expect([...note.lines]).toEqual(near([-5, 0, -5, 5, 0, -5, 5, 0, -5, 5, 0, 5]));
  expect(annotations[0]).toMatchObject({ bodies: [0], facing: { back: near([0, -1, 0]), up: near([0, 0, 1]) } });
  expect(entries[0].remarks).toEqual([inchesAndDegrees ? 'in' : 'mm']);
  expect(views).toMatchObject([
    { name: 'Front', back: near([0, -1, 0]), up: near([0, 0, 1]), annotations: [annotations[0].id] },
    { name: 'Top', back: near([0, 0, 1]), up: near([0, 1, 0]), annotations: [annotations[1].id] },
  ]);
});

test('annotations are moved back by the placement of the shape in their model', () => {
  const { step, pmi } = annotatedBrick();
  const map = step.add('REPRESENTATION_MAP', step.placement(), step.all('SHAPE_REPRESENTATION')[0]);
  pmi.items.push(step.item('MAPPED_ITEM', map, step.placement([100, 0, 0])));
  expect(read(step).annotations[0].sketches[0].origin).toEqual(near([-80, 0, 25]));
});

test('dimensions are written as on a drawing', () => {
  const { step, pmi } = annotatedBrick();
  const size = (name: string) => step.add('DIMENSIONAL_SIZE', pmi.aspect([]), `'${name}'`);
  pmi.plusMinus(pmi.values(size('diameter'), { 'nominal value': 8 }), -0.2, 0);
  pmi.values(size('radius'), { 'lower limit': 3.9, 'upper limit': 4.1 });
  pmi.values(size('spherical diameter'), { 'nominal value': 5 }, 'auxiliary');
  const fit = step.add('LIMITS_AND_FITS', "'H'", "'hole'", "'7'", NAME);
  step.add('PLUS_MINUS_TOLERANCE', fit, pmi.values(size('diameter'), { 'nominal value': 12 }));
  expect(texts(step, 'dimension').slice(1)).toEqual(['⌀8 0/−0.2', 'R3.9 – 4.1', '(S⌀5)', '⌀12 H7']);
});

test("AP214's datum references go by their precedence, and a target takes its datum's letter", () => {
  const { step, pmi, faces } = annotatedBrick();
  const [b, c] = [pmi.datum('B', faces[1]), pmi.datum('C', faces[2])];
  const references = [
    step.add('REFERENCED_MODIFIED_DATUM', '2', b, '.LEAST_MATERIAL_CONDITION.'),
    step.add('DATUM_REFERENCE', '1', c),
  ];
  step.item('PERPENDICULARITY_TOLERANCE', NAME, pmi.length(0.2), pmi.aspect([]), references);
  step.item('SHAPE_ASPECT_RELATIONSHIP', NAME, pmi.aspect([faces[1]], 'DATUM_TARGET', "'2'"), b);
  expect(texts(step, 'tolerance')).toContain('⊥|0.2|C|B Ⓛ');
  expect(texts(step, 'target')).toEqual(['B2']);
});

test('what cannot be read costs only itself, and is named', () => {
  const { step } = annotatedBrick();
  const [curves] = step.all('TESSELLATED_CURVE_SET');
  step.args(curves)[2] = [['1', '9']];
  const flatness = step.item('FLATNESS_TOLERANCE', NAME, '#99999', '$');
  const { annotations, entries, problems } = read(step);
  expect([annotations.length, entries.length]).toEqual([2, 4]);
  expect(problems).toEqual([
    expect.stringContaining(`${curves} uses point 9 of 4.`),
    `Tolerance ${flatness}: #99999 is not in the file.`,
  ]);
});
