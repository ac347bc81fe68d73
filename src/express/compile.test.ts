import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileSchemas } from './compile';
import { CONFIGURATION_SCHEMA, CORE_SCHEMA, HEADER_SCHEMA } from './index';

const compile = (text: string) => compileSchemas([{ name: 'test.exp', text }]);
const faults = (body: string) =>
  compile(`SCHEMA s;\n${body}\nEND_SCHEMA;`).diagnostics.map(
    ({ line, column, message }) => `${line}:${column} ${message}`,
  );

function sound(text: string) {
  const { schemas, diagnostics } = compile(text);
  expect(diagnostics).toEqual([]);
  return schemas;
}

const WHOLE_LANGUAGE = `
(* A remark (* within a remark *) with 'a quote *)
SCHEMA everything 'version 2'; -- a tail remark (*
CONSTANT origin : spot := spot(0.0); bits : BINARY := %0101; wide : STRING := "00000041"; END_CONSTANT;
TYPE code = STRING(4) FIXED; WHERE SELF LIKE '@###'; named : LENGTH(SELF) = 4; END_TYPE;
TYPE hue = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
TYPE more_hue = ENUMERATION BASED_ON hue WITH (blue); END_TYPE;
TYPE thing = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
TYPE more_thing = SELECT BASED_ON thing WITH (spot); END_TYPE;
ENTITY spot; x : REAL(6); INVERSE users : BAG [0:?] OF user FOR user.at; END_ENTITY;
ENTITY user ABSTRACT SUPERTYPE OF (ONEOF (a, b) AND c ANDOR (a));
  at, also : OPTIONAL spot; grid : ARRAY [-1:SIZEOF([1:3])] OF OPTIONAL UNIQUE LIST OF UNIQUE code;
UNIQUE ur1 : at, also; SELF\\user.grid;
END_ENTITY;
ENTITY a SUBTYPE OF (user); SELF\\user.at RENAMED place : spot; DERIVE twice : REAL := 2 * place.x ** 1.5E-3; END_ENTITY;
ENTITY b ABSTRACT SUBTYPE OF (user); END_ENTITY;
ENTITY c SUBTYPE OF (user); END_ENTITY;
SUBTYPE_CONSTRAINT split FOR user; ABSTRACT SUPERTYPE; TOTAL_OVER (a, b); ONEOF (a, b); END_SUBTYPE_CONSTRAINT;
PROCEDURE bump(VAR n : INTEGER; step : INTEGER); n := n + step; END_PROCEDURE;
FUNCTION f(all : AGGREGATE:t OF GENERIC:g; e : GENERIC_ENTITY) : GENERIC:g;
  TYPE inner = INTEGER; END_TYPE;
  FUNCTION one : inner; RETURN (1); END_FUNCTION;
  CONSTANT two : INTEGER := 2; END_CONSTANT;
  LOCAL n, m : INTEGER := one; END_LOCAL;
  ALIAS first FOR all[1]; ; END_ALIAS;
  REPEAT i := 1 TO two BY 1 WHILE TRUE UNTIL FALSE; IF ODD(i) THEN SKIP; ELSE ESCAPE; END_IF; END_REPEAT;
  CASE n OF 1, 2 : BEGIN bump(n, m); END; OTHERWISE : RETURN (?); END_CASE;
  RETURN (all[n]);
END_FUNCTION;
RULE few FOR (spot); WHERE wr1 : {0 <= SIZEOF(QUERY(p <* spot | p :<>: origin)) < 9}; END_RULE;
END_SCHEMA;`;

describe('syntax', () => {
  it('takes every construct of the language', () => {
    expect(sound(WHOLE_LANGUAGE).map((schema) => schema.name)).toEqual(['EVERYTHING']);
  });

  it('lets an older schema use the newer reserved words as names', () => {
    expect(faults('TYPE extensible = REAL; END_TYPE; ENTITY e; with, renamed : extensible; END_ENTITY;')).toEqual([]);
  });

  it('gives file, line, column and the source line', () => {
    expect(compile('SCHEMA s;\r\nENTITY e;\r\n  a : ;\r\nEND_ENTITY; END_SCHEMA;').diagnostics).toEqual([
      {
        severity: 'error',
        message: 'Expected a type, but found ";".',
        file: 'test.exp',
        line: 3,
        column: 7,
        excerpt: '  a : ;',
      },
    ]);
  });

  it('resumes at the next declaration, and does not blame the users of a broken one', () => {
    const body = `ENTITY bad; a : LIST OF; END_ENTITY;
FUNCTION f : REAL; FUNCTION g : REAL; RETURN (1 +); END_FUNCTION; RETURN (g); END_FUNCTION;
ENTITY good; a : bad
  b : REAL; WHERE f() > 0; END_ENTITY;`;
    expect(faults(body)).toEqual([
      '2:24 Expected a type, but found ";".',
      '3:50 Expected an expression, but found ")".',
      '5:3 Expected ";", but found "b".',
    ]);
    expect(compile(`SCHEMA s; ${body} END_SCHEMA;`).schemas[0].entity('good')?.attributes).toHaveLength(2);
  });

  it.each([
    ['(* open', 'never closed'],
    ["CONSTANT c : STRING := 'open; END_CONSTANT;", 'never closed'],
    ['CONSTANT c : STRING := "41"; END_CONSTANT;', 'eight hexadecimal digits'],
    ['ENTITY e; $ END_ENTITY;', 'has no meaning'],
    [`CONSTANT c : REAL := ${'('.repeat(5000)}; END_CONSTANT;`, 'nested more than'],
    [`CONSTANT c : REAL := ${'1+'.repeat(50_000)}1; END_CONSTANT;`, 'too long'],
  ])('reports faulty text %#', (body, message) => {
    expect(faults(body).join()).toContain(message);
  });

  it('says so if the text is no schema', () => {
    expect(compile('').diagnostics[0].message).toBe('Expected "SCHEMA", but the text ends.');
  });

  it('survives any cut in a schema', () => {
    const place = fc.nat(WHOLE_LANGUAGE.length);
    fc.assert(
      fc.property(place, fc.nat(60), (at, length) => {
        compile(WHOLE_LANGUAGE.slice(0, at) + WHOLE_LANGUAGE.slice(at + length));
        compile(WHOLE_LANGUAGE.slice(0, at));
      }),
      { seed: 11, numRuns: 300 },
    );
  });
});

