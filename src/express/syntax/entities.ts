import type { Attribute, AttributeName, Entity, SubtypeConstraint, SupertypeExpression, WhereRule } from './ast';
import { parseName } from './cursor';
import type { Cursor } from './cursor';
import { parseExpression } from './expressions';
import { END, NAME } from './lexer';
import { parseType } from './types';

/** After `ENTITY`, up to `END_ENTITY`. */
export function parseEntity(cursor: Cursor): Entity {
  const { name, at } = cursor.name();
  const abstract = cursor.accept('abstract');
  let constraint;
  if (cursor.accept('supertype') && (!abstract || cursor.is('of'))) {
    cursor.expect('of');
    cursor.expect('(');
    constraint = supertypeExpression(cursor);
    cursor.expect(')');
  }
  if (cursor.is(';') && cursor.peek() === 'subtype') {
    cursor.complain(cursor.at, 'No ";" belongs before SUBTYPE OF.');
    cursor.take();
  }
  const isSubtype = cursor.accept('subtype');
  if (isSubtype) cursor.expect('of');
  const supertypes = isSubtype ? cursor.bracketedList(parseName) : [];
  cursor.semicolon();

  const attributes: Attribute[] = [];
  attributeClause(cursor, 'explicit', attributes);
  if (cursor.accept('derive')) attributeClause(cursor, 'derived', attributes);
  if (cursor.accept('inverse')) attributeClause(cursor, 'inverse', attributes);
  const unique: Entity['unique'] = [];
  if (cursor.accept('unique')) {
    do {
      unique.push({ label: ruleLabel(cursor, unique.length), attributes: cursor.list(attributeName) });
      cursor.semicolon();
    } while (cursor.is(NAME) || cursor.is('self'));
  }
  return { kind: 'entity', name, at, abstract, constraint, supertypes, attributes, unique, where: parseWhere(cursor) };
}

function attributeName(cursor: Cursor): AttributeName {
  if (!cursor.accept('self')) return cursor.name();
  cursor.expect('\\');
  const group = cursor.name();
  cursor.expect('.');
  return { ...cursor.name(), group };
}

function declaredName(cursor: Cursor) {
  const { name, at, group } = attributeName(cursor);
  return { name, at, group, renamed: group && cursor.acceptWord('renamed') ? cursor.name().name : undefined };
}

function attributeClause(cursor: Cursor, kind: Attribute['kind'], attributes: Attribute[]): void {
  while (cursor.kind === NAME || cursor.kind === 'self') {
    const names = kind === 'explicit' ? cursor.list(declaredName) : [declaredName(cursor)];
    cursor.expect(':');
    const optional = kind === 'explicit' && cursor.accept('optional');
    const type = parseType(cursor);
    let derivation, inverts;
    if (kind === 'derived') {
      cursor.expect(':=');
      derivation = parseExpression(cursor);
    } else if (kind === 'inverse') {
      cursor.expect('for');
      const first = cursor.name();
      inverts = cursor.accept('.') ? { ...cursor.name(), group: first } : first;
    }
    cursor.semicolon();
    for (const { name, at, group, renamed } of names) {
      attributes.push({ kind, name, at, group, renamed, type, optional, derivation, inverts });
    }
  }
}

function ruleLabel(cursor: Cursor, index: number): string {
  if (!cursor.is(NAME) || cursor.peek() !== ':') return String(index + 1);
  const label = cursor.take();
  cursor.take();
  return label;
}

export function parseWhere(cursor: Cursor): WhereRule[] {
  const rules: WhereRule[] = [];
  if (!cursor.accept('where')) return rules;
  do {
    const label = ruleLabel(cursor, rules.length);
    rules.push({ label, at: cursor.at, condition: parseExpression(cursor), end: cursor.at });
    cursor.semicolon();
  } while (!cursor.kind.startsWith('end_') && !cursor.is(END));
  return rules;
}

function joined(cursor: Cursor, kind: 'and' | 'andor', operand: () => SupertypeExpression): SupertypeExpression {
  const operands = [operand()];
  while (cursor.accept(kind)) operands.push(operand());
  return operands.length === 1 ? operands[0] : { kind, at: operands[0].at, operands };
}

function supertypeExpression(cursor: Cursor): SupertypeExpression {
  return joined(cursor, 'andor', () => joined(cursor, 'and', () => cursor.nested(supertypeTerm)));
}

function supertypeTerm(cursor: Cursor): SupertypeExpression {
  const { at } = cursor;
  if (cursor.accept('oneof')) return { kind: 'oneof', at, operands: cursor.bracketedList(supertypeExpression) };
  if (!cursor.accept('(')) return { kind: 'entity', ...cursor.name() };
  const inner = supertypeExpression(cursor);
  cursor.expect(')');
  return inner;
}

/** After `SUBTYPE_CONSTRAINT`, up to `END_SUBTYPE_CONSTRAINT`. */
export function parseSubtypeConstraint(cursor: Cursor): SubtypeConstraint {
  const { name, at } = cursor.name();
  cursor.expect('for');
  const entity = cursor.name();
  cursor.expect(';');
  const abstract = cursor.accept('abstract');
  if (abstract) {
    cursor.expect('supertype');
    cursor.expect(';');
  }
  const totalOver = cursor.acceptWord('total_over') ? cursor.bracketedList(parseName) : [];
  if (totalOver.length > 0) cursor.expect(';');
  const constraint = cursor.isWord('end_subtype_constraint') ? undefined : supertypeExpression(cursor);
  if (constraint) cursor.semicolon();
  return { kind: 'subtype_constraint', name, at, entity, abstract, totalOver, constraint };
}
