import { expect, test } from 'vitest';
import { Session, compileSchemas } from '../../index';
import { repairText } from '../../testing/repairing';
import { box } from '../../testing/solids';
import { StepBuilder, part } from '../../testing/step-builder';

const SOUND = part((step) => {
  const solid = step.solid(box(step));
  step.colour(solid, [1, 0, 0], 0.5);
  return solid;
})
  .text()
  .replace('1.E-5', '0.00001');
const idOf = (name) => new RegExp(`#\\d+(?==\\(?${name}\\()`).exec(SOUND)[0];
const withData = (text) => SOUND.replace('DATA;\n', () => `DATA;\n${text}`);

test.each([
  ['$ for a derived attribute', (text) => text.replaceAll('*,*', '$,$')],
  ['a reference for a derived attribute', (text) => text.replace('NAMED_UNIT(*)', 'NAMED_UNIT(#1)')],
  ['* for a name', (text) => text.replace("CLOSED_SHELL(''", 'CLOSED_SHELL(*')],
  ['no rendering method', (text) => text.replace('.NORMAL_SHADING.', '$')],
  ['no side', (text) => text.replace('.BOTH.', '$')],
  ['no sense', (text) => text.replace(/(ADVANCED_FACE.*)\.T\./, '$1$')],
  ['a sense in full', (text) => text.replace('.F.', '.FALSE.')],
  ['an American metre', (text) => text.replace('.METRE.', '.METER.')],
  ['an unset prefix', (text) => text.replace('$,.RADIAN.', '.UNSET.,.RADIAN.')],
  ['an untyped measure', (text) => text.replace(/LENGTH_MEASURE\(([^)]*)\)/, '$1')],
  ['a typed real', (text) => text.replace('(10.,', '(LENGTH_MEASURE(10.),')],
  ['a real for an integer', (text) => text.replace('CONTEXT(3)', 'CONTEXT(3.)')],
  ['a member for a set', (text) => text.replace(/(=PRODUCT\(.*)\((#\d+)\)/, '$1$2')],
  ['a product with no context', (text) => text.replace(/(=PRODUCT\(.*)\(#\d+\)/, '$1()')],
  ['entities out of order', (text) => text.replace('LENGTH_UNIT()NAMED_UNIT(*)', 'NAMED_UNIT(*)LENGTH_UNIT()')],
  ['a missing supertype', (text) => text.replace('LENGTH_UNIT()NAMED_UNIT(*)', 'LENGTH_UNIT()')],
  ['no name and no derived parameters', (text) => text.replace("ORIENTED_EDGE('',*,*,", 'ORIENTED_EDGE(')],
  ['no description', (text) => text.replace("'distance_accuracy_value',''", "'distance_accuracy_value'")],
  ['a blank parameter too many', (text) => text.replace(/(=MANIFOLD_SOLID_BREP.*)\)/, '$1,$)')],
  ['a lost member of a style', (text) => text.replace("SURFACE_SIDE_STYLE('',(", '$&#9999,')],
  ['a colour in bytes', (text) => text.replace("COLOUR_RGB('',1.,", "COLOUR_RGB('',255.,")],
])('%s is mended, back to the very bytes of the sound file', async (_, damage) => {
  expect(damage(SOUND)).not.toBe(SOUND);
  expect(await repairText(damage(SOUND))).toMatchObject({ text: SOUND, faults: [], omitted: '' });
});

const [CONTEXT, STYLE, SOLID] = [
  'GEOMETRIC_REPRESENTATION_CONTEXT',
  'PRESENTATION_STYLE_ASSIGNMENT',
  'MANIFOLD_SOLID_BREP',
].map(idOf);

test.each([
  ['#900=CALENDAR_DATE(2024,3,25);', '#900=CALENDAR_DATE(2024,25,3);'],
  ['#900=CALENDAR_DATE(2023,31,2);', '#900=CALENDAR_DATE(2023,28,2);'],
  ['#900=CALENDAR_DATE(0,0,0);', '#900=CALENDAR_DATE(0,1,1);'],
  [
    "#900=CURVE_STYLE('',$,POSITIVE_LENGTH_MEASURE(0.),$);",
    "#900=CURVE_STYLE('',$,POSITIVE_LENGTH_MEASURE(0.000001),$);",
  ],
  ["#900=CURVE_STYLE('',$,LENGTH_MEASURE(2.),$);", "#900=CURVE_STYLE('',$,POSITIVE_LENGTH_MEASURE(2.),$);"],
  ["#900=DRAUGHTING_PRE_DEFINED_COLOUR('RED');", "#900=DRAUGHTING_PRE_DEFINED_COLOUR('red');"],
  ['#900=PRESENTATION_STYLE_ASSIGNMENT($);', '#900=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));'],
  [`#900=OVER_RIDING_STYLED_ITEM('',(${STYLE}),${SOLID},$);`, `#900=STYLED_ITEM('',(${STYLE}),${SOLID});`],
])('%s becomes %s', async (written, meant) => {
  expect(await repairText(withData(written))).toMatchObject({ text: withData(meant), faults: [] });
});

test.each([
  `#900=DRAUGHTING_MODEL('',(),${CONTEXT});`,
  `#900=VALUE_REPRESENTATION_ITEM('',VOLUME_MEASURE(-1.#IND));\n#901=REPRESENTATION('',(#900),${CONTEXT});`,
  `#900=STYLED_ITEM('',(${STYLE}),#9999);\n#901=PRESENTATION_LAYER_ASSIGNMENT('a','',(#900));`,
  `#900=REPRESENTATION('',(#900),${CONTEXT});\n#901=PROPERTY_DEFINITION_REPRESENTATION(${idOf('PRODUCT_DEFINITION_SHAPE')},#900);`,
])('%s is dropped', async (written) => {
  expect(await repairText(withData(`${written}\n`))).toMatchObject({ text: SOUND, names: ['drop-empty'] });
});

test.each([
  ['a lost item of a shape', (text) => text.replace("=SHAPE_REPRESENTATION('',(", '$&#9999,')],
  ['a lost face', (text) => text.replace("CLOSED_SHELL('',(", '$&#9999,').replace(/(CLOSED_SHELL.*),#\d+/, '$1')],
  ['an unknown prefix', (text) => text.replace('.MILLI.', '.MILE.')],
  ['a number too many', (text) => text.replace(/(=VECTOR.*)\)/, '$1,2.)')],
  ['a datum with no letter', () => withData(`#900=DATUM('','',${idOf('PRODUCT_DEFINITION_SHAPE')},.F.,$);`)],
])('%s is not passed off as sound', async (_, damage) => {
  const { faults, names } = await repairText(damage(SOUND));
  expect(faults).not.toEqual([]);
  expect(names.filter((name) => /^(fix-|drop-|assume-)/.test(name))).toEqual([]);
});

test.each([
  [
    'a path that is too long',
    (text) => text.replace("'part.stp'", `'${'deep/'.repeat(60)}part.stp'`),
    "deep/part.stp'",
  ],
  ['a text with no quotes', (text) => text.replace("'2026-01-01T00:00:00'", '2026-01-01'), "'2026-01-01'"],
  ['a parameter too many', (text) => text.replace("'Steplens','');", "'Steplens','a','b');"), "'a, b'"],
  ['an unknown entity', (text) => text.replace('ENDSEC', "FILE_OWNER('me');\nENDSEC"), "!FILE_OWNER('me')"],
])('a header with %s is mended', async (_, damage, kept) => {
  expect(await repairText(damage(SOUND))).toMatchObject({ faults: [], text: expect.stringContaining(kept) });
});

test('a part with no geometry keeps its product', async () => {
  const step = part((each) => each.solid(box(each)));
  step.args(step.product('label').representation)[1] = [];
  const { text, faults } = await repairText(step.text());
  expect([faults, text.match(/=SHAPE_DEFINITION_REPRESENTATION/g).length]).toEqual([[], 2]);
});

test('a part that shares the context of its assembly gets its own', async () => {
  const step = new StepBuilder();
  const [parent, child] = [step.product('frame'), step.product('block', [step.solid(box(step))])];
  step.place(parent, child, step.placement([5, 0, 0]));
  step.args(child.representation)[2] = step.args(parent.representation)[2];
  expect(await repairText(step.text())).toMatchObject({ names: ['separate-contexts'], faults: [] });
});

test('a schema that Steplens has never seen is followed', async () => {
  const text = `SCHEMA shop;
    TYPE finish = ENUMERATION OF (matt, gloss, unspecified); END_TYPE;
    ENTITY item; paint : finish; tested : LOGICAL; spares : OPTIONAL SET [1:?] OF item; price : REAL; END_ENTITY;
    END_SCHEMA;`;
  const { schemas } = compileSchemas([{ name: 'shop.exp', text }]);
  const file = (data) =>
    SOUND.replace(/DATA;[^]*ENDSEC/, () => `DATA;\n${data}\nENDSEC`).replace(/AUTOMOTIVE_DESIGN[^']*/, 'SHOP');
  const session = await Session.open('shop.stp', new TextEncoder().encode(file('#1=ITEM($,$,(),$);')), { schemas });
  await session.repair({ level: 2 });
  expect(new TextDecoder().decode(session.modified().bytes)).toBe(file('#1=ITEM(.UNSPECIFIED.,.U.,$,$);'));
});
