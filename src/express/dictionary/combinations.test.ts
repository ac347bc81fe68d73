import { expect, it } from 'vitest';
import { compileSchemas } from '../compile';
import { combinationFaults } from '../index';

function faults(head: string, names: string, more = '') {
  const subtypes = [...'abcd'].map((name) => `ENTITY ${name} SUBTYPE OF (t); END_ENTITY;`).join('');
  const text = `SCHEMA s; ENTITY t ${head}; END_ENTITY; ${subtypes} ENTITY x; END_ENTITY; ${more} END_SCHEMA;`;
  const [schema] = compileSchemas([{ name: 's.exp', text }]).schemas;
  return combinationFaults([...names].map((name) => schema.entity(name)));
}

const SUBSETS = ['t', 'a', 'b', 'c', 'ab', 'ac', 'bc', 'abc'];
const legal = (head: string, more?: string) => SUBSETS.filter((each) => !faults(head, each, more).length).join(' ');

it.each([
  ['ONEOF (a, b)', 't a b c ac bc'],
  ['a AND b', 't c ab abc'],
  ['a ANDOR b', 't a b c ab ac bc abc'],
  ['ONEOF (a, b) AND c', 't ac bc'],
  ['ONEOF (a ANDOR b, c)', 't a b c ab'],
  ['ONEOF (a, b, c, a AND b)', 't a b c ab'],
  ['ONEOF (a, b) ANDOR ONEOF (a, c) ANDOR b', 't a b c bc'],
  ['a AND b ANDOR a AND c', 't ab ac abc'],
])('SUPERTYPE OF (%s) admits %s', (expression, expected) => {
  expect(legal(`SUPERTYPE OF (${expression})`)).toBe(expected);
});

it('applies every subtype constraint', () => {
  const constraints = `SUBTYPE_CONSTRAINT one FOR t; TOTAL_OVER (a, b); END_SUBTYPE_CONSTRAINT;
    SUBTYPE_CONSTRAINT two FOR t; ONEOF (b, c); END_SUBTYPE_CONSTRAINT;`;
  expect(legal('', constraints)).toBe('a b ab ac');
});

it('joins two roots through a common subtype', () => {
  expect(faults('', 'ay', 'ENTITY y SUBTYPE OF (x, b); END_ENTITY;')).toEqual([]);
});

it.each([
  ['ABSTRACT', 't', 'T is abstract, so it needs a subtype.'],
  ['SUPERTYPE OF (ONEOF (a, b, c))', 'ab', 'A and B exclude each other as subtypes of T.'],
  ['SUPERTYPE OF (a AND ONEOF (b, c, d))', 'a', 'Every T that is A must also be B, C or D.'],
  ['', 'ax', 'A and X have no supertype in common.'],
])('explains %s with %s', (head, names, message) => {
  expect(faults(head, names).map((fault) => fault.message)).toEqual([message]);
});
