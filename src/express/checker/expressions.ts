/** The type of an expression, with its faults reported. What is at fault has any type, so it causes no others. */
import { ANY, baseOf, findAttribute } from '../dictionary/declarations';
import type { Algorithm, Entity, Type } from '../dictionary/declarations';
import { parametersOf } from '../dictionary/layout';
import type { Expression, ExpressionOf } from '../syntax/ast';
import { aggregateOf, alternativesOf, ANY_AGGREGATE, ANY_ENTITY, BINARY, commonType, describe } from './compatibility';
import { elementOf, Fit, INTEGER, LOGICAL, mayBe, NUMBER, REAL, STRING } from './compatibility';
import { comparison, operationType } from './operators';
import { requireType, undeclared, variableType, withVariable } from './place';
import type { Place } from './place';
import { CONSTANTS, FUNCTIONS } from './signatures';
import type { Signature } from './signatures';

type Call = Omit<ExpressionOf<'call'>, 'kind'>;

const LITERALS = {
  integer: INTEGER,
  real: REAL,
  string: STRING,
  bits: BINARY,
  true: LOGICAL,
  false: LOGICAL,
  unknown: LOGICAL,
  '?': ANY,
};

export function checkAs(expression: Expression, expected: Type, what: string, place: Place): Type {
  const type = typeOf(expression, place);
  requireType(place, expression.at, type, expected, what);
  return type;
}

export function typeOf(expression: Expression, place: Place): Type {
  switch (expression.kind) {
    case 'self':
      if (!place.self) place.review.report('error', expression.at, 'SELF has a meaning only in an entity or a type.');
      return place.self ?? ANY;
    case 'name':
      return nameType(expression, place);
    case 'call':
      return callType(expression, place);
    case 'attribute':
      return itemType(expression, place) ?? attributeType(expression, place);
    case 'group':
      return groupType(expression, place);
    case 'index':
      return indexType(expression, place);
    case 'unary': {
      const type = expression.operator === 'not' ? LOGICAL : NUMBER;
      checkAs(expression.operand, type, `The operand of ${expression.operator.toUpperCase()}`, place);
      return type;
    }
    case 'binary':
      return operationType(expression, typeOf(expression.left, place), typeOf(expression.right, place), place);
    case 'interval': {
      const item = typeOf(expression.item, place);
      for (const bound of [expression.low, expression.high]) comparison(bound.at, item, typeOf(bound, place), place);
      return LOGICAL;
    }
    case 'aggregate':
      for (const { repeat } of expression.elements) if (repeat) checkAs(repeat, INTEGER, 'A repetition', place);
      return aggregateOf(commonType(expression.elements.map(({ value }) => typeOf(value, place))));
    case 'query': {
      const source = checkAs(expression.source, ANY_AGGREGATE, 'The source of a QUERY', place);
      const element = elementOf(source);
      checkAs(expression.condition, LOGICAL, 'The condition', withVariable(place, expression.variable, element));
      return aggregateOf(element);
    }
    default:
      return LITERALS[expression.kind];
  }
}

function valueType(name: string, place: Place): Type | undefined {
  return (
    variableType(place, name) ?? (place.self?.kind === 'entity' ? findAttribute(place.self, name)?.type : undefined)
  );
}

function nameType(expression: ExpressionOf<'name'>, place: Place): Type {
  const { name } = expression;
  const known = valueType(name, place) ?? CONSTANTS.get(name);
  if (known) return known;
  const found = place.scope.find(name);
  if (found?.kind === 'constant') return found.type;
  if (found?.kind === 'function' && found.parameters.length === 0) return found.result;
  if (place.scope.findEnumeration(name)) {
    // Several enumerations may have the item, and an entity the name: only the other operand tells which is meant.
    return found?.kind === 'entity' ? ANY : { kind: 'enumeration', extensible: false, items: new Set([name]) };
  }
  if (found?.kind === 'entity') return aggregateOf(found, 'set');
  undeclared(place, expression, 'variable, attribute, constant or enumeration item');
  return ANY;
}

export function signatureOf({ parameters, result }: Algorithm): Signature {
  const changes = parameters.flatMap(({ syntax }, i) => (syntax.byReference ? i : []));
  return { parameters: parameters.map(({ type }) => type), result, changes };
}

/** A constructor takes the entity's own attributes (9.2.6). Some schemas give it the inherited ones too. */
function constructorOf(entity: Entity, { at, parameters }: Call, place: Place): Signature | undefined {
  if (!entity.complete) return undefined;
  const own = parametersOf(entity);
  const all = entity.lineage.flatMap(parametersOf);
  const inherits = parameters.length === all.length && all.length > own.length;
  if (inherits) place.review.report('warning', at, `The constructor ${entity.name} is given inherited attributes too.`);
  return { parameters: (inherits ? all : own).map(({ type }) => type), result: entity };
}

