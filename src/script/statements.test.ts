import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Evaluator, NotEvaluable } from '../express';
import { compileSchemas } from '../express/compile';
import { show } from '../express/evaluator/datum';
import type { Expression } from '../express/syntax/ast';
import { ScriptError, runScript } from '../index';
import { Model } from '../model/model';
import { openInstances, scriptOf } from '../testing/scripts';

/** `note` appends to `log`, which is the result of every program. */
const algorithm = (body: string) => `
  FUNCTION f : STRING;
    PROCEDURE note(n : NUMBER); log := log + FORMAT(NVL(n, -99), '1.1F') + ' '; END_PROCEDURE;
    PROCEDURE shift(VAR x, y : INTEGER); x := x + 1; IF ODD(x) THEN RETURN; END_IF; y := y * 2; END_PROCEDURE;
    PROCEDURE collect(n : INTEGER); s := [n, n, 1]; END_PROCEDURE;
    LOCAL
      log : STRING := ''; a : INTEGER := 1; b : INTEGER := a + 1; c : INTEGER; r : REAL := 0.5;
      l : LIST OF INTEGER := [3, 1, 2]; s : SET OF INTEGER := [1, 1]; g : GENERIC; t : triple := [1, 2, 3];
    END_LOCAL;
    ${body}
    RETURN (log);
  END_FUNCTION;`;

const TRIPLE = 'TYPE triple = LIST OF INTEGER; END_TYPE;';
const session = await openInstances([]);
const model = Model.read('DATA;');

const CALL = { kind: 'call', name: 'f', at: 0, parameters: [] } satisfies Expression;
const failure = (message: string) => `error: ${message.replace(/^This cannot be evaluated: |\.$/g, '').toLowerCase()}`;

function evaluatorFor(declarations: string) {
  const [schema] = compileSchemas([{ name: 's.exp', text: `SCHEMA s; ${TRIPLE} ${declarations} END_SCHEMA;` }]).schemas;
  return { schema, evaluator: new Evaluator(schema, model) };
}

function inFunction(body: string): string {
  const result = evaluatorFor(algorithm(body)).evaluator.evaluate(CALL);
  if (result instanceof NotEvaluable) return failure(result.message);
  return typeof result === 'string' ? result.trim() : show(result);
}

/** A rule gives only a truth, so it is asked whether it gets the expected text. */
function inGlobalRule(body: string, expected: string): string {
  const rule = `ENTITY e; END_ENTITY; RULE same FOR (e); WHERE f() + '.' = '${expected}${expected && ' '}.'; END_RULE;`;
  const { schema, evaluator } = evaluatorFor(algorithm(body) + rule);
  const declaration = schema.scope.find('same');
  if (declaration?.kind !== 'rule') return 'no rule';
  const run = evaluator.testGlobal(declaration);
  let step = run.next();
  while (!step.done) step = run.next();
  const [{ outcome }] = step.value;
  return outcome instanceof NotEvaluable ? failure(outcome.message) : outcome === true ? expected : 'another result';
}

async function inScript(body: string): Promise<string> {
  try {
    return (await runScript(session, scriptOf("xpxPrintf('%s', f);", TRIPLE + algorithm(body)))).output.trim();
  } catch (error) {
    if (error instanceof ScriptError) return failure(error.message);
    throw error;
  }
}

async function everywhere(body: string): Promise<string> {
  const result = inFunction(body);
  expect({ rule: inGlobalRule(body, result), script: await inScript(body) }).toEqual({ rule: result, script: result });
  return result;
}

test.each([
  ['c := 7 / 2;', 'error: c is declared as integer, and cannot be 3.5'],
  ['collect(0.5);', 'error: n is declared as integer, and cannot be 0.5'],
  ['c := 8 / 2; r := 7 / 2; note(c); note(r);', '4.0 3.5'],
  ['g := 1; IF g THEN ; END_IF;', 'error: the condition gives 1, not true or false'],
  ['IF c > 0 THEN note(1); ELSE note(2); END_IF;', '2.0'],
  ['l[9] := 1;', 'error: [3, 1, 2] has no place 9 for 1'],
  ['shift(a, l[a]); note(l[1]); note(l[2]);', '6.0 1.0'],
  ['shift(b, b); note(b);', '3.0'],
  ['collect(5); note(SIZEOF(s));', '2.0'],
  ['g := t; c := SIZEOF(TYPEOF(g)); g[1] := 5; INSERT(g, 1, 0); note(SIZEOF(TYPEOF(g)) - c);', '0.0'],
  ['ALIAS x FOR l[2]; x := x + 6; END_ALIAS; note(l[2]);', '7.0'],
  ['CASE b OF 1 : note(1); 2, 3 : note(2); 2 : note(3); OTHERWISE : note(4); END_CASE;', '2.0'],
  ['CASE c OF 1 : note(1); OTHERWISE : note(4); END_CASE;', '4.0'],
  ['REPEAT i := b TO a BY -0.5; a := -5; note(i); END_REPEAT;', '2.0 1.5 1.0'],
  ['REPEAT i := 1 TO c; note(i); END_REPEAT; REPEAT i := 1 TO 2 BY 0; note(i); END_REPEAT;', ''],
  ['REPEAT i := 1 TO 5 UNTIL i = 2; note(i); SKIP; note(0); END_REPEAT;', '1.0 2.0'],
  ['REPEAT WHILE a < 3; REPEAT UNTIL c > 0; ESCAPE; END_REPEAT; note(a); a := a + 1; END_REPEAT;', '1.0 2.0'],
  ['REPEAT i := 1 TO 3; note(i); RETURN (log); END_REPEAT; note(9);', '1.0'],
])('%s', async (body, result) => expect(await everywhere(body)).toBe(result));

