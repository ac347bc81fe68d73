import { describe, expect, it } from 'vitest';
import { Model } from '../../model/model';
import { compileSchemas } from '../compile';
import { Evaluator, NotEvaluable, parseCondition } from '../index';
import { show } from './datum';

const { schemas, diagnostics } = compileSchemas([
  {
    name: 'pets.exp',
    text: `SCHEMA pets;
    CONSTANT dozen : INTEGER := 2 * six; six : INTEGER := 6; END_CONSTANT;
    TYPE weight = REAL; END_TYPE;
    TYPE age = INTEGER; END_TYPE;
    TYPE figure = SELECT (weight, age); END_TYPE;
    TYPE size = ENUMERATION OF (small, medium, large); END_TYPE;
    TYPE being = SELECT (animal, person); END_TYPE;
    ENTITY animal; name : STRING; mass : weight; DERIVE double : REAL := 2 * mass;
      INVERSE owners : SET OF person FOR pets; END_ENTITY;
    ENTITY dog SUBTYPE OF (animal); build : OPTIONAL size; END_ENTITY;
    ENTITY tagged; name : STRING; END_ENTITY;
    ENTITY person; pets : LIST OF animal; friend : OPTIONAL person; figures : SET [1:5] OF figure;
      scores : ARRAY [0:SIZEOF(pets)] OF OPTIONAL INTEGER; END_ENTITY;
    FUNCTION factorial(n : INTEGER) : INTEGER;
      IF n <= 1 THEN RETURN (1); END_IF; RETURN (n * factorial(n - 1)); END_FUNCTION;
    FUNCTION forever : INTEGER; REPEAT WHILE TRUE; ; END_REPEAT; END_FUNCTION;
    FUNCTION bottomless : INTEGER; RETURN (bottomless); END_FUNCTION;
    FUNCTION as_set(items : AGGREGATE OF GENERIC) : SET OF GENERIC; RETURN (items); END_FUNCTION;
    FUNCTION as_bag(items : AGGREGATE OF GENERIC) : BAG OF GENERIC; RETURN (items); END_FUNCTION;
    FUNCTION odd_down_from(n : INTEGER) : LIST OF INTEGER;
      LOCAL found : LIST OF INTEGER := []; END_LOCAL;
      REPEAT i := n TO 0 BY -1;
        IF NOT ODD(i) THEN SKIP; END_IF;
        IF i = 1 THEN ESCAPE; END_IF;
        found := found + i;
      END_REPEAT;
      RETURN (found); END_FUNCTION;
    FUNCTION word(s : size) : STRING;
      CASE s OF small, medium : RETURN ('modest'); OTHERWISE : RETURN ('other'); END_CASE; END_FUNCTION;
    PROCEDURE push(VAR stack : LIST OF INTEGER; n : INTEGER); INSERT(stack, n, 0); END_PROCEDURE;
    FUNCTION edited : LIST OF LIST OF INTEGER;
      LOCAL rows, before : LIST OF LIST OF INTEGER := [[1, 2], [3]]; END_LOCAL;
      before := rows;
      ALIAS row FOR rows[1]; row[2] := 9; push(row, 7); REMOVE(row, 2); END_ALIAS;
      RETURN (rows + before); END_FUNCTION;
    FUNCTION from_five : ARRAY [5:6] OF STRING;
      LOCAL a : ARRAY [5:6] OF STRING := ['cat' : 2]; END_LOCAL; a[6][1] := 'r'; RETURN (a); END_FUNCTION;
    FUNCTION counted(n : INTEGER) : INTEGER;
      PROCEDURE count; total := total + n; END_PROCEDURE;
      LOCAL total : INTEGER := 0; END_LOCAL;
      REPEAT UNTIL total > 10; count; END_REPEAT; RETURN (total); END_FUNCTION;
    FUNCTION fed(a : animal) : animal; a.mass := a.mass + 1; RETURN (a); END_FUNCTION;
    FUNCTION tag_of(t : tagged) : STRING; RETURN (t.name); END_FUNCTION;
    RULE crowd FOR (dog); LOCAL n : INTEGER; END_LOCAL; n := SIZEOF(dog); WHERE n = 2; n < 2; END_RULE;
    END_SCHEMA;`,
  },
]);

