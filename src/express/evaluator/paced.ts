/**
 * A global rule goes over whole populations, which takes seconds in a large file. So its outermost loops and queries,
 * also those in the functions that it calls, run as generators that can pause. Their turns run as ordinary code.
 */
import type { Algorithm } from '../dictionary/declarations';
import type { Expression, ExpressionOf, Statement } from '../syntax/ast';
import { compileCoercion } from './coercion';
import { Context } from './context';
import { Aggregate, logical, plain } from './datum';
import type { Datum } from './datum';
import { compileExpression, compileQuery } from './expressions';
import { BUILT_IN_FUNCTIONS } from './operations/built-ins';
import { not } from './operations/logic';
import { OPERATIONS } from './operations/operators';
import { compileStore } from './references';
import { Frame } from './runtime';
import type { NotEvaluable } from './runtime';
import { compileWalk } from './shortcuts/walks';
import { compileBlock, compileLoop } from './statements';
import type { Jump } from './statements';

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
  if ((operator === 'and' || operator === 'or') && plain(left) === (operator === 'or')) return left;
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

/** Expects the actual parameters in the frame's first slots. */
export function* pacedBody(algorithm: Algorithm, frame: Frame): Paced<void> {
  const context = Context.inside(algorithm);
  const variables = [...algorithm.parameters, ...algorithm.locals];
  const { slots } = frame;
  while (slots.length < variables.length) slots.push(null);
  for (const [slot, { syntax, type }] of variables.entries()) {
    const value = syntax.initial ? yield* pacedValue(syntax.initial, context, frame) : slots[slot];
    slots[slot] = compileCoercion(type, context)(value, frame);
  }
  yield* pacedBlock(algorithm.syntax.body, context, frame);
  frame.result = compileCoercion(algorithm.result, context)(frame.result, frame);
}

function* pacedBlock(statements: readonly Statement[], context: Context, frame: Frame): Paced<Jump> {
  for (const statement of statements) {
    let jump: Jump;
    if (statement.kind === 'assign') {
      compileStore(statement.target, context)(frame, yield* pacedValue(statement.value, context, frame));
    } else if (statement.kind === 'if') {
      const holds = plain(yield* pacedValue(statement.condition, context, frame)) === true;
      jump = yield* pacedBlock(holds ? statement.body : statement.otherwise, context, frame);
    } else if (statement.kind === 'repeat') jump = yield* pacedLoop(statement, context, frame);
    else jump = compileBlock([statement], context)(frame);
    if (jump) return jump;
  }
  return undefined;
}

function* pacedLoop(statement: Statement & { kind: 'repeat' }, context: Context, frame: Frame): Paced<Jump> {
  const { range, turn } = compileLoop(statement, context);
  const { first, turns, step } = range(frame);
  let jump: Jump;
  for (let i = 0; i < turns && !jump; i++) {
    if (frame.runtime.budget.nextTurn()) yield;
    jump = turn(frame, first + i * step);
  }
  return jump === 'return' ? jump : undefined;
}
