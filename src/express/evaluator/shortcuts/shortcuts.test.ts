/** Each shortcut must give what the text gives, in steps that grow no faster than the model. */
import { describe, expect, it } from 'vitest';
import { Evaluator, NotEvaluable, parseCondition } from '../..';
import { Model } from '../../../model/model';
import { compileSchemas } from '../../compile';
import { keyOf } from '../datum';
import type { Aggregate } from '../datum';
import { compileWalk } from './walks';

/** An empty block changes a function's structure and nothing else. */
const walks = (prefix: string, first: string) => `
  FUNCTION ${prefix}above(p : part; skipped : SET OF part) : SET OF part;
    LOCAL parents, path, all : SET OF part; END_LOCAL; ${first}
    all := []; path := skipped + p; parents := as_set(USEDIN(p, 'KIT.PART.PIECES'));
    IF SIZEOF(parents) > 0 THEN REPEAT k := 1 TO HIINDEX(parents) BY 1;
      IF NOT (parents[k] IN path) THEN all := all + parents[k] + ${prefix}above(parents[k], path); END_IF;
    END_REPEAT; END_IF;
    RETURN (all); END_FUNCTION;
  FUNCTION ${prefix}boxes(p : part) : SET OF box;
    LOCAL all : SET OF box; here : BAG OF box; wholes : SET OF part; END_LOCAL; ${first}
    all := []; here := USEDIN(p, 'KIT.BOX.PARTS');
    REPEAT k := 1 TO HIINDEX(here); all := all + here[k]; END_REPEAT;
    wholes := ${prefix}above(p, []);
    REPEAT k := 1 TO HIINDEX(wholes);
      here := USEDIN(wholes[k], 'KIT.BOX.PARTS');
      REPEAT m := 1 TO HIINDEX(here); all := all + here[m]; END_REPEAT;
    END_REPEAT;
    RETURN (all); END_FUNCTION;
  FUNCTION ${prefix}lies_on(p : part; s : shelf) : BOOLEAN;
    LOCAL k : INTEGER; parents : BAG OF part; END_LOCAL; ${first}
    IF SIZEOF(USEDIN(p, 'KIT.BOX.PARTS') * s.stock) > 0 THEN RETURN (TRUE);
    ELSE parents := USEDIN(p, 'KIT.PART.PIECES');
      REPEAT k := 1 TO HIINDEX(parents); IF ${prefix}lies_on(parents[k], s) THEN RETURN (TRUE); END_IF; END_REPEAT;
    END_IF;
    RETURN (FALSE); END_FUNCTION;`;

const TEXT = `SCHEMA kit;
  ENTITY part; pieces : LIST OF part; END_ENTITY;
  ENTITY box; parts : SET OF part; place : shelf; END_ENTITY;
  ENTITY shelf; INVERSE stock : SET OF box FOR place; END_ENTITY;
  FUNCTION as_set(b : BAG OF GENERIC) : SET OF GENERIC;
    LOCAL s : SET OF GENERIC := []; END_LOCAL;
    REPEAT i := 1 TO HIINDEX(b); s := s + b[i]; END_REPEAT; RETURN (s); END_FUNCTION;
  FUNCTION fibonacci(n : INTEGER) : INTEGER;
    IF n < 2 THEN RETURN (n); END_IF; RETURN (fibonacci(n - 1) + fibonacci(n - 2)); END_FUNCTION;
  FUNCTION is_one_of(x : GENERIC; names : LIST OF STRING) : BOOLEAN;
    REPEAT i := 1 TO 99; ; END_REPEAT; RETURN (SIZEOF(QUERY(n <* names | n IN TYPEOF(x))) > 0); END_FUNCTION;
  FUNCTION is_whole(x : GENERIC) : BOOLEAN;
    REPEAT i := 1 TO 99; ; END_REPEAT; RETURN (('KIT.PART' IN TYPEOF(x)) AND (SIZEOF(x.pieces) > 0)); END_FUNCTION;
  FUNCTION fresh : part; REPEAT i := 1 TO 99; ; END_REPEAT; RETURN (part([])); END_FUNCTION;
  FUNCTION forked : LIST OF LOGICAL;
    LOCAL a, b, c : SET OF INTEGER := []; END_LOCAL;
    REPEAT i := 1 TO 20; a := a + i; END_REPEAT; b := a + 21 + 3; c := a + 22;
    RETURN ([21 IN a, 21 IN b, 21 IN c, 22 IN b, SIZEOF(b) = 21, c[21] = 22, EXISTS(a[21])]); END_FUNCTION;
  FUNCTION sparse : ARRAY [0:3] OF INTEGER;
    LOCAL a : ARRAY [0:3] OF INTEGER := []; END_LOCAL; a[2] := 7; RETURN (a); END_FUNCTION;
  ${walks('', '')} ${walks('slow_', 'BEGIN ; END;')}
  END_SCHEMA;`;
const compile = (text: string) => compileSchemas([{ name: 'kit.exp', text }]).schemas[0];
const schema = compile(TEXT);

const refs = (ids: number[]) => `(${ids.map((id) => `#${id}`).join()})`;
const range = (from: number, count: number) => Array.from({ length: count }, (_, i) => from + i);

function open(lines: string[]) {
  const model = Model.read(`ISO-10303-21;HEADER;ENDSEC;DATA;${lines.join('\n')}ENDSEC;END-ISO-10303-21;`);
  const evaluator = new Evaluator(schema, model);
  const value = (text: string) => {
    const result = evaluator.evaluate(parseCondition(text, (_, message) => expect.fail(message)));
    if (result instanceof NotEvaluable) throw result;
    return result;
  };
  return { evaluator, value, keys: (text: string) => (value(text) as Aggregate).items.map(keyOf) };
}