const model = Model.read(`DATA;
#1=PERSON((#2,#3,#2),#4,(WEIGHT(0.),AGE(0)),(7,$,9,10));
#2=DOG('Rex',10.,.LARGE.);
#3=DOG('Rex',10.,.LARGE.);
#4=PERSON((#2,#3,#2),#1,(WEIGHT(0.),AGE(0)),(7,8,9,10));
#5=(ANIMAL('Tom',4.)TAGGED('T-1'));
#6=PERSON((#7,#8),#99,(AGE(1)),(1,2,3));
#7=ANIMAL('Ill','heavy');
#8=FISH();`);

const evaluator = new Evaluator(schemas[0], model, { steps: 10_000, depth: 50 });

function evaluate(text: string, self = 1): string {
  const expression = parseCondition(text, (_, message) => expect.fail(message));
  const result = evaluator.evaluate(expression, evaluator.instances.get(self));
  return result instanceof NotEvaluable ? `stopped: ${result.obstacle}` : show(result);
}

/** Lines of `expression ==> value`. */
function examples(table: string) {
  const rows = table.trim().split('\n');
  it.each(rows.map((row) => row.trim().split(' ==> ')))('%s is %s', (text, value) =>
    expect(evaluate(text)).toBe(value),
  );
}

it('compiles the schema of these tests', () => expect(diagnostics).toEqual([]));

describe('numbers', () =>
  examples(`
    1 + 2 * 3 ** 2 - dozen / 4 ==> 16
    -2 ** 2 ==> 4
    [7 DIV 2, 7 MOD 2, -7 DIV 2, -7 MOD 2, 7 MOD -2] ==> [3, 1, -4, 1, -1]
    [1 / 0, SQRT(-1), LOG(0), 1 + ?] ==> [?, ?, ?, ?]
    [ABS(-2), LOG2(8), LOG10(100), EXP(0), COS(0), ACOS(1)] ==> [2, 3, 2, 1, 1, 0]
    [ATAN(1, 0) = PI / 2, ATAN(-1, 1) = -PI / 4, LOG(CONST_E) = 1] ==> [TRUE, TRUE, TRUE]
    [VALUE('1.5E1'), VALUE('-3'), VALUE('abc'), NVL(?, 4)] ==> [15, -3, ?, 4]
    [FORMAT(10, '+7I'), FORMAT(10, '+07I'), FORMAT(123.456789, '8.2F')] ==> ['    +10', '+000010', '  123.46']
    [FORMAT(123.456789, '8.2E'), FORMAT(10, '10.3E')] ==> ['1.23E+02', ' 1.000E+01']
    [FORMAT(7123.456, '###,###.##'), FORMAT(7123.456, '###.###,##')] ==> ['  7,123.46', '  7.123,46']
    [FORMAT(-10, '(###)'), FORMAT(10, '(###)')] ==> ['( 10)', '  10 ']`));

describe('logic', () =>
  examples(`
    [TRUE AND UNKNOWN, FALSE AND UNKNOWN, TRUE OR ?, FALSE OR ?] ==> [UNKNOWN, FALSE, TRUE, UNKNOWN]
    [NOT ?, TRUE XOR UNKNOWN, TRUE XOR FALSE] ==> [UNKNOWN, UNKNOWN, TRUE]
    [? = ?, 1 < ?, EXISTS(?), UNKNOWN = UNKNOWN, FALSE < UNKNOWN] ==> [UNKNOWN, UNKNOWN, FALSE, TRUE, TRUE]
    [{1 <= 1 < 2}, {1 < 1 <= 2}, {3 < 1 < ?}] ==> [TRUE, FALSE, UNKNOWN]
    [small < large, pets[1].build = size.large, pets[1].build <= medium] ==> [TRUE, TRUE, FALSE]`));

describe('strings and binaries', () =>
  examples(`
    ['it''s' + "0001F600", 'abcd'[2:3], 'abcd'[5]] ==> ['it's😀', 'bc', ?]
    [LENGTH("0001F600"), BLENGTH(%10 + %1), %101[1:2], 'a' < 'b'] ==> [1, 3, %10, TRUE]
    ['Ab1x' LIKE '^@#?', 'ab' LIKE '^@', 'a.stp' LIKE '*.stp', 'a b' LIKE '$ b'] ==> [TRUE, FALSE, TRUE, TRUE]
    ['a*' LIKE 'a\\*', 'ab' LIKE 'a\\*', 'a1' LIKE 'a!#', 'abc' LIKE 'a&'] ==> [TRUE, FALSE, FALSE, TRUE]`));