function callType(call: Call, place: Place): Type {
  const found = place.scope.find(call.name);
  let signature = FUNCTIONS.get(call.name);
  if (!signature) {
    if (found?.kind === 'function') signature = signatureOf(found);
    else if (found?.kind === 'entity') signature = constructorOf(found, call, place);
    else undeclared(place, call, 'function or entity');
  }
  checkParameters(call, signature, place);
  return signature?.result ?? ANY;
}

export function checkParameters({ name, at, parameters }: Call, signature: Signature | undefined, place: Place): void {
  const count = signature?.parameters.length ?? parameters.length;
  const expected = count === parameters.length ? signature?.parameters : undefined;
  if (count !== parameters.length) {
    place.review.report(
      'error',
      at,
      `${name} takes ${count} parameter${count === 1 ? '' : 's'}, not ${parameters.length}.`,
    );
  }
  parameters.forEach((actual, i) => checkAs(actual, expected?.[i] ?? ANY, `Parameter ${i + 1} of ${name}`, place));
}

/** Of `type.item`; nothing if the expression is not one. */
function itemType({ of, name, at }: ExpressionOf<'attribute'>, place: Place): Type | undefined {
  const type = of.kind === 'name' && !variableType(place, of.name) ? place.scope.find(of.name) : undefined;
  if (type?.kind !== 'type') return undefined;
  const base = baseOf(type);
  if (base.kind === 'enumeration' && base.items.has(name)) return type;
  if (valueType(type.name, place)) return undefined;
  if (base !== ANY) place.review.report('error', at, `The type ${type.name} has no item ${name}.`);
  return ANY;
}

/** Schemas read a subtype's attribute from a supertype once TYPEOF has shown that it is there, so that is no fault. */
function attributeType({ of, name, at }: ExpressionOf<'attribute'>, place: Place): Type {
  const subject = typeOf(of, place);
  const { kinship } = place.review;
  if (!kinship) return ANY;
  const base = baseOf(subject);
  const declared = base.kind === 'entity' ? findAttribute(base, name) : undefined;
  if (declared) return declared.type;
  if (!mayBe(subject, 'entity')) {
    // It reads as an item, so the author's meaning is plain.
    if (mayBe(subject, 'enumeration')) {
      place.review.report('warning', at, `The item ${name} must be qualified by its type, not by a value.`);
    } else place.review.report('error', at, `${describe(subject)} is no entity, so it has no attribute ${name}.`);
    return ANY;
  }
  if (kinship.hasGaps) return ANY;
  const named = kinship.attributesNamed(name);
  const possible = named.filter(({ owner }) => kinship.fit(subject, owner) === Fit.possible);
  if (named.length === 0 && base.kind === 'entity') {
    place.review.report('error', at, `Neither ${base.name} nor any other entity has an attribute ${name}.`);
  } else if (possible.length === 0) {
    // A long form keeps the code for items that were pruned from its selects. That code is dead, not wrong.
    const holder = base.kind === 'generic' ? 'entity' : describe(subject);
    place.review.report('warning', at, `No ${holder} has an attribute ${name}, so this is always "?".`);
  }
  return commonType(possible.map(({ type }) => type));
}

function groupType(expression: ExpressionOf<'group'>, place: Place): Type {
  const { of, name, at } = expression;
  const subject = checkAs(of, ANY_ENTITY, `What stands before "\\${name}"`, place);
  const entity = place.scope.find(name);
  if (entity?.kind !== 'entity') {
    undeclared(place, expression, 'entity');
    return ANY;
  }
  if (place.review.kinship?.fit(subject, entity) === Fit.unrelated) {
    place.review.report('warning', at, `No ${describe(subject)} is also ${name}, so this is always "?".`);
  }
  return entity;
}

function indexType({ of, index, last, at }: ExpressionOf<'index'>, place: Place): Type {
  const subject = typeOf(of, place);
  for (const each of last ? [index, last] : [index]) checkAs(each, INTEGER, 'An index', place);
  if (!place.review.kinship) return ANY;
  const parts = alternativesOf(subject).flatMap((each) => {
    if (each.kind === 'string' || each.kind === 'binary') return each;
    return !last && mayBe(each, 'aggregate') ? elementOf(each) : mayBe(each, 'string') ? ANY : [];
  });
  if (parts.length === 0) {
    place.review.report('error', at, `${describe(subject)} takes no ${last ? 'range of indices' : 'index'}.`);
  }
  return commonType(parts);
}