function randomKit(seed: number, cyclic: boolean) {
  const some = (ids: number[], share: number) => ids.filter(() => (seed = (seed * 48271) % 2147483647) % 100 < share);
  return open([
    ...range(1, 9).map((id) => `#${id}=PART(${refs(some(range(1, cyclic ? 9 : id - 1), 22))});`),
    ...range(20, 10).map((id) => `#${id}=BOX(${refs(some(range(1, 9), 15))},#${40 + ((id * seed) % 9)});`),
    ...range(40, 9).map((id) => `#${id}=SHELF();`),
  ]);
}

describe('walks', () => {
  it('are recognised by structure', () => {
    const isWalk = (name: string, from = schema) => compileWalk(from.scope.find(name)) !== undefined;
    for (const name of ['above', 'boxes', 'lies_on'])
      expect([isWalk(name), isWalk(`slow_${name}`)]).toEqual([true, false]);
    for (const [name, from, to] of [
      ['above', 'parents, path, all : SET', 'parents, path, all : BAG'],
      ['above', 'NOT (parents[k] IN path)', 'NOT (parents[k] IN skipped)'],
      ['above', "'KIT.PART.PIECES'));", "'KIT.PART.PIECES')) - skipped;"],
      ['above', 'BY 1', 'BY 2'],
      ['boxes', 'SIZEOF(parents) > 0', 'SIZEOF(parents) > 1'],
      ['boxes', "wholes[k], 'KIT.BOX.PARTS'", "wholes[k], ''"],
      ['lies_on', 's.stock) > 0', 's.stock) > 1'],
    ]) {
      expect(isWalk(name, compile(TEXT.replace(from, to))), to).toBe(false);
    }
  });

  it.each([false, true])('give the same elements in the same order (cycles: %s)', (cyclic) => {
    for (let seed = 1; seed <= 15; seed++) {
      const { keys } = randomKit(seed * 7919, cyclic);
      for (const i of range(1, 9)) {
        const calls = [`above(part[${i}], [])`, `above(part[${i}], [part[5]])`, `boxes(part[${i}])`];
        for (const call of calls) expect(keys(call)).toEqual(keys(`slow_${call}`));
      }
    }
  });
});

it('finds through an index what a scan finds', () => {
  for (let seed = 1; seed <= 15; seed++) {
    const { value } = randomKit(seed * 7919, false);
    for (const [outer, inner, condition] of [
      ['part', 'shelf', 'lies_on(x, y)'],
      ['part', 'box', 'x IN y.parts'],
      ['shelf', 'box', '(SIZEOF(y.parts) > 0) AND (y.place :=: x)'],
      ['part', 'box', 'SIZEOF(x.pieces) = SIZEOF(y.parts)'],
      ['shelf', 'box', 'x = y.place'],
    ]) {
      const scan = `(${condition.replace('lies_on', 'slow_lies_on')}) OR FALSE`;
      const differ = `QUERY(y <* ${inner} | ${condition}) :<>: QUERY(y <* ${inner} | ${scan})`;
      expect(value(`SIZEOF(QUERY(x <* ${outer} | ${differ}))`)).toBe(0);
    }
  }
});

it('remembers results, but not new instances', () => {
  const { value } = open([]);
  expect(value('fibonacci(70)')).toBe(190392490709135);
  expect(value('fresh :=: fresh')).toBe(false);
});

it('keeps aggregates apart that grew from one', () => {
  expect(open([]).keys('forked')).toEqual([false, true, false, false, true, true, false]);
});

it('runs a function once for each type only if it asks for nothing but the type', () => {
  const { evaluator, keys } = open([...range(1, 50).map((id) => `#${id}=PART(());`), '#60=PART((#1));#61=SHELF();']);
  const count = (source: string, condition: string) => keys(`QUERY(x <* ${source} | ${condition})`).length;
  expect(count('part + shelf', "is_one_of(x, ['KIT.BOX', 'KIT.PART'])")).toBe(51);
  expect(evaluator.budget.total).toBeLessThan(50 * 99);
  expect(count('part + shelf', "is_one_of(x, ['KIT.BOX', 'KIT.SHELF'])")).toBe(1);
  expect(count('part', 'is_whole(x)')).toBe(1);
});

it('assigns to any place within the bounds of an array', () => {
  expect(open([]).keys('sparse')).toEqual([null, null, 7]);
});

it.each([
  'QUERY(x <* part | SIZEOF(boxes(x)) = 0)',
  'QUERY(x <* part | SIZEOF(QUERY(y <* shelf | lies_on(x, y) AND (SIZEOF(y.stock) > 1))) > 0)',
  'QUERY(x <* part | SIZEOF(QUERY(y <* box | x IN y.parts)) = 0)',
  "QUERY(x <* part | SIZEOF(USEDIN(x.pieces[1], '')) = 0)",
  "as_set(USEDIN(part[1], ''))",
])('takes linear time for %s', (expression) => {
  // One leaf in n parts, those in one whole, and that in n more; and n loose parts, each in a box on its own shelf.
  const steps = (n: number) => {
    const { evaluator, value } = open([
      `#1=PART(());#2=PART(${refs(range(1e4, n))});#3=BOX((#2),#4);#4=SHELF();`,
      ...range(0, n).flatMap((i) => [
        `#${1e4 + i}=PART((#1));#${2e4 + i}=PART((#2));#${3e4 + i}=PART(());`,
        `#${4e4 + i}=BOX((#${3e4 + i}),#${5e4 + i});#${5e4 + i}=SHELF();`,
      ]),
    ]);
    value(expression);
    return evaluator.budget.total;
  };
  expect(steps(1600) / steps(200)).toBeLessThan(8.5);
});
