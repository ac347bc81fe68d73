/** The types that operators take and give (clause 12). */
import { ANY, baseOf, isAggregateType } from '../dictionary/declarations';
import type { Type } from '../dictionary/declarations';
import type { ExpressionOf } from '../syntax/ast';
import {
  ANY_AGGREGATE,
  ANY_ENTITY,
  BINARY,
  Fit,
  INTEGER,
  LOGICAL,
  NUMBER,
  STRING,
  describe,
  elementOf,
  mayBe,
} from './compatibility';
import { requireType } from './environment';
import type { Environment } from './environment';

type Operation = ExpressionOf<'binary'>;

export function operationType(operation: Operation, left: Type, right: Type, environment: Environment): Type {
  const { operator, at } = operation;
  if (!environment.check.compatibility) return ANY;
  const both = (expected: Type, result = expected) => {
    requireType(environment, at, left, expected, `The left operand of ${operator.toUpperCase()}`);
    requireType(environment, at, right, expected, `The right operand of ${operator.toUpperCase()}`);
    return result;
  };
  switch (operator) {
    case 'and':
    case 'or':
    case 'xor':
      return both(LOGICAL);
    case 'like':
      return both(STRING, LOGICAL);
    case '||':
      return both(ANY_ENTITY);
    case '/':
    case '**':
      return both(NUMBER);
    case 'div':
    case 'mod':
      return both(NUMBER, INTEGER);
    case '+':
    case '-':
    case '*':
      return overloadedType(operation, left, right, environment);
    case 'in':
      requireType(environment, at, right, ANY_AGGREGATE, 'The right operand of IN');
      return comparison(at, left, elementOf(right), environment);
    default:
      return comparison(at, left, right, environment);
  }
}

/** Values of different types are simply never equal, so such a comparison has a meaning, if hardly the one intended. */
export function comparison(at: number, left: Type, right: Type, { check }: Environment): Type {
  if (check.compatibility && check.compatibility.fit(left, right) !== Fit.possible) {
    check.report('warning', at, `This compares ${describe(left)} with ${describe(right)}, which never match.`);
  }
  return LOGICAL;
}

/** `+`, `-` and `*` serve numbers and aggregates, and `+` also strings and binaries. */
function overloadedType(operation: Operation, left: Type, right: Type, environment: Environment): Type {
  const { operator, at } = operation;
  const results: Type[] = [];
  if (mayBe(left, 'number') && mayBe(right, 'number')) results.push(NUMBER);
  if (operator === '+' && mayBe(left, 'string') && mayBe(right, 'string')) results.push(STRING);
  if (operator === '+' && mayBe(left, 'binary') && mayBe(right, 'binary')) results.push(BINARY);
  if (mayBe(left, 'aggregate') && (operator !== '*' || mayBe(right, 'aggregate'))) {
    results.push(aggregateResult(operation, left, right, environment));
  } else if (operator === '+' && mayBe(right, 'aggregate')) {
    results.push(aggregateResult(operation, right, left, environment));
  }
  if (results.length === 0) {
    environment.check.report('error', at, `"${operator}" does not apply to ${describe(left)} and ${describe(right)}.`);
  }
  return results.length === 1 ? results[0] : ANY;
}

/** The other operand is an element, or an aggregate of them. */
function aggregateResult({ operator, at }: Operation, aggregate: Type, other: Type, { check }: Environment): Type {
  const base = baseOf(aggregate);
  if (!isAggregateType(base)) return ANY;
  const fits = (type: Type) => check.compatibility?.fit(other, type) === Fit.possible;
  if (!fits(base.element) && !fits(base)) {
    check.report('warning', at, `"${operator}" joins ${describe(aggregate)} with the unrelated ${describe(other)}.`);
  }
  // A union may hold more kinds of element than either operand.
  return operator === '+' ? { ...base, element: ANY } : base;
}
