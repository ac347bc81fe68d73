import { describe, expect, it } from 'vitest';
import { compileSchemas } from '../compile';

const SHOP = `TYPE hue = ENUMERATION OF (red, blue); END_TYPE; TYPE size = ENUMERATION OF (big); END_TYPE;
TYPE mass = REAL; END_TYPE; TYPE note = STRING; END_TYPE; TYPE any = SELECT (part, mass, note, many); END_TYPE;
TYPE many = LIST OF any; END_TYPE;
ENTITY part; weight : mass; colour : hue; END_ENTITY;
ENTITY bolt SUBTYPE OF (part); pitch : REAL; END_ENTITY; ENTITY bought SUBTYPE OF (part); price : REAL; END_ENTITY;
ENTITY person; age : INTEGER; END_ENTITY;
FUNCTION heavy(p : part) : BOOLEAN; RETURN (p.weight > 1); END_FUNCTION;
PROCEDURE bump(VAR n : INTEGER); n := n + 1; END_PROCEDURE;`;

const faults = (body: string, options = {}) =>
  compileSchemas([{ name: 's.exp', text: `SCHEMA s; ${SHOP} ${body} END_SCHEMA;` }], options).diagnostics.map(
    ({ severity, message }) => `${severity}: ${message}`,
  );
const inFunction = (statements: string, options = {}) =>
  faults(
    `FUNCTION f(p : part; b : bolt; who : person; a : any; all : SET OF part; n : INTEGER; s : STRING) : LOGICAL;
     ${statements} END_FUNCTION;`,
    options,
  );

describe('expressions', () => {
  it.each([
    'p.pitch > b.price',
    'b\\bought.price + a > a.weight',
    "(a + 'x' = a[1]) AND (a[1:2] LIKE s) AND (a IN a)",
    'SIZEOF(QUERY(x <* all + b - [p] * all | heavy(x) AND (x.colour IN [red, hue.blue]))) > 0',
    'heavy(part(1, red) || bolt(2.5))',
    "{0 < n <= PI} XOR ('S.PART' IN TYPEOF(USEDIN(p, '')[1].age))",
    '%1 + %0 = NVL(?, s)',
  ])('accepts %s', (expression) => {
    expect(inFunction(`RETURN (${expression});`)).toEqual([]);
  });

  it.each([
    ['n + s > 0', 'error: "+" does not apply to INTEGER and STRING.'],
    ['n AND TRUE', 'error: The left operand of AND must be LOGICAL, but is INTEGER.'],
    ['NOT s', 'error: The operand of NOT must be LOGICAL, but is STRING.'],
    ['p IN b', 'error: The right operand of IN must be AGGREGATE, but is bolt.'],
    ['heavy(s)', 'error: Parameter 1 of heavy must be part, but is STRING.'],
    ['SQRT(all[1]) > 0', 'error: Parameter 1 of sqrt must be NUMBER, but is part.'],
    ["heavy(part('x', red))", 'error: Parameter 1 of part must be mass, but is STRING.'],
    ['p.wieght > 0', 'error: Neither part nor any other entity has an attribute wieght.'],
    ['n.age > 0', 'error: INTEGER is no entity, so it has no attribute age.'],
    ['p[1] > 0', 'error: part takes no index.'],
    ['all[s] = p', 'error: An index must be INTEGER, but is STRING.'],
    ['QUERY(x <* all | x.weight) = []', 'error: The condition must be LOGICAL, but is mass.'],
    ['p.colour = hue.big', 'error: The type hue has no item big.'],
    ['SELF = p', 'error: SELF has a meaning only in an entity or a type.'],
    ['n', 'error: The result of f must be LOGICAL, but is INTEGER.'],
    ['lost(n) + lost(s) > 0', 'error: There is no function or entity lost. It is used in 2 places.'],
    ['heavy(who)', 'warning: Parameter 1 of heavy must be part, but is person.'],
    ['n = s', 'warning: This compares INTEGER with STRING, which never match.'],
    ['p.colour = big', 'warning: This compares hue with ENUMERATION, which never match.'],
    ['p.age > 0', 'warning: No part has an attribute age, so this is always "?".'],
    ['EXISTS(p\\person)', 'warning: No part is also person, so this is always "?".'],
    ['all + who = all', 'warning: "+" joins SET OF part with the unrelated person.'],
    ['p.colour = p.colour.red', 'warning: The item red must be qualified by its type, not by a value.'],
  ])('reports %s', (expression, message) => {
    expect(inFunction(`RETURN (${expression});`)).toEqual([message]);
  });

  it('can check the names alone', () => {
    expect(inFunction('RETURN (n + s + p.x + q);', { skipTypeCheck: true })).toEqual([
      expect.stringContaining('item q.'),
    ]);
  });
});

it.each([
  ['n := s;', 'The value assigned must be INTEGER, but is STRING.'],
  ['PI := 3;', 'Only a variable or a parameter can be assigned to.'],
  ['q := 3;', 'There is no variable'],
  ['bump(1);', 'Only a variable or a parameter can be assigned to.'],
  ['heavy(p);', 'There is no procedure heavy.'],
  ['IF n THEN ; END_IF;', 'The condition must be LOGICAL'],
  ['REPEAT i := 1 TO s; SKIP; END_REPEAT;', 'A bound or step of REPEAT must be NUMBER'],
  ['ESCAPE;', 'ESCAPE belongs inside a REPEAT.'],
  ['RETURN;', 'must return a value'],
  ['CASE n OF red : ; END_CASE;', 'never match'],
  ['ALIAS w FOR p.weight; w := s; END_ALIAS;', 'must be mass'],
  ['LOCAL x, y : REAL := s; END_LOCAL;', 'The value of x must be REAL'],
  ['LOCAL n : REAL; END_LOCAL;', 'f has two variables named n.'],
])('reports the statement %s', (statement, message) => {
  expect(inFunction(statement)).toEqual([expect.stringContaining(message)]);
});

it.each([
  ['ENTITY e; x : REAL; WHERE wr1 : x; END_ENTITY;', 'The rule wr1 must be LOGICAL'],
  ['ENTITY e; WHERE wr1 : TRUE; wr1 : TRUE; END_ENTITY;', 'An earlier rule has the label wr1 too.'],
  ['ENTITY e SUBTYPE OF (part); SELF\\part.weight : STRING; END_ENTITY;', 'The redeclared weight must be mass'],
  ['ENTITY e SUPERTYPE OF (ONEOF (person)); END_ENTITY;', 'no subtype of it: person.'],
  ['ENTITY d; p : part; END_ENTITY; ENTITY e; INVERSE i : d FOR p; END_ENTITY;', 'never refers to e.'],
  ["TYPE t = LIST ['1':2] OF REAL; END_TYPE;", 'A bound must be INTEGER'],
  ['RULE r FOR (part); WHERE part; END_RULE;', 'must be LOGICAL, but is SET OF part.'],
])('reports the declaration %s', (body, message) => {
  expect(faults(body)).toEqual([expect.stringContaining(message)]);
});

it('reports what a cut took off as one error', () => {
  expect(faults('ENTITY e; WHERE x(1) AND y(2) AND x(3); END_ENTITY; FUNCTION cut : REAL;')).toEqual([
    'error: The schema seems cut off in this declaration. It calls, but does not declare, x, y.',
    'error: Expected "END_FUNCTION", but found "END_SCHEMA".',
  ]);
});
