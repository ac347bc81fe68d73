import type { Algorithm } from '../dictionary/declarations';
import type { Expression, WhereRule } from '../syntax/ast';
import { Context } from './context';
import { Aggregate, EntityValue, UNKNOWN, logical, plain } from './datum';
import type { Logical } from './datum';
import { and, or } from './operations/logic';
import { Frame, NotEvaluable, obstacleOf } from './runtime';
import type { Runtime } from './runtime';
import { pacedBody, pacedQuery, pacedValue } from './statements/paced';
import type { Paced } from './statements/paced';

export interface ClauseOutcome {
  readonly clause: WhereRule;
  readonly outcome: Logical | NotEvaluable;
  /** The instances in an aggregate that the clause wants empty. */
  readonly offenders: readonly number[];
}

/** The x of `SIZEOF(x) = 0` or `x = []`, either way round. */
function wantedEmpty(expression: Expression): Expression | undefined {
  if (expression.kind !== 'binary' || expression.operator !== '=') return undefined;
  const { left, right } = expression;
  const subject = (side: Expression, other: Expression) => {
    if (other.kind === 'aggregate' && other.elements.length === 0) return side.kind === 'query' ? side : undefined;
    const isSize = side.kind === 'call' && side.name === 'sizeof' && side.parameters.length === 1;
    return isSize && other.kind === 'integer' && other.value === 0 ? side.parameters[0] : undefined;
  };
  return subject(left, right) ?? subject(right, left);
}

function* judge(condition: Expression, context: Context, frame: Frame, offenders: Set<number>): Paced<Logical> {
  if (condition.kind === 'binary' && (condition.operator === 'and' || condition.operator === 'or')) {
    const isOr = condition.operator === 'or';
    const own = new Set<number>();
    const first = yield* judge(condition.left, context, frame, own);
    const result =
      first === isOr ? first : (isOr ? or : and)(first, yield* judge(condition.right, context, frame, own));
    if (result === false) for (const id of own) offenders.add(id);
    return result;
  }
  const subject = wantedEmpty(condition);
  if (!subject) return logical(yield* pacedValue(condition, context, frame));
  // One offender breaks the rule, whatever the faulty instances would have given.
  let obstacle: NotEvaluable | undefined;
  const found = plain(
    subject.kind === 'query'
      ? yield* pacedQuery(subject, context, frame, (met) => (obstacle ??= met))
      : yield* pacedValue(subject, context, frame),
  );
  if (!(found instanceof Aggregate)) return UNKNOWN;
  if (found.size === 0 && obstacle) throw obstacle;
  for (const item of found.items) if (item instanceof EntityValue && item.id >= 0) offenders.add(item.id);
  return found.size === 0;
}

/** The outcome of each WHERE clause, in order. `instances` is the model's size, which the budget grows with. */
export function* runGlobalRule(rule: Algorithm, runtime: Runtime, instances: number): Paced<ClauseOutcome[]> {
  function* attempt<Result>(work: Paced<Result>): Paced<Result | NotEvaluable> {
    runtime.budget.reset(instances);
    try {
      return yield* work;
    } catch (error) {
      return obstacleOf(error);
    }
  }
  const frame = new Frame(runtime, null);
  const stopped = yield* attempt(pacedBody(rule, frame));
  const outcomes: ClauseOutcome[] = [];
  for (const clause of rule.syntax.where) {
    const offenders = new Set<number>();
    const work = judge(clause.condition, Context.inside(rule), frame, offenders);
    const outcome = stopped instanceof NotEvaluable ? stopped : yield* attempt(work);
    outcomes.push({ clause, outcome, offenders: [...offenders] });
  }
  return outcomes;
}
