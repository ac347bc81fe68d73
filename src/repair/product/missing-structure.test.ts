import { expect, test } from 'vitest';
import { draw } from '../../testing/measure';
import { repairText } from '../../testing/repairing';
import { box } from '../../testing/solids';
import { StepBuilder, part } from '../../testing/step-builder';

const block = (variant?) => part((step) => step.solid(box(step)), variant).text();
const without = (text, names) => text.replace(new RegExp(`#\\d+=.*(${names}).*\\n`, 'g'), '');
const unassigned = (text) => text.replace(/GLOBAL_UNIT_ASSIGNED_CONTEXT\(\([^)]*\)\)/, '');
const bare = (text) => without(text, 'PRODUCT|CONTEXT|UNIT|REPRESENTATION|APPLICATION');

test.each([
  ['no units in its context', unassigned(block()), ['restore-units']],
  ['no units in its context, but the inch', unassigned(block({ inchesAndDegrees: true })), ['restore-units']],
  ['no context', block().replace(/(=SHAPE_REPRESENTATION.*),#\d+\)/, '$1)'), ['add-context']],
  ['nothing but the solid', bare(block()), ['add-context', 'assume-units', 'add-product']],
  ['no representation', without(block(), '(?<==)SHAPE_REPRESENTATION'), ['drop-empty', 'add-product']],
])('a file with %s becomes one part of the right size', async (_, text, names) => {
  const result = await repairText(text);
  expect(result).toMatchObject({ names, faults: [], warnings: [] });
  expect(result.text.match(/=PRODUCT\(/g)).toHaveLength(1);
  expect((await draw(result.session)).volume).toBeCloseTo(6000, 3);
});

test('the millimetre that defines the inch is not listed beside it', async () => {
  const sound = block({ inchesAndDegrees: true });
  const [millimetre] = /#\d+(?==.*MILLI)/.exec(sound);
  const text = sound.replace(/GLOBAL_UNIT_ASSIGNED_CONTEXT\(\([^)]*/, `$&,${millimetre}`);
  expect(await repairText(text)).toMatchObject({ names: ['remove-base-units'], text: sound });
});

test.each([
  ['is assumed', bare(block())],
  ['has no prefix', block().replace('.MILLI.,', '')],
  ['has an asterisk for its prefix', block().replace('.MILLI.', '*')],
])('a unit that %s is a guess', async (_, text) => {
  const { guessed, summaries } = await repairText(text);
  expect([guessed, summaries.join()]).toEqual([true, expect.stringContaining('check the size')]);
});

test('a lost inch is not replaced by the millimetre that defined it', async () => {
  const { names, omitted } = await repairText(without(block({ inchesAndDegrees: true }), "'INCH'"));
  expect(names).not.toContain('restore-units');
  expect(omitted).toContain('cannot be read');
});

test('no unit is chosen among several', async () => {
  const step = new StepBuilder();
  step.product('metric', [step.solid(box(step))]);
  step.variant = { inchesAndDegrees: true };
  step.product('imperial', [step.solid(box(step))]);
  const { representation } = step.product('unknown', [step.solid(box(step))]);
  step.args(representation)[2] = step.add('GEOMETRIC_REPRESENTATION_CONTEXT', "''", "''", '3');
  expect(await repairText(step.text())).toMatchObject({
    names: [],
    omitted: expect.stringContaining('different sizes'),
  });
});

function assembly() {
  const step = new StepBuilder();
  const frame = step.product('frame');
  for (const name of ['left', 'right'])
    step.place(frame, step.product(name, [step.solid(box(step))]), step.placement([name.length * 20, 0, 0]));
  step.colour(step.all('MANIFOLD_SOLID_BREP')[0], [1, 0, 0]);
  return step.text();
}

test('wherever an assembly is cut, it is closed only if nothing but its colour is lost', async () => {
  const text = assembly();
  const whole = text.indexOf('\n', text.lastIndexOf('CONTEXT_DEPENDENT_SHAPE'));
  const secondBody = text.indexOf('=CLOSED_SHELL', text.indexOf("PRODUCT('left'"));
  const cuts = [...text.matchAll(/\n#/g)]
    .map(({ index }) => index + 7)
    .filter((at, i) => at > secondBody || i % 23 === 22);
  for (const at of cuts) {
    const { faults } = await repairText(text.slice(0, at));
    expect([text.slice(at - 90, at), faults.includes('syntax.truncated')]).toEqual([expect.anything(), at < whole]);
  }
});

test('a solid in two representations gets one product', async () => {
  const text = without(block(), 'PRODUCT|SHAPE_DEFINITION').replace(/#\d+(=SHAPE_REPRESENTATION.*\n)/, '$&#900$1');
  expect((await repairText(text)).text.match(/=PRODUCT\(/g)).toHaveLength(1);
});

test('a file that is cut before its product gets one', async () => {
  const text = block();
  const result = await repairText(text.slice(0, text.indexOf('=PRODUCT_DEFINITION_SHAPE') + 5));
  expect(result).toMatchObject({ names: ['close-cut-file', 'add-product'], faults: [], warnings: [] });
});

test.each([
  ['every real', (text) => text.replace(/(?<=[(,]-?\d+)\.(?=[\dE,)])/g, ',')],
  ['only fractions', (text) => text.replace(/(?<=[(,]-?\d+)\.(?=[,)])/g, '').replace(/(?<=[(,]-?\d+)\.(?=\d)/g, ',')],
])('decimal commas in %s are read, but only with -unsafe', async (_, damage) => {
  const text = damage(block({ offset: [0.05, -0.025, 0.075] }));
  expect((await repairText(text)).faults).not.toEqual([]);
  const result = await repairText(text, true);
  expect(result.faults).toEqual([]);
  expect(result.text).toContain('(10.05,-0.025,0.075)');
});
