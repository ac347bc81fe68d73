import { expect, test } from 'vitest';
import { Model } from '../../model/model';
import { compileSchemas } from '../compile';
import { Evaluator, parseCondition } from '../index';

const text = `SCHEMA numbers;
  CONSTANT one : REAL := 1; END_CONSTANT;
  TYPE distance = REAL; END_TYPE;
  TYPE tally = INTEGER; END_TYPE;
  ENTITY thing; r : REAL; d : distance; n : tally; xs : LIST OF REAL;
    DERIVE whole : REAL := n; half : INTEGER := 4 / 2; END_ENTITY;
  FUNCTION widened(x : REAL) : NUMBER; RETURN (x); END_FUNCTION;
  FUNCTION zero : REAL; RETURN (0); END_FUNCTION;
  FUNCTION kept : GENERIC; LOCAL x : REAL; END_LOCAL; x := 2; RETURN (x); END_FUNCTION;
  FUNCTION reals : LIST OF REAL; RETURN ([1, 2]); END_FUNCTION;
  FUNCTION rounded : GENERIC; LOCAL i : INTEGER := 6 / 3; END_LOCAL; RETURN (i); END_FUNCTION;
  FUNCTION counted(step : NUMBER) : GENERIC; REPEAT i := 1 TO 1 BY step; RETURN (i); END_REPEAT; END_FUNCTION;
  FUNCTION same(x : NUMBER) : NUMBER; REPEAT i := 1 TO 20; ; END_REPEAT; RETURN (x); END_FUNCTION;
END_SCHEMA;`;
const { schemas } = compileSchemas([{ name: 'numbers.exp', text }]);
const evaluator = new Evaluator(schemas[0], Model.read('DATA;#1=THING(2.,3.,4,(1.,2.));'));

function kindsOf(expression: string) {
  const holds = (kind: string) =>
    evaluator.evaluate(parseCondition(`'${kind}' IN TYPEOF(${expression})`, expect.fail), evaluator.instances.get(1));
  return ['INTEGER', 'REAL', 'NUMBER'].filter((kind) => holds(kind) === true);
}

test.each([
  ...['1.0', '1.0 + 1.0', '0.5 + 0.5', '1 + 1.0', '3.0 - 1', '2 * 1.5', '4 / 2', '2.0 ** 2', '4 ** 0.5', '2 ** -1'],
  ...['-1.0', '-d', 'ABS(-2.0)', 'ABS(d)', 'SQRT(4)', 'COS(0)', 'EXP(0)', 'LOG10(100)', 'ATAN(0, 1)', "VALUE('2.')"],
  ...['r + 1', 'd * 2', 'xs[1] + xs[2]', 'whole', 'one', 'PI - PI', '1.0E300 * 10', 'NVL(?, 1.0 + 1)'],
  ...['widened(1)', 'zero', 'counted(0.5)', 'kept', 'reals[1]', 'same(1) * same(1.0)', 'thing(1, 2, 3, [4]).xs[1]'],
])('%s is a REAL', (expression) => expect(kindsOf(expression)).toEqual(['REAL', 'NUMBER']));

test.each([
  ...['1 + 1', '2 * 3 - 1', '2 ** 3', '7.0 DIV 2.0', '7.5 MOD 2', '-n', 'n + 1', 'ABS(-2)', "VALUE('2')", 'SIZEOF(xs)'],
  ...['half', 'rounded', 'counted(1)', 'same(1)'],
])('%s is an INTEGER', (expression) => expect(kindsOf(expression)).toEqual(['INTEGER', 'REAL', 'NUMBER']));
