import type { AggregateKind, ConstructedType, Expression, SimpleType, Type } from './ast';
import { parseName } from './cursor';
import type { Cursor } from './cursor';
import { parseExpression } from './expressions';
import { NAME } from './lexer';

export function parseType(cursor: Cursor): Type {
  const { kind } = cursor;
  switch (kind) {
    case NAME:
      if (cursor.acceptWord('generic_entity')) return { kind: 'generic', entitiesOnly: true, label: label(cursor) };
      return { kind: 'named', at: cursor.at, name: cursor.take() };
    case 'generic':
      cursor.take();
      return { kind, entitiesOnly: false, label: label(cursor) };
    case 'integer':
    case 'number':
    case 'boolean':
    case 'logical':
      cursor.take();
      return { kind };
    case 'real':
    case 'string':
    case 'binary':
      return withWidth(cursor, kind);
    case 'array':
    case 'list':
    case 'bag':
    case 'set':
    case 'aggregate':
      return aggregate(cursor, kind);
    default:
      return cursor.fail('a type');
  }
}

function label(cursor: Cursor): string | undefined {
  return cursor.accept(':') ? cursor.name().name : undefined;
}

function withWidth(cursor: Cursor, kind: SimpleType['kind']): Type {
  cursor.take();
  if (!cursor.accept('(')) return { kind };
  const width = parseExpression(cursor);
  cursor.expect(')');
  return { kind, width, fixed: kind !== 'real' && cursor.accept('fixed') };
}

function aggregate(cursor: Cursor, kind: AggregateKind): Type {
  cursor.take();
  const typeLabel = kind === 'aggregate' ? label(cursor) : undefined;
  let bounds: [Expression, Expression] | undefined;
  if (kind !== 'aggregate' && cursor.accept('[')) {
    const low = parseExpression(cursor);
    cursor.expect(':');
    bounds = [low, parseExpression(cursor)];
    cursor.expect(']');
  }
  cursor.expect('of');
  const optional = kind === 'array' && cursor.accept('optional');
  const unique = (kind === 'array' || kind === 'list') && cursor.accept('unique');
  return { kind, bounds, optional, unique, label: typeLabel, element: cursor.nested(parseType) };
}

/** What follows `TYPE name =`: the only place for a select or an enumeration. */
export function parseUnderlyingType(cursor: Cursor): Type | ConstructedType {
  const extensible = cursor.peek() !== ';' && cursor.acceptWord('extensible');
  const entitiesOnly = extensible && cursor.acceptWord('generic_entity');
  const { kind } = cursor;
  if (kind !== 'select' && (kind !== 'enumeration' || entitiesOnly)) {
    return extensible ? cursor.fail(entitiesOnly ? '"SELECT"' : '"SELECT" or "ENUMERATION"') : parseType(cursor);
  }
  cursor.take();
  const basedOn = cursor.acceptWord('based_on') ? cursor.name() : undefined;
  const listed = basedOn ? cursor.acceptWord('with') : kind === 'select' ? cursor.is('(') : cursor.accept('of');
  if (!listed && !basedOn && !extensible) cursor.fail(kind === 'select' ? '"("' : '"OF"');
  return { kind, extensible, entitiesOnly, basedOn, items: listed ? cursor.bracketedList(parseName) : [] };
}
