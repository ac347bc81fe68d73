/**
 * A call of the script's own functions, a built-in or a QUERY can take any time and change the model, so these run as
 * steps that can pause. Their results go into spare variables, and the evaluator does the rest.
 */
import type { Context } from '../express/evaluator/context';
import { Aggregate, logical, numberOf, plain, show } from '../express/evaluator/datum';
import type { Datum } from '../express/evaluator/datum';
import { compileExpression } from '../express/evaluator/expressions';
import { and, or } from '../express/evaluator/operations/logic';
import { compileCandidates } from '../express/evaluator/shortcuts/joins';
import { compileVariableReference } from '../express/evaluator/statements/assignment';
import type { Expression, ExpressionOf } from '../express/syntax/ast';
import { compileScriptCall, isScriptCall } from './calls';
import { Stop } from './errors';
import type { Program } from './program';
import { referToAttribute, referToElement, withinSize } from './references';
import type { ScriptReference } from './references';
import { paced } from './steps';
import type { Paced } from './steps';

/** Visits them in the order in which they are evaluated. */
function mapOperands(node: Expression, change: (operand: Expression) => Expression): Expression {
  switch (node.kind) {
    case 'call':
      return { ...node, parameters: node.parameters.map(change) };
    case 'attribute':
    case 'group':
      return { ...node, of: change(node.of) };
    case 'index':
      return { ...node, of: change(node.of), index: change(node.index), last: node.last && change(node.last) };
    case 'unary':
      return { ...node, operand: change(node.operand) };
    case 'binary':
      return { ...node, left: change(node.left), right: change(node.right) };
    case 'interval':
      return { ...node, low: change(node.low), item: change(node.item), high: change(node.high) };
    case 'aggregate':
      return {
        ...node,
        elements: node.elements.map(({ value, repeat }) => ({
          value: change(value),
          repeat: repeat && change(repeat),
        })),
      };
    default:
      return node;
  }
}

function canPause(node: Expression, context: Context, program: Program): boolean {
  let found = node.kind === 'query' || isScriptCall(node, context, program);
  mapOperands(node, (operand) => {
    found ||= canPause(operand, context, program);
    return operand;
  });
  return found;
}

export function compileValue(node: Expression, context: Context, program: Program): Paced {
  if (!canPause(node, context, program)) return paced(compileExpression(node, context));
  if (node.kind === 'query') return query(node, context, program);
  if (isScriptCall(node, context, program))
    return compileScriptCall({ parameters: [], ...node }, context, program, true);
  if (node.kind === 'binary' && (node.operator === 'and' || node.operator === 'or')) {
    const [left, right] = [node.left, node.right].map((side) => compileValue(side, context, program));
    const [decisive, combine] = node.operator === 'or' ? [true, or] : [false, and];
    return function* (frame) {
      const first = logical(yield* left(frame));
      return first === decisive ? first : combine(first, logical(yield* right(frame)));
    };
  }
  const operands: Paced[] = [];
  let inner = context;
  const rest = mapOperands(node, (operand) => {
    // It may be the entity of a type test.
    if (operand.kind === 'name' && !context.binding(operand.name) && !canPause(operand, context, program))
      return operand;
    const name = `operand ${inner.nextSlot}`;
    operands.push(compileValue(operand, inner, program));
    inner = inner.withVariable(name, context.declaredType(operand));
    return { kind: 'name', at: operand.at, name };
  });
  const code = compileExpression(rest, inner);
  return function* (frame) {
    for (let i = 0; i < operands.length; i++) frame.slots[context.nextSlot + i] = yield* operands[i](frame);
    return code(frame);
  };
}

function query(node: ExpressionOf<'query'>, context: Context, program: Program): Paced {
  const source = compileValue(node.source, context, program);
  const inner = context.withVariable(node.variable, context.elementType(node.source));
  const condition = compileValue(node.condition, inner, program);
  const slot = context.nextSlot;
  const candidates = canPause(node.condition, inner, program) ? undefined : compileCandidates(node, inner, slot);
  return function* (frame) {
    const from = plain(yield* source(frame));
    if (!(from instanceof Aggregate)) return null;
    const isArray = from.kind === 'array';
    const items: Datum[] = [];
    for (const item of candidates?.(from, frame) ?? from.items) {
      yield;
      program.machine.reach(node.at);
      frame.slots[slot] = item;
      if (item !== null && plain(yield* condition(frame)) === true) items.push(item);
      else if (isArray) items.push(null);
    }
    return new Aggregate(from.kind, items, isArray ? from.bounds : undefined);
  };
}

export function isAssignable(node: Expression, context: Context): boolean {
  if (node.kind === 'group') return isAssignable(node.of, context);
  return node.kind === 'attribute' || node.kind === 'index' || (node.kind === 'name' && !!context.binding(node.name));
}

export function compileTarget(node: Expression, context: Context, program: Program): Paced<ScriptReference> {
  const binding = node.kind === 'name' ? context.binding(node.name) : undefined;
  if (node.kind === 'name' && !binding) throw program.machine.error(node.at, `There is no variable ${node.name}.`);
  if (!isAssignable(node, context))
    throw program.machine.error(node.at, 'This must be a variable, an attribute or an element.');
  if (node.kind === 'name' && binding && 'level' in binding && binding.level === 1 && program.constants.has(node.name))
    throw program.machine.error(node.at, `${node.name} is a constant.`);
  return compileReference(node, context, program);
}

/** Any expression gives a reference, though not each can be set. */
export function compileReference(node: Expression, context: Context, program: Program): Paced<ScriptReference> {
  const { machine } = program;
  if (node.kind === 'group') return compileReference(node.of, context, program);
  if (node.kind === 'attribute') {
    program.dialect.requireAttribute(node, context);
    const of = compileReference(node.of, context, program);
    const declared = context.attributeOf(node.of, node.name);
    return function* (frame) {
      return referToAttribute(machine, yield* of(frame), node.name, declared);
    };
  }
  if (node.kind === 'index') {
    const of = compileReference(node.of, context, program);
    const bounds = [node.index, node.last ?? []].flat().map((each) => compileValue(each, context, program));
    return function* (frame) {
      const whole = yield* of(frame);
      const indexes = [];
      for (const bound of bounds) {
        const value = yield* bound(frame);
        const index = numberOf(value);
        if (index === null) throw new Stop(`${show(value)} is no index.`);
        indexes.push(index);
      }
      return referToElement(machine, whole, indexes[0], indexes.at(1));
    };
  }
  const binding = node.kind === 'name' ? context.binding(node.name) : undefined;
  if (binding && 'target' in binding) return compileReference(binding.target, context.behind(binding), program);
  if (node.kind === 'name' && binding && !(binding.level === 1 && program.constants.has(node.name))) {
    const variable = compileVariableReference(node.name, binding, context);
    return paced((frame) => {
      const { get, set } = variable(frame);
      return { get, set: (value) => set(withinSize(node.name, value)) };
    });
  }
  const code = compileValue(node, context, program);
  return function* (frame) {
    const value = yield* code(frame);
    return {
      get: () => value,
      set() {
        throw new Stop(`${show(value)} is neither in a variable nor in a model, so it cannot be changed.`);
      },
    };
  };
}
