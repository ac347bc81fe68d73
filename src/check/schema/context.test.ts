import { expect, it } from 'vitest';
import { compileSchemas } from '../../express/compile';
import { Model } from '../../model/model';
import { chooseSchema, isDeclared, matchSchema } from './context';
import { editionOf, labelOf } from './editions';

const AP242 = 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF';
const FIRST = { name: 'CONFIG_CONTROL_DESIGN' };
const SECOND = { name: 'AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM_LF' };
const DRAFT = 'CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF { 1 0 10303 403 1 1 4}';

const ENTITIES = ['product', 'annotation_placeholder_occurrence', 'basic_round_hole', 'duplicated_datum'];
const editions = [2, 4, 1, 3].map((edition) =>
  labelOf(
    AP242,
    '',
    ENTITIES.slice(0, edition).reduce((text, name) => `${text}ENTITY ${name}; END_ENTITY;`, ''),
  ),
);

const naming = (entry: string) =>
  Model.read(new TextEncoder().encode(`ISO-10303-21;HEADER;FILE_SCHEMA(('${entry}'));ENDSEC;DATA;ENDSEC;`));
const compiled = (...texts: string[]) => compileSchemas(texts.map((text, k) => ({ name: `${k}.exp`, text }))).schemas;

it.each([
  ['. {1 0 10303 442 1 1 4 }', 'edition 1'],
  [' { 1 0 10303 442 2 1 4 }', 'edition 2'],
  [' { 1 0 10303 442 3 1 4 }', 'edition 2'],
  ['{1 0 10303 442 4 1 4}', 'edition 3'],
  [' { 1 0 10303 442 5 1 4 }', 'edition 4'],
  [' { 1 0 10303 442 20130219 1 4 }', 'edition 4'],
  ['', 'edition 4'],
])('AP242%s takes %s', (identifier, edition) => {
  expect(editionOf(matchSchema([AP242 + identifier], editions))).toBe(edition);
});

it('takes the first of equals, and nothing that the file does not name', () => {
  const twins = [{ name: 'SHOP' }, { name: 'SHOP' }];
  expect(matchSchema(['OTHER', 'Shop'], twins)).toBe(twins[0]);
  expect(matchSchema(['SHOP_2', ''], twins)).toBeUndefined();
});

it('lets the second edition of AP203 stand in for the first, but not the reverse', () => {
  expect(matchSchema([FIRST.name], [SECOND, FIRST])).toBe(FIRST);
  expect(matchSchema([FIRST.name], [SECOND])).toBe(SECOND);
  expect(matchSchema([FIRST.name, 'SHAPE_APPEARANCE_LAYER_MIM'], [FIRST, SECOND])).toBe(SECOND);
  expect(matchSchema([`${FIRST.name} { 1 0 10303 403 1 1 4 }`], [FIRST, SECOND])).toBe(SECOND);
  expect(matchSchema([DRAFT], [FIRST, SECOND])).toBe(SECOND);
  expect(matchSchema([DRAFT], [FIRST])).toBeUndefined();
  expect(isDeclared(naming(DRAFT), compiled(`SCHEMA ${SECOND.name}; END_SCHEMA;`)[0])).toBe(true);
});

it('reads the identifier that a compiled schema states', () => {
  const schemas = compiled(
    "SCHEMA shop '{ 1 0 10303 999 1 }'; END_SCHEMA;",
    '-- { iso standard 10303 part(999) version(2) object(1) }\nSCHEMA shop; END_SCHEMA;',
  );
  expect(chooseSchema(naming('SHOP { 1 0 10303 999 1 1 }'), schemas)).toBe(schemas[0]);
  expect(chooseSchema(naming('SHOP'), schemas)).toBe(schemas[1]);
});