describe('dictionary', () => {
  const [schema] = sound(`SCHEMA s;
    ENTITY top; t : OPTIONAL NUMBER; END_ENTITY;
    ENTITY left SUBTYPE OF (top); l : REAL; SELF\\top.t : INTEGER; END_ENTITY;
    ENTITY right SUBTYPE OF (top); r : REAL; END_ENTITY;
    ENTITY bottom SUBTYPE OF (right, left); b : REAL; DERIVE SELF\\right.r : REAL := 1; END_ENTITY;
    END_SCHEMA;`);
  const parameters = (names: string[], complex: boolean) =>
    schema
      .layoutOf({ names, complex })
      .records.map((record) => record.parameters.map(({ effective }) => `${effective.owner.name}.${effective.name}`));

  it('orders the attributes of a diamond as Part 21 does, redeclarations in their first place', () => {
    expect(parameters(['BOTTOM'], false)).toEqual([['left.t', 'bottom.r', 'left.l', 'bottom.b']]);
  });

  it('gives each record of a complex instance its own attributes', () => {
    expect(parameters(['LEFT', 'RIGHT', 'TOP'], true)).toEqual([['left.l'], ['right.r'], ['left.t']]);
  });

  it('builds a layout once', () => {
    const type = { names: ['LEFT'], complex: false };
    expect(schema.layoutOf(type)).toBe(schema.layoutOf(type));
  });

  it('extends a type for its base, but not for its siblings', () => {
    const [extended] = sound(`SCHEMA s; TYPE a = EXTENSIBLE ENUMERATION OF (x); END_TYPE;
      TYPE b = ENUMERATION BASED_ON a WITH (y); END_TYPE; TYPE c = ENUMERATION BASED_ON a WITH (z); END_TYPE; END_SCHEMA;`);
    expect(['a', 'b', 'c'].map((name) => [...extended.type(name).underlying.items].join(''))).toEqual([
      'xyz',
      'xy',
      'xz',
    ]);
  });

  it('follows interfaces, with renaming and in a circle', () => {
    const [user] = sound(`
      SCHEMA user; USE FROM base (part AS item); REFERENCE FROM base (half);
        ENTITY kit SUBTYPE OF (item); WHERE half(mass) > 0; END_ENTITY; END_SCHEMA;
      SCHEMA base; REFERENCE FROM user; ENTITY part; mass : REAL; in_kit : kit; END_ENTITY;
        FUNCTION half(x : REAL) : REAL; RETURN (x / 2); END_FUNCTION; END_SCHEMA;`);
    expect(user.entity('KIT')?.lineage[0]).toBe(user.entity('ITEM'));
  });

  it('keeps editions that share a name apart', () => {
    const editions = sound('SCHEMA s; ENTITY a; END_ENTITY; END_SCHEMA; SCHEMA s; ENTITY b; END_ENTITY; END_SCHEMA;');
    expect(editions.map((edition) => [...edition.named.keys()])).toEqual([['a'], ['b']]);
  });

  it.each([
    ['ENTITY e; a : nothing; END_ENTITY;', 'There is no type or entity nothing.'],
    ['ENTITY e; END_ENTITY; TYPE e = REAL; END_TYPE;', 'e is declared twice'],
    ['ENTITY a SUBTYPE OF (b); END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;', 'supertype of itself'],
    ['TYPE a = b; END_TYPE; TYPE b = a; END_TYPE;', 'defined as itself'],
    ['ENTITY a; END_ENTITY; ENTITY b; SELF\\a.x : REAL; END_ENTITY;', 'a is not a supertype of b.'],
    ['ENTITY a; INVERSE i : a FOR x; END_ENTITY;', 'a has no attribute x.'],
    ['ENTITY a; WHERE size > 0; END_ENTITY;', 'There is no variable, attribute, constant or enumeration item size.'],
    ['ENTITY a; WHERE ABS(1, 2) > 0; END_ENTITY;', 'abs takes 1 parameter, not 2.'],
    ['USE FROM other; ENTITY a SUBTYPE OF (b); END_ENTITY;', 'The schema other is not among those given.'],
  ])('reports %s', (body, message) => {
    expect(faults(body)).toEqual([expect.stringContaining(message)]);
  });
});

it.each([CORE_SCHEMA, HEADER_SCHEMA, CONFIGURATION_SCHEMA])('the built-in schema $name has no faults', (schema) => {
  expect(compileSchemas(schema.sources).diagnostics).toEqual([]);
  expect(schema.scope.schema.name).toBe(schema.name.toLowerCase());
});
