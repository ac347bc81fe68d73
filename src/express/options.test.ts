import { describe, expect, it } from 'vitest';
import { compileSchemas } from './compile';
import { diagnosticText, htmlListing } from './index';

const BASE = `SCHEMA base;
TYPE mass = REAL; END_TYPE; TYPE holder = SELECT (crate, inner); END_TYPE; TYPE inner = SELECT (shelf); END_TYPE;
ENTITY thing; weight : mass; WHERE half(weight) > 0; END_ENTITY;
ENTITY part SUBTYPE OF (thing); kept : holder; END_ENTITY;
ENTITY shelf; END_ENTITY; ENTITY crate; WHERE lost; END_ENTITY;
FUNCTION half(x : REAL) : REAL; RETURN (x / 2); END_FUNCTION;
FUNCTION twice(x : REAL) : REAL; RETURN (x * 2); END_FUNCTION;
RULE parts FOR (part); WHERE TRUE; END_RULE; RULE crates FOR (part, crate); WHERE TRUE; END_RULE;
END_SCHEMA;`;

const shop = (body: string, options = {}) =>
  compileSchemas(
    [
      { name: 'shop.exp', text: `SCHEMA shop; ${body} END_SCHEMA;` },
      { name: 'base.exp', text: BASE },
    ],
    { only: ['Shop'], chosenDiagnosticsOnly: true, ...options },
  );
const SOUND = 'USE FROM base (part AS item); REFERENCE FROM base (shelf);';
const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message);

describe('a short form', () => {
  it('takes along what its items need, and no more', () => {
    const { schemas, summaries } = shop(SOUND);
    expect(summaries).toEqual([{ name: 'SHOP', entities: 3, types: 3, functions: 1, rules: 1 }]);
    expect(['item', 'thing', 'crate'].map((name) => schemas[0].entity(name)?.name)).toEqual([
      'part',
      'thing',
      undefined,
    ]);
  });

  it('logs how each item came', () => {
    const log = shop(SOUND, { logInterfaced: true }).interfaced.map(({ how, name }) => `${how} ${name}`);
    expect(log).toEqual(expect.arrayContaining(['use item', 'reference shelf', 'implicit half', 'implicit parts']));
    expect(shop(SOUND).interfaced).toEqual([]);
  });

  it('may leave a select empty only if allowed to', () => {
    expect(messages(shop('USE FROM base (part);'))).toEqual([expect.stringContaining('holder of base is empty')]);
    expect(shop('USE FROM base (part);', { allowEmptySelects: true }).errors).toBe(0);
  });

  it('is warned of a function that it USEs, or calls without interfacing it', () => {
    const body = 'USE FROM base (half); ENTITY e; WHERE half(twice(1)) > 0; END_ENTITY;';
    expect(shop(body)).toMatchObject({ errors: 0, warnings: 2, summaries: [{ functions: 2 }] });
    expect(shop(body, { errorsOnly: true })).toMatchObject({ warnings: 0, diagnostics: [] });
  });

  it('answers for the faults in what it takes, and for no others', () => {
    const strict = { storeDespiteErrors: false };
    expect(shop(SOUND, { ...strict, chosenDiagnosticsOnly: false })).toMatchObject({ errors: 1, schemas: [{}] });
    expect(shop(SOUND, strict).errors).toBe(0);
    expect(shop('USE FROM base (crate);', strict)).toMatchObject({ errors: 1, schemas: [], summaries: [{}] });
    expect(shop('USE FROM base (crate);').schemas).toHaveLength(1);
  });

  it('finds what it interfaces when an earlier schema has its name', () => {
    const { summaries, errors } = shop(`END_SCHEMA; SCHEMA shop; ${SOUND}`, { chosenDiagnosticsOnly: false });
    expect([errors, ...summaries.map(({ entities }) => entities)]).toEqual([1, 0, 3]);
  });

  it('compiles again from its own sources', () => {
    const first = shop(SOUND);
    expect(compileSchemas(first.schemas[0].sources, { only: ['shop'] }).summaries).toEqual(first.summaries);
  });
});

it.each([
  [{}, 3],
  [{ skipDerived: true }, 2],
  [{ skipRules: true }, 2],
  [{ skipExpressions: true }, 0],
])('%o leaves %i errors', (options, errors) => {
  const body = 'ENTITY e; DERIVE d : REAL := a; WHERE b; END_ENTITY; RULE r FOR (e); WHERE c; END_RULE;';
  expect(shop(body, options).errors).toBe(errors);
});

it('can parse only', () => {
  const compilation = shop('ENTITY e; a : lost; END_ENTITY; ENTITY ;', { parseOnly: true, logInterfaced: true });
  expect(compilation).toMatchObject({ errors: 1, schemas: [], summaries: [{ entities: 1 }] });
});

it('tells of a chosen schema that is not there', () => {
  expect(shop('', { only: ['Other'] }).notFound).toEqual(['Other']);
});

it('points at the place in a very long line', () => {
  const [, excerpt, pointer] = diagnosticText(
    shop(`${' \t'.repeat(300)}ENTITY e; a : lost; END_ENTITY;`).diagnostics[0],
  );
  expect(excerpt.slice(pointer.indexOf('^'))).toMatch(/^lost/);
});

it('keeps source text as text in the listing', () => {
  const sources = [{ name: '<i>.exp', text: 'SCHEMA s; -- </pre><b>&amp;\nENTITY e; a : <; END_ENTITY; END_SCHEMA;' }];
  const html = htmlListing(sources, compileSchemas(sources));
  expect(html).not.toMatch(/<i>|<b>|&amp;/);
  expect(html).toMatch(/href="#d0".*id="d0"/s);
});
