/** Names, attributes and group qualifiers: reading them, and assigning to them. */
import { ANY, baseOf, originalOf } from '../dictionary/declarations';
import type { Attribute, Constant } from '../dictionary/declarations';
import type { Layout, Member } from '../dictionary/layout';
import type { Expression, ExpressionOf } from '../syntax/ast';
import { compileCall } from './calls';
import { compileCoercion, compileTyped } from './coercion';
import { Context } from './context';
import { Aggregate, EntityValue, Item, numberOf, plain } from './datum';
import type { Datum } from './datum';
import { compileExpression, constant } from './expressions';
import { BUILT_IN_CONSTANTS } from './operations/built-ins';
import { withAttribute } from './operations/entity-values';
import { withIndexed } from './operations/operators';
import { Frame, NotEvaluable } from './runtime';
import type { Code, Runtime } from './runtime';

export function compileName(expression: ExpressionOf<'name'>, context: Context): Code {
  const { name, at } = expression;
  const binding = context.binding(name);
  if (binding && 'target' in binding) return compileExpression(binding.target, context.behind(binding));
  if (binding) {
    const { slot } = binding;
    const levels = context.level - binding.level;
    return levels === 0 ? (frame) => frame.slots[slot] : (frame) => frame.up(levels)?.slots[slot] ?? null;
  }
  const attribute = context.attribute(name);
  if (attribute) return readAttribute((frame) => frame.self, name, attribute);

  const found = context.scope.find(name);
  if (found?.kind === 'constant') return (frame) => valueOfConstant(found, frame.runtime);
  if (found?.kind === 'function' && found.parameters.length === 0) {
    return compileCall({ kind: 'call', name, at, parameters: [] }, context);
  }
  const builtIn = BUILT_IN_CONSTANTS.get(name);
  if (builtIn !== undefined) return constant(builtIn);
  const enumeration = context.scope.findEnumeration(name);
  const isRuleSubject = context.scope.algorithm?.syntax.populations.some((each) => each.name === name);
  if (enumeration && !isRuleSubject) return constant(new Item(name, enumeration));
  if (found?.kind === 'entity') return (frame) => frame.runtime.instances.population(found);
  return context.fault(expression, `There is no variable, attribute, constant or enumeration item ${name}.`);
}

const CONSTANT_VALUES = new WeakMap<Constant, Datum>();

function valueOfConstant(declaration: Constant, runtime: Runtime): Datum {
  let value = CONSTANT_VALUES.get(declaration);
  if (value === undefined) {
    const code = compileTyped(declaration.syntax.value, declaration.type, Context.of(declaration.scope));
    runtime.budget.descend();
    CONSTANT_VALUES.set(declaration, (value = code(new Frame(runtime, null))));
    runtime.budget.ascend();
  }
  return value;
}

/** One place in a schema mostly sees one layout, so the last answer is kept. */
function memberFinder(name: string, declared: Attribute | undefined): (layout: Layout) => Member | undefined {
  const original = declared && originalOf(declared);
  let last: Layout | undefined;
  let member: Member | undefined;
  return (layout) => {
    if (layout !== last) member = (original && layout.members.get(original)) ?? layout.member(name);
    last = layout;
    return member;
  };
}

export function readAttribute(subject: Code, name: string, declared: Attribute | undefined): Code {
  const find = memberFinder(name, declared);
  return (frame) => {
    const value = subject(frame);
    if (!(value instanceof EntityValue)) return null;
    const member = find(value.layout);
    if (member) return frame.runtime.instances.read(value, member);
    frame.runtime.instances.requireCovered(value);
    return null;
  };
}

export function compileAttribute(expression: ExpressionOf<'attribute'>, context: Context): Code {
  const { of, name } = expression;
  const type = of.kind === 'name' && !context.binding(of.name) ? context.scope.find(of.name) : undefined;
  if (type?.kind === 'type') {
    const base = baseOf(type);
    if (base.kind === 'enumeration' && base.items.has(name)) return constant(new Item(name, type));
    if (!context.attribute(type.name)) return context.fault(expression, `The type ${type.name} has no item ${name}.`);
  }
  return readAttribute(compileExpression(of, context), name, context.attributeOf(of, name));
}

export function compileGroup(expression: ExpressionOf<'group'>, context: Context): Code {
  const subject = compileExpression(expression.of, context);
  const entity = context.scope.find(expression.name);
  if (entity?.kind !== 'entity') return context.fault(expression, `There is no entity ${expression.name}.`);
  return (frame) => {
    const value = subject(frame);
    if (!(value instanceof EntityValue)) return null;
    if (value.layout.entities.has(entity)) return value;
    frame.runtime.instances.requireCovered(value);
    return null;
  };
}

export type Store = (frame: Frame, value: Datum) => void;

/** Copying an element is far cheaper than a step of evaluation. */
const COPIES_PER_STEP = 32;

/** Code that assigns to a variable, or to a part of one by storing a changed copy of the whole. */
export function compileStore(target: Expression, context: Context): Store {
  if (target.kind === 'group') return compileStore(target.of, context);
  if (target.kind === 'attribute' || target.kind === 'index') {
    const store = compileStore(target.of, context);
    const whole = compileExpression(target.of, context);
    const change = target.kind === 'index' ? changeElement(target, context) : changeAttribute(target, context);
    return (frame, value) => {
      const before = whole(frame);
      // What is indeterminate stays so: a missing optional attribute often gets this far in published functions.
      if (before === null) return;
      const after = change(frame, before, value);
      if (after === undefined) throw new NotEvaluable('schema', 'it assigns to a part that the value does not have');
      store(frame, after);
    };
  }
  const binding = target.kind === 'name' ? context.binding(target.name) : undefined;
  if (!binding) return context.fault(target, 'Only a variable or a parameter can be assigned to.');
  if ('target' in binding) return compileStore(binding.target, context.behind(binding));
  const { slot, level, type } = binding;
  // The bounds of a type belong to the algorithm that declares the variable.
  const coerce = compileCoercion(level === context.level ? type : ANY, context);
  return (frame, value) => {
    (frame.up(context.level - level) ?? frame).slots[slot] = coerce(value, frame);
  };
}

type Change = (frame: Frame, whole: Datum, part: Datum) => Datum | undefined;

function changeElement(target: ExpressionOf<'index'>, context: Context): Change {
  const first = compileExpression(target.index, context);
  const last = target.last ? compileExpression(target.last, context) : first;
  return (frame, whole, part) => {
    const from = numberOf(first(frame));
    const to = numberOf(last(frame));
    const value = plain(whole);
    if (value instanceof Aggregate) frame.runtime.budget.spend(value.items.length / COPIES_PER_STEP);
    return from === null || to === null ? undefined : withIndexed(whole, from, to, part, frame.runtime.budget);
  };
}

function changeAttribute({ of, name }: ExpressionOf<'attribute'>, context: Context): Change {
  const find = memberFinder(name, context.attributeOf(of, name));
  return (frame, whole, part) => {
    if (!(whole instanceof EntityValue)) return undefined;
    const member = find(whole.layout);
    return member && withAttribute(whole, member, part, frame.runtime);
  };
}
