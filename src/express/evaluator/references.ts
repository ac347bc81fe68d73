/** Reading names, attributes and group qualifiers. */
import { memoize } from '../../base/memoize';
import { baseOf, originalOf } from '../dictionary/declarations';
import type { Attribute, Constant } from '../dictionary/declarations';
import type { Layout, Member } from '../dictionary/layout';
import type { ExpressionOf } from '../syntax/ast';
import { compileCall } from './calls';
import { compileTyped } from './coercion';
import { Context } from './context';
import { EntityValue, Item } from './datum';
import type { Datum } from './datum';
import { compileExpression, constant } from './expressions';
import { BUILT_IN_CONSTANTS } from './operations/built-ins';
import { Frame } from './runtime';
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

/** A constant cannot depend on the model, so the first runtime that needs it computes it for all. */
const valueOfConstant = memoize(({ syntax, type, scope }: Constant, runtime: Runtime): Datum => {
  const code = compileTyped(syntax.value, type, Context.of(scope));
  runtime.budget.descend();
  const value = code(new Frame(runtime, null));
  runtime.budget.ascend();
  return value;
});

/** One place in a schema mostly sees one layout, so the last answer is kept. */
export function memberFinder(name: string, declared: Attribute | undefined): (layout: Layout) => Member | undefined {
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