test.each([
  ["g := 'a'; c := g;", "error: c is declared as integer, and cannot be 'a'"],
  ['g[1] := 1;', 'error: ? has no place 1 for 1'],
])('only a script stops at %s', async (body, result) => {
  expect([inFunction(body), inGlobalRule(body, ''), await inScript(body)]).toEqual(['', '', result]);
});

/** Text with a generated part in each gap. */
const text = (fixed: TemplateStringsArray, ...gaps: fc.Arbitrary<string>[]) =>
  fc.tuple(...gaps).map((parts) => String.raw(fixed, ...parts));
const optional = (part: fc.Arbitrary<string>) => fc.oneof(fc.constant(''), part);

const target = fc.constantFrom('a', 'b', 'c', 'l[1]', 'l[NVL(a, 0) MOD 2 + 1]', 't[2]');
const atom = fc.oneof(
  target,
  fc.constantFrom('0', '1', '2', '3', '(-1)', 'SIZEOF(s)', 'SIZEOF(QUERY(e <* l | e > a))'),
);
const number = fc.oneof(atom, text`(${atom} ${fc.constantFrom('+', '-', '*', '/', 'MOD')} ${atom})`);
const condition = fc.oneof(text`${number} ${fc.constantFrom('<', '=', '>=')} ${number}`, text`NOT ODD(${number})`);
const bound = text`${number} MOD 5`;
const simple = fc.oneof(
  text`${target} := ${number};`,
  text`r := ${number} / 2; note(r);`,
  text`note(${number});`,
  text`shift(${target}, ${target});`,
  text`collect(${number});`,
  text`s := s + NVL(${number}, 0);`,
  text`INSERT(l, ${number}, 1);`,
  text`IF ${condition} THEN RETURN (log); END_IF;`,
);

function statements(depth: number, inLoop: boolean): fc.Arbitrary<string> {
  const choices = [simple, simple, ...(inLoop ? [fc.constantFrom('ESCAPE;', 'SKIP;', 'note(i);')] : [])];
  if (depth > 0) {
    const [body, turn] = [statements(depth - 1, inLoop), statements(depth - 1, true)];
    const controls = text`${optional(text`BY ${bound} - 2`)} ${optional(text`WHILE ${condition}`)} ${optional(text`UNTIL ${condition}`)}`;
    choices.push(
      text`IF ${condition} THEN ${body} ${optional(text`ELSE ${body}`)} END_IF;`,
      text`CASE ${number} OF ${atom}, ${atom} : BEGIN ${body} END; ${atom} : ; ${optional(text`OTHERWISE : BEGIN ${simple} END;`)} END_CASE;`,
      text`REPEAT i := ${bound} TO ${bound} ${controls}; ${turn} END_REPEAT;`,
      text`ALIAS x FOR ${target}; x := ${number}; ${body} note(x); END_ALIAS;`,
    );
  }
  return fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 3 }).map((each) => each.join(' '));
}

test('a function, a global rule and a script give the same for any program', async () => {
  const ending = 'note(a); note(b); note(c); note(SIZEOF(s)); REPEAT i := 1 TO 3; note(l[i]); note(t[i]); END_REPEAT;';
  const numRuns = 120;
  let errors = 0;
  const agrees = fc.asyncProperty(statements(3, false), async (program) => {
    if ((await everywhere(`${program} ${ending}`)).startsWith('error')) errors++;
  });
  await fc.assert(agrees, { seed: 10303, numRuns });
  // Programs that all failed at once would agree too.
  expect(errors).toBeLessThan(numRuns / 4);
});
