import { subtypesIn } from '../dictionary/combinations';
import { ANY, isAggregateType } from '../dictionary/declarations';
import type { Algorithm, Declaration, Entity, Type } from '../dictionary/declarations';
import type { Expression, WhereRule } from '../syntax/ast';
import { Fit, INTEGER, LOGICAL, aggregateOf, describe } from './compatibility';
import { requireType, withVariable } from './environment';
import type { Environment } from './environment';
import { checkAs } from './expressions';
import { checkBlock } from './statements';

/** What is only parsed. It stays in the dictionary, where a fault in it shows when it is evaluated. */
export interface Skipped {
  /** The expressions of derived attributes. */
  readonly skipDerived?: boolean;
  /** Global rules. */
  readonly skipRules?: boolean;
}

/** `outer` is where it is declared. */
export function checkDeclaration(declaration: Declaration, outer: Environment, skipped: Skipped): void {
  switch (declaration.kind) {
    case 'entity':
      // Without all its supertypes, an entity's names cannot be judged.
      if (declaration.complete) checkEntity(declaration, { ...outer, self: declaration }, skipped);
      return;
    case 'type':
      checkBounds(declaration.underlying, outer);
      return checkWhere(declaration.syntax.where, { ...outer, self: declaration });
    case 'constant':
      return checkValue(declaration.name, declaration.type, declaration.syntax.value, outer);
    case 'function':
    case 'procedure':
      return checkAlgorithm(declaration, outer, skipped);
    case 'rule':
      if (!skipped.skipRules) checkAlgorithm(declaration, outer, skipped);
  }
}

function checkBounds(type: Type, environment: Environment): void {
  for (; isAggregateType(type); type = type.element) {
    for (const bound of type.bounds ?? []) checkAs(bound, INTEGER, 'A bound', environment);
  }
  if ('width' in type && type.width) checkAs(type.width, INTEGER, 'A width', environment);
}

function checkValue(name: string, type: Type, value: Expression | undefined, environment: Environment): void {
  checkBounds(type, environment);
  if (value) checkAs(value, type, `The value of ${name}`, environment);
}

function checkWhere(rules: readonly WhereRule[], environment: Environment): void {
  rules.forEach(({ label, condition, at }, i) => {
    checkAs(condition, LOGICAL, `The rule ${label}`, environment);
    if (rules.findIndex((other) => other.label === label) < i) {
      environment.check.report('warning', at, `An earlier rule has the label ${label} too.`);
    }
  });
}

function checkEntity(entity: Entity, environment: Environment, { skipDerived }: Skipped): void {
  const { check } = environment;
  for (const { name, type, syntax, original, inverts } of entity.attributes) {
    checkValue(name, type, skipDerived ? undefined : syntax.derivation, environment);
    if (original) requireType(environment, syntax.at, type, original.type, `The redeclared ${name}`);
    if (inverts && check.compatibility?.fit(entity, innermost(inverts.type)) === Fit.unrelated) {
      const forward = `${inverts.owner.name}.${inverts.name}`;
      check.report('warning', syntax.at, `${forward} is ${describe(inverts.type)} and never refers to ${entity.name}.`);
    }
  }
  for (const { totalOver, expression } of entity.constraints) {
    const named = [...totalOver, ...(expression ? subtypesIn(expression) : [])];
    const strangers = named.filter((each) => each.complete && (each === entity || !each.lineage.includes(entity)));
    if (strangers.length === 0) continue;
    const names = strangers.map((each) => each.name).join(', ');
    check.report('error', entity.syntax.at, `A constraint on ${entity.name} names what is no subtype of it: ${names}.`);
  }
  checkWhere(entity.syntax.where, environment);
}

/** What an attribute refers to, inside any aggregates. A select may hide more of those, so it counts as anything. */
function innermost(type: Type): Type {
  while (isAggregateType(type)) type = type.element;
  return type.kind === 'entity' ? type : ANY;
}

function checkAlgorithm(algorithm: Algorithm, outer: Environment, skipped: Skipped): void {
  const { inner, syntax } = algorithm;
  const variables = [...algorithm.parameters, ...algorithm.locals];
  let environment: Environment = { ...outer, scope: inner };
  variables.forEach(({ syntax: { name, at }, type }, i) => {
    if (variables.findIndex((other) => other.syntax.name === name) < i) {
      outer.check.report('error', at, `${algorithm.name} has two variables named ${name}.`);
    }
    environment = withVariable(environment, name, type);
  });
  for (const { name } of syntax.populations) {
    const entity = inner.find(name);
    if (entity?.kind === 'entity') environment = withVariable(environment, name, aggregateOf(entity, 'set'));
  }
  for (const { syntax, type } of variables) checkValue(syntax.name, type, syntax.initial, environment);
  checkBounds(algorithm.result, environment);
  for (const declaration of inner.own) checkDeclaration(declaration, environment, skipped);
  checkBlock(syntax.body, environment);
  checkWhere(syntax.where, environment);
}
