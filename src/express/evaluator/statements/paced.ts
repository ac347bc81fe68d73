/**
 * A global rule goes over whole populations, which takes seconds in a large file. So its outermost loops and queries,
 * also those in the functions that it calls, run as generators that can pause. Their turns run as ordinary code.
 */
import { memoize } from '../../../base/memoize';
import type { Algorithm } from '../../dictionary/declarations';
import type { Expression, ExpressionOf, Statement } from '../../syntax/ast';
import { Context } from '../context';
import { Aggregate, logical, plain } from '../datum';
import type { Datum } from '../datum';
import { compileExpression, compileQuery } from '../expressions';
import { BUILT_IN_FUNCTIONS } from '../operations/built-ins';
import { not } from '../operations/logic';
import { OPERATIONS } from '../operations/operators';
import { Frame } from '../runtime';
import type { Code, NotEvaluable } from '../runtime';
import { compileWalk } from '../shortcuts/walks';
import type { Store } from './assignment';
import { DIRECT } from './direct';
import { advance, compileAlgorithm } from './instructions';

export type Paced<Result = Datum> = Generator<void, Result, void>;

/** Given `onFaulty`, an element that cannot be judged is left out instead of ending the query. */
export function* pacedQuery(
  query: ExpressionOf<'query'>,
  context: Context,
  frame: Frame,
  onFaulty?: (obstacle: NotEvaluable) => void,
): Paced {
  const source = plain(yield* pacedValue(query.source, context, frame));
  if (!(source instanceof Aggregate)) return null;
  const { accepts } = compileQuery(query, context);
  const { budget } = frame.runtime;
  const isArray = source.kind === 'array';
  const items: Datum[] = [];
  for (let i = 0; i < source.size; i++) {
    if (budget.nextTurn()) yield;
    const item = source.at(i);
    const outcome = onFaulty ? budget.tolerating(() => accepts(item, frame)) : accepts(item, frame);
    if (typeof outcome !== 'boolean') onFaulty?.(outcome);
    if (outcome === true || isArray) items.push(outcome === true ? item : null);
  }
  return new Aggregate(source.kind, items, isArray ? source.bounds : undefined);
}

export function* pacedValue(expression: Expression, context: Context, frame: Frame): Paced {
  if (expression.kind === 'query') return yield* pacedQuery(expression, context, frame);
  if (expression.kind === 'call') return yield* pacedCall(expression, context, frame);
  if (expression.kind === 'unary' && expression.operator === 'not') {
    return not(logical(yield* pacedValue(expression.operand, context, frame)));
  }
  if (expression.kind !== 'binary' || expression.operator === '||')
    return compileExpression(expression, context)(frame);
  const { operator } = expression;
  const left = yield* pacedValue(expression.left, context, frame);
  if ((operator === 'and' || operator === 'or') && plain(left) === (operator === 'or')) return plain(left);
  return OPERATIONS[operator](left, yield* pacedValue(expression.right, context, frame), frame.runtime);
}

function* pacedCall(call: ExpressionOf<'call'>, context: Context, frame: Frame): Paced {
  const { runtime } = frame;
  const builtIn = BUILT_IN_FUNCTIONS.get(call.name);
  const found = builtIn ? undefined : context.scope.find(call.name);
  const isPlain = found?.kind === 'function' && !found.scope.algorithm && !compileWalk(found);
  if (call.parameters.length !== (isPlain ? found.parameters.length : builtIn?.arity)) {
    return compileExpression(call, context)(frame);
  }
  const callee = new Frame(runtime, null);
  const { slots } = callee;
  for (const actual of call.parameters) slots.push(yield* pacedValue(actual, context, frame));
  if (!isPlain) return builtIn?.apply(runtime, slots[0], slots[1] ?? null, slots[2] ?? null) ?? null;
  runtime.budget.descend();
  yield* pacedBody(found, callee);
  runtime.budget.ascend();
  return callee.result;
}

/** The loops and expressions that may pause: those of the algorithm's own statements, and of the branches of its IFs. */
function outermost(statements: readonly Statement[]): (Statement | Expression)[] {
  return statements.flatMap((statement) => {
    if (statement.kind === 'if')
      return [statement.condition, ...outermost([...statement.body, ...statement.otherwise])];
    return statement.kind === 'assign' ? statement.value : statement.kind === 'repeat' ? statement : [];
  });
}

type Operand = Code | { readonly expression: Expression; readonly context: Context };

const compilePaced = memoize((algorithm: Algorithm) => {
  const { locals, body } = algorithm.syntax;
  const pausing = new Set([...locals.flatMap(({ initial }) => initial ?? []), ...outermost(body)]);
  const first = compileAlgorithm<Operand, Store>(algorithm, Context.inside(algorithm), {
    store: DIRECT.store,
    call: DIRECT.call,
    assignment: DIRECT.assignment,
    value: (expression, context) =>
      pausing.has(expression) ? { expression, context } : DIRECT.value(expression, context),
  });
  return { first, pausing };
});

/** Expects the actual parameters in the frame's first slots. */
export function* pacedBody(algorithm: Algorithm, frame: Frame): Paced<void> {
  const { first, pausing } = compilePaced(algorithm);
  for (let instruction = first; instruction;) {
    const { loop, operand, store } = instruction;
    if (loop && pausing.has(loop) && frame.runtime.budget.nextTurn()) yield;
    let value: Datum = null;
    if (typeof operand === 'function') value = operand(frame);
    else if (operand) value = yield* pacedValue(operand.expression, operand.context, frame);
    store?.(frame, value);
    instruction = advance(instruction, frame, value);
  }
}
