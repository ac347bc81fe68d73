import { expect, it } from 'vitest';
import { findSchemaSets, startsSchema } from './schema-sets';

const file = (name: string, ...used: string[]) => ({
  name,
  text: `SCHEMA ${name};${used.map((each) => `USE FROM ${each};`).join('')}END_SCHEMA;`,
});
const filesOf = (...files: ReturnType<typeof file>[]) =>
  findSchemaSets(files).map((set) => set.files.map(({ name }) => name).join(' '));

it('keeps long forms apart, and a short form with what it interfaces', () => {
  expect(filesOf(file('base', 'more'), file('long'), file('more', 'base'), file('top', 'base', 'absent'))).toEqual([
    'long',
    'top base more',
  ]);
  expect(filesOf(file('a', 'b'), file('b', 'a'))).toEqual(['a b']);
  expect(filesOf(file('a', 'base'), file('b', 'base'), file('base'))).toEqual(['a base', 'b base']);
});

it('names a set after the schema that uses the others, and reads no remark or string', () => {
  const text = `(* SCHEMA no; (* nested *) SCHEMA no; *) SCHEMA base; -- SCHEMA no;
    CONSTANT c : STRING := 'SCHEMA no;'; END_CONSTANT; END_SCHEMA;
    schema (* it's *) top '{ 1 0 10303 999 2 }'; reference from base; end_schema;`;
  expect(findSchemaSets([{ text }, { text: 'Nothing here.' }]).map((set) => set.schemas)).toEqual([
    [
      { name: 'TOP', version: 2, isResource: false },
      { name: 'BASE', isResource: true },
    ],
  ]);
});

it('tells a schema by its first word', () => {
  expect(startsSchema('\uFEFF(* a *)\n-- b\nSCHEMA shop;')).toBe(true);
  expect(startsSchema('The schema shop; is described here.')).toBe(false);
  expect(startsSchema("ISO-10303-21;HEADER;FILE_SCHEMA(('SHOP'));")).toBe(false);
});
