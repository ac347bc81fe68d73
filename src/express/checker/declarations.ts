import { subtypesIn } from '../dictionary/combinations';
import { ANY, isAggregateType } from '../dictionary/declarations';
import type { Algorithm, Declaration, Entity, Type } from '../dictionary/declarations';
import type { Expression, WhereRule } from '../syntax/ast';
import { aggregateOf, describe, Fit, INTEGER, LOGICAL } from './compatibility';
import { checkAs } from './expressions';
import { requireType, withVariable } from './place';
import type { Place } from './place';
import { checkBlock } from './statements';

/** What is only parsed. It stays in the dictionary, where a fault in it shows when it is evaluated. */
export interface Skipped {
  /** The expressions of derived attributes. */
  readonly skipDerived?: boolean;
  /** Global rules. */
  readonly skipRules?: boolean;
}

/** `outer` is where it is declared. */
export function checkDeclaration(declaration: Declaration, outer: Place, skipped: Skipped): void {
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

function checkBounds(type: Type, place: Place): void {
  for (; isAggregateType(type); type = type.element) {
    for (const bound of type.bounds ?? []) checkAs(bound, INTEGER, 'A bound', place);
  }
  if ('width' in type && type.width) checkAs(type.width, INTEGER, 'A width', place);
}

function checkValue(name: string, type: Type, value: Expression | undefined, place: Place): void {
  checkBounds(type, place);
  if (value) checkAs(value, type, `The value of ${name}`, place);
}

function checkWhere(rules: readonly WhereRule[], place: Place): void {
  rules.forEach(({ label, condition, at }, i) => {
    checkAs(condition, LOGICAL, `The rule ${label}`, place);
    if (rules.findIndex((other) => other.label === label) < i) {
      place.review.report('warning', at, `An earlier rule has the label ${label} too.`);
    }
  });
}

function checkEntity(entity: Entity, place: Place, { skipDerived }: Skipped): void {
  const { review } = place;
  for (const { name, type, syntax, original, inverts } of entity.attributes) {
    checkValue(name, type, skipDerived ? undefined : syntax.derivation, place);
    if (original) requireType(place, syntax.at, type, original.type, `The redeclared ${name}`);
    if (inverts && review.kinship?.fit(entity, innermost(inverts.type)) === Fit.unrelated) {
      const forward = `${inverts.owner.name}.${inverts.name}`;
      review.report(
        'warning',
        syntax.at,
        `${forward} is ${describe(inverts.type)} and never refers to ${entity.name}.`,
      );
    }
  }
  for (const { totalOver, expression } of entity.constraints) {
    const named = [...totalOver, ...(expression ? subtypesIn(expression) : [])];
    const strangers = named.filter((each) => each.complete && (each === entity || !each.lineage.includes(entity)));
    if (strangers.length === 0) continue;
    const names = strangers.map((each) => each.name).join(', ');
    review.report(
      'error',
      entity.syntax.at,
      `A constraint on ${entity.name} names what is no subtype of it: ${names}.`,
    );
  }
  checkWhere(entity.syntax.where, place);
}

/** What an attribute refers to, inside any aggregates. A select may hide more of those, so it counts as anything. */
function innermost(type: Type): Type {
  while (isAggregateType(type)) type = type.element;
  return type.kind === 'entity' ? type : ANY;
}

function checkAlgorithm(algorithm: Algorithm, outer: Place, skipped: Skipped): void {
  const { inner, syntax } = algorithm;
  const variables = [...algorithm.parameters, ...algorithm.locals];
  let place: Place = { ...outer, scope: inner };
  variables.forEach(({ syntax: { name, at }, type }, i) => {
    if (variables.findIndex((other) => other.syntax.name === name) < i) {
      outer.review.report('error', at, `${algorithm.name} has two variables named ${name}.`);
    }
    place = withVariable(place, name, type);
  });
  for (const { name } of syntax.populations) {
    const entity = inner.find(name);
    if (entity?.kind === 'entity') place = withVariable(place, name, aggregateOf(entity, 'set'));
  }
  for (const { syntax, type } of variables) checkValue(syntax.name, type, syntax.initial, place);
  checkBounds(algorithm.result, place);
  for (const declaration of inner.own) checkDeclaration(declaration, place, skipped);
  checkBlock(syntax.body, place);
  checkWhere(syntax.where, place);
}