describe('aggregates', () =>
  examples(`
    [as_set([1, 1, 2]) + 2 + [3], as_bag([1]) + 1, 0 + odd_down_from(3)] ==> [[1, 2, 3], [1, 1], [0, 3]]
    [as_bag([1, 1, 2]) - 1, as_bag([1, 1, 2]) * as_bag([1, 1, 1]), as_set([1, 2]) * [2, 3]] ==> [[1, 2], [1, 1], [2]]
    [as_set([1, 2]) = as_set([2, 1]), [1, 2] = [2, 1], [1, 1] <= as_bag([1, 2]), as_set([1, 2]) >= [2]] ==> [TRUE, FALSE, FALSE, TRUE]
    [7 IN scores, 8 IN scores, 8 IN [1], ? IN [1]] ==> [TRUE, UNKNOWN, FALSE, UNKNOWN]
    [scores[0], scores[4], LOINDEX(scores), HIINDEX(scores), LOBOUND(figures), HIBOUND(figures), HIBOUND(pets)] ==> [7, ?, 0, 3, 1, 5, ?]
    [QUERY(s <* scores | s > 8), QUERY(n <* [1, 2, 3] | SIZEOF(QUERY(m <* [1, 2] | m < n)) = 1)] ==> [[?, ?, 9, 10], [2]]
    TYPEOF(QUERY(f <* figures - figures[2] | TRUE)[1]) * ['PETS.AGE', 'PETS.WEIGHT'] ==> ['PETS.WEIGHT']`));

describe('instances', () =>
  examples(`
    [pets[1] = pets[2], pets[1] :=: pets[2], pets[1] :=: pets[3], SELF = friend] ==> [TRUE, FALSE, TRUE, UNKNOWN]
    [VALUE_UNIQUE([pets[1], pets[2]]), VALUE_IN([pets[1]], pets[2]), pets[2] IN [pets[1]]] ==> [FALSE, TRUE, FALSE]
    [pets[1].double, pets[1].owners, pets[1]\\tagged.name, friend.friend, SELF.nothing] ==> [20, [#1, #4], ?, #1, ?]
    [USEDIN(SELF, ''), USEDIN(pets[1], 'PETS.PERSON.PETS'), USEDIN(SELF, 'PETS.PERSON.PETS')] ==> [[#4], [#1, #4], []]
    ROLESOF(SELF) ==> ['PETS.PERSON.FRIEND']
    TYPEOF(pets[1]) ==> ['PETS.ANIMAL', 'PETS.DOG', 'PETS.BEING']
    TYPEOF(pets[1].mass) ==> ['PETS.WEIGHT', 'PETS.FIGURE', 'REAL', 'NUMBER']
    [TYPEOF(1), TYPEOF(1.0), TYPEOF(pets), TYPEOF(?)] ==> [['INTEGER', 'REAL', 'NUMBER'], ['REAL', 'NUMBER'], ['LIST'], []]
    animal('Rex', 10.0) || dog(large) = pets[1] ==> TRUE
    [(pets[1]\\animal || dog(small)).build, animal('x', 2).double] ==> [small, 4]
    [fed(pets[1]).double, pets[1].mass] ==> [22, 10]`));

describe('statements', () =>
  examples(`
    [factorial(5), odd_down_from(8), odd_down_from(?), counted(4)] ==> [120, [7, 5, 3], [], 12]
    [word(medium), word(large), word(?)] ==> ['modest', 'other', 'other']
    edited ==> [[7, 9], [3], [1, 2], [3]]
    [from_five[5], from_five[6], from_five[1]] ==> ['cat', 'rat', ?]`));

describe('what cannot be evaluated', () => {
  examples(`
    forever ==> stopped: budget
    bottomless ==> stopped: budget
    [0 : 1000000000] ==> stopped: budget
    undeclared(1) ==> stopped: schema
    factorial(40) > 0 ==> TRUE`);

  it('does not conclude from faulty or uncovered instances', () => {
    expect(evaluate('EXISTS(friend)', 6)).toBe('stopped: data');
    expect(evaluate('pets[1].mass > 0', 6)).toBe('stopped: data');
    expect(evaluate("'PETS.DOG' IN TYPEOF(pets[2])", 6)).toBe('stopped: uncovered');
    expect(evaluate('pets[2].name', 6)).toBe('stopped: uncovered');
  });
});

it('tells two attributes of one name apart by the declared type', () => {
  expect(evaluate('[name, tag_of(SELF), SELF\\tagged.name]', 5)).toBe("['Tom', 'T-1', 'T-1']");
});

it('evaluates a global rule', () => {
  const { value } = evaluator.testGlobal(schemas[0].scope.find('crowd')).next();
  expect(value).toMatchObject([{ outcome: true }, { outcome: false }]);
});
