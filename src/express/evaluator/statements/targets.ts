/** What a schema's statements assign to. Unlike a script's, they change only copies of instances. */
import type { Expression, ExpressionOf } from '../../syntax/ast';
import type { Context } from '../context';
import { Aggregate, EntityValue, numberOf, plain, show } from '../datum';
import type { Datum } from '../datum';
import { compileExpression } from '../expressions';
import { withAttribute } from '../operations/entity-values';
import { memberFinder, readAttribute } from '../references';
import { StatementError } from '../runtime';
import type { Budget, Code, Frame } from '../runtime';
import { compileVariableReference, compileVariableStore, describe, elementReference, withElement } from './assignment';
import type { Reference, Store } from './assignment';

/** Copying an element is far cheaper than a step of evaluation. */
const COPIES_PER_STEP = 32;

/** Gives a changed copy of the whole. */
type Change = (frame: Frame, whole: Datum, part: Datum) => Datum;

const NO_VARIABLE = 'Only a variable or a parameter can be assigned to.';

/** For an assignment, which is frequent and needs no reference. */
export function compileStore(target: Expression, context: Context): Store {
  if (target.kind === 'group') return compileStore(target.of, context);
  if (target.kind === 'attribute' || target.kind === 'index') {
    const store = compileStore(target.of, context);
    const whole = compileExpression(target.of, context);
    const change = target.kind === 'index' ? changeElement(target, context) : changeAttribute(target, context);
    return (frame, value) => {
      const before = whole(frame);
      // What is indeterminate stays so: a missing optional attribute often gets this far in published functions.
      if (before !== null) store(frame, change(frame, before, value));
    };
  }
  const binding = target.kind === 'name' ? context.binding(target.name) : undefined;
  if (target.kind !== 'name' || !binding) return context.fault(target, NO_VARIABLE);
  if ('target' in binding) return compileStore(binding.target, context.behind(binding));
  return compileVariableStore(target.name, binding, context);
}

/** For a VAR parameter, whose indices are those at the call. */
export function compileReference(target: Expression, context: Context): Code<Reference> {
  if (target.kind === 'group') return compileReference(target.of, context);
  if (target.kind === 'index') return element(target, context);
  if (target.kind === 'attribute') return attribute(target, context);
  const binding = target.kind === 'name' ? context.binding(target.name) : undefined;
  if (target.kind !== 'name' || !binding) return context.fault(target, NO_VARIABLE);
  if ('target' in binding) return compileReference(binding.target, context.behind(binding));
  return compileVariableReference(target.name, binding, context);
}

function payForCopy(whole: Datum, budget: Budget): void {
  const value = plain(whole);
  if (value instanceof Aggregate) budget.spend(value.size / COPIES_PER_STEP);
}

const compileIndices = ({ index, last }: ExpressionOf<'index'>, context: Context) =>
  [compileExpression(index, context), last && compileExpression(last, context)] as const;

function changeElement(target: ExpressionOf<'index'>, context: Context): Change {
  const [first, last] = compileIndices(target, context);
  return (frame, whole, part) => {
    const { budget } = frame.runtime;
    const index = numberOf(first(frame));
    payForCopy(whole, budget);
    return withElement(whole, index, last ? numberOf(last(frame)) : index, part, budget);
  };
}

function changeAttribute({ of, name }: ExpressionOf<'attribute'>, context: Context): Change {
  const find = memberFinder(name, context.attributeOf(of, name));
  return (frame, whole, part) => {
    if (!(whole instanceof EntityValue))
      throw new StatementError(show(whole), `is no instance, so it has no attribute ${name}`);
    const member = find(whole.layout);
    if (!member) throw new StatementError(describe(whole), `has no attribute ${name}`);
    return withAttribute(whole, member, part, frame.runtime);
  };
}

function element(target: ExpressionOf<'index'>, context: Context): Code<Reference> {
  const reference = compileReference(target.of, context);
  const [first, last] = compileIndices(target, context);
  return (frame) => {
    const { budget } = frame.runtime;
    const of = reference(frame);
    const index = numberOf(first(frame));
    const { get, set } = elementReference(of, index, last ? numberOf(last(frame)) : index, budget);
    payForCopy(of.get(), budget);
    return {
      get,
      set(value) {
        if (of.get() !== null) set(value);
      },
    };
  };
}

function attribute(target: ExpressionOf<'attribute'>, context: Context): Code<Reference> {
  const reference = compileReference(target.of, context);
  const declared = context.attributeOf(target.of, target.name);
  const change = changeAttribute(target, context);
  return (frame) => {
    const of = reference(frame);
    const read = readAttribute(of.get, target.name, declared);
    return {
      get: () => read(frame),
      set(value) {
        const whole = of.get();
        if (whole !== null) of.set(change(frame, whole, value));
      },
    };
  };
}
