import { expect, test } from 'vitest';
import { runScript } from '../../index';
import { openInstances } from '../../testing/scripts';
import { compileSchemas } from '../compile';

const schemaWith = (statements: string, more = '') => `SCHEMA loud;
  ENTITY part; mass : INTEGER; WHERE positive : noted(mass) > 0; END_ENTITY;
  FUNCTION noted(n : INTEGER) : INTEGER; ${statements} REPEAT i := 1 TO 20; ; END_REPEAT; RETURN (n); END_FUNCTION;
  ${more} END_SCHEMA;`;
const LOUD = schemaWith("xpxPrintf('mass %d', n); n := n + xpxPrintf(';');");
const compile = (text: string, options = {}) => compileSchemas([{ name: 'loud.exp', text }], options);

test('xpxPrintf compiles with one warning, or with none if extensions are asked for', () => {
  expect(compile(LOUD)).toMatchObject({ errors: 0, warnings: 1 });
  expect(compile(LOUD, { extensions: true }).diagnostics).toEqual([]);
  for (const call of ['xpxPrintf;', 'xpxPrintf(1);', "xpxPrintf('%d', nothing);"])
    expect(compile(schemaWith(call)).errors, call).toBe(1);
});

test("a schema's own procedure of that name is no extension", () => {
  const own = schemaWith('xpxPrintf(1);', 'PROCEDURE xpxPrintf(n : INTEGER); ; END_PROCEDURE;');
  expect(compile(own).diagnostics).toEqual([]);
});

test('a rule prints at each call, even with the same parameters', async () => {
  const { schemas } = compile(LOUD);
  let printed = '';
  schemas[0].onPrint = (text) => (printed += text);
  const session = await openInstances(['PART(2)', 'PART(2)', 'PART(3)'], 'LOUD');
  session.useSchemas(schemas);
  await session.check(2);
  expect(printed).toBe('mass 2;mass 2;mass 3;');
});

test('a format that does not fit leaves the rule unevaluated', async () => {
  const session = await openInstances(['PART(-1)'], 'LOUD');
  session.useSchemas(compile(schemaWith("xpxPrintf('%d');")).schemas);
  await session.check(2);
  expect(session.ruleTotals).toMatchObject({ failed: 0, notEvaluated: 1 });
});

test("what a schema's function prints for a script is the script's output", async () => {
  const map = `SCHEMA_MAP m; GLOBAL DECLARE src INSTANCE OF SOURCE_SCHEMA loud; END_GLOBAL;
    STATEMENTS; xpxPrintf('%d', noted(5)); END_STATEMENTS; END_SCHEMA_MAP;`;
  expect((await runScript(await openInstances([], 'LOUD'), LOUD + map)).output).toBe('mass 5;5');
});
