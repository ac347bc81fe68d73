import { expect, test } from 'vitest';
import { LIMITS } from '../../base/limits';
import { QueryError, runQuery } from '../../index';
import { Model } from '../../model/model';
import { openPeople } from '../../testing/people';
import { runOnPoints } from '../../testing/scripts';
import { compileSchemas } from '../compile';
import { Evaluator, NotEvaluable, parseCondition } from '../index';
import { show } from './datum';

/** Repeats a statement, and then goes through all of `x`. */
function repeated(statement: string, times: number, start = "['a']"): string {
  const text = `SCHEMA s;
    FUNCTION same(x : GENERIC) : GENERIC; RETURN (x); END_FUNCTION;
    FUNCTION f : LOGICAL; LOCAL x : GENERIC := ${start}; END_LOCAL;
      REPEAT i := 1 TO ${times}; ${statement} END_REPEAT; RETURN ('b' IN [same(x)]); END_FUNCTION;
    END_SCHEMA;`;
  const [schema] = compileSchemas([{ name: 's.exp', text }]).schemas;
  const result = new Evaluator(schema, Model.read('DATA;')).evaluate(parseCondition('f', expect.fail), null);
  return result instanceof NotEvaluable ? result.obstacle : show(result);
}

test.each([
  ['x := [x, x];', 60],
  ['x := [x : 200];', 9],
  ['x[1] := x; x[2] := x;', 60],
  ['INSERT(x, x, 0);', 60],
  ['x := [x] + [x];', 60],
  ['x := [x];', 50_000],
  ['x := x + x;', 60, "'a'"],
  ['x := x + x;', 60, '%1'],
])('%s runs out of budget when it is repeated', (statement, times, start?: string) => {
  expect(repeated(statement, 2, start)).toBe('FALSE');
  expect(repeated(statement, times, start)).toBe('budget');
});

test('deep nesting, and many rows added at either end, stay cheap', () => {
  expect(repeated('x := [x];', 90)).toBe('FALSE');
  for (const statement of ['x := [[i : 100]] + x;', 'x := x + [[i : 100]];'])
    expect(repeated(statement, 500, '[[1]]')).toBe('FALSE');
});

test.each([' + 1', '[1]', '.mother'])('a chain of "%s" runs up to its limit, and is refused beyond', async (link) => {
  const session = await openPeople();
  const chain = (links: number) => `EXISTS(#3.mother${link.repeat(links)})`;
  const within = LIMITS.expressChain - 5;
  expect((await runQuery(session, { from: 'dog', where: chain(within) })).notes).toEqual([]);
  await expect(runQuery(session, { from: 'dog', where: chain(50_000) })).rejects.toBeInstanceOf(QueryError);
  const script = (links: number) =>
    runOnPoints(
      `xpxPrintf('%s', EXISTS(f(#1)${link.replace('mother', 'name').repeat(links)}));`,
      'FUNCTION f(x : GENERIC) : GENERIC; RETURN (x); END_FUNCTION;',
    );
  expect((await script(within)).output).toBe('FALSE');
  await expect(script(50_000)).rejects.toThrow('too long');
});
