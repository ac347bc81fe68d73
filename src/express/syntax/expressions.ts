import { LIMITS } from '../../base/limits';
import { memoize } from '../../base/memoize';
import type { Comparison, Expression, Operator } from './ast';
import type { Cursor } from './cursor';
import { BINARY, INTEGER, NAME, REAL, STRING } from './lexer';

/** From loosest to tightest (12.1). */
const LEVELS: readonly (readonly Operator[])[] = [
  ['=', '<>', '<', '>', '<=', '>=', ':=:', ':<>:', 'in', 'like'],
  ['+', '-', 'or', 'xor'],
  ['*', '/', 'div', 'mod', 'and', '||'],
  ['**'],
];
const LEVEL_OF = new Map<string, number>(LEVELS.flatMap((operators, level) => operators.map((each) => [each, level])));

const withComparisons = (cursor: Cursor) => operation(cursor, 0);
const withoutComparisons = (cursor: Cursor) => operation(cursor, 1);

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(withComparisons);
}

function simpleExpression(cursor: Cursor): Expression {
  return cursor.nested(withoutComparisons);
}

const heightOfNode = memoize(
  (node: object): number =>
    Object.values(node).reduce<number>((most, part) => Math.max(most, heightOf(part)), 0) + Number('kind' in node),
);

function heightOf(node: unknown): number {
  return typeof node === 'object' && node !== null ? heightOfNode(node) : 0;
}

/** A chain is read in a loop, but all that follows the parser recurses along it. Few tokens need no measuring. */
function limitChain(cursor: Cursor, start: number, chain: Expression): void {
  if (cursor.position - start > LIMITS.expressChain && heightOf(chain) > LIMITS.expressChain)
    cursor.giveUp(`This is too long: it chains more than ${LIMITS.expressChain} operators and qualifiers.`);
}

function operation(cursor: Cursor, loosest: number): Expression {
  const start = cursor.position;
  let left = factor(cursor);
  for (let level; (level = LEVEL_OF.get(cursor.kind) ?? -1) >= loosest;) {
    const { at } = cursor;
    const operator = cursor.take() as Operator;
    left = { kind: 'binary', at, operator, left, right: operation(cursor, level + 1) };
    limitChain(cursor, start, left);
    // Comparisons do not chain.
    if (level === 0) break;
  }
  return left;
}

function factor(cursor: Cursor): Expression {
  const { kind, at } = cursor;
  if (kind !== '+' && kind !== '-' && kind !== 'not') return parseQualifiers(cursor, primary(cursor));
  cursor.take();
  return { kind: 'unary', at, operator: kind, operand: cursor.nested(factor) };
}

function primary(cursor: Cursor): Expression {
  const { kind, at } = cursor;
  switch (kind) {
    case NAME: {
      const name = cursor.take();
      return cursor.is('(') ? { kind: 'call', at, name, parameters: parseActuals(cursor) } : { kind: 'name', at, name };
    }
    case STRING:
    case BINARY:
      return { kind: kind === STRING ? 'string' : 'bits', at, value: cursor.take() };
    case INTEGER:
    case REAL:
      return { kind: kind === REAL ? 'real' : 'integer', at, value: Number(cursor.take()) };
    case 'true':
    case 'false':
    case 'unknown':
    case 'self':
    case '?':
      cursor.take();
      return { kind, at };
    case '(': {
      cursor.take();
      const inner = parseExpression(cursor);
      cursor.expect(')');
      return inner;
    }
    case '[':
      return aggregate(cursor, at);
    case '{':
      return interval(cursor, at);
    case 'query':
      return query(cursor, at);
    default:
      return cursor.fail('an expression');
  }
}

export function parseActuals(cursor: Cursor): Expression[] {
  cursor.expect('(');
  const parameters = cursor.is(')') ? [] : cursor.list(parseExpression);
  cursor.expect(')');
  return parameters;
}

export function parseQualifiers(cursor: Cursor, of: Expression): Expression {
  for (const start = cursor.position; ; limitChain(cursor, start, of)) {
    if (cursor.accept('.')) of = { kind: 'attribute', at: cursor.at, of, name: cursor.name().name };
    else if (cursor.accept('\\')) of = { kind: 'group', at: cursor.at, of, name: cursor.name().name };
    else if (cursor.accept('[')) {
      const index = parseExpression(cursor);
      of = { kind: 'index', at: index.at, of, index, last: cursor.accept(':') ? parseExpression(cursor) : undefined };
      cursor.expect(']');
    } else return of;
  }
}

function aggregate(cursor: Cursor, at: number): Expression {
  const element = () => ({
    value: parseExpression(cursor),
    repeat: cursor.accept(':') ? parseExpression(cursor) : undefined,
  });
  cursor.take();
  const elements = cursor.is(']') ? [] : cursor.list(element);
  cursor.expect(']');
  return { kind: 'aggregate', at, elements };
}

function interval(cursor: Cursor, at: number): Expression {
  const operator = () =>
    cursor.is('<') || cursor.is('<=') ? (cursor.take() as Comparison) : cursor.fail('"<" or "<="');
  cursor.take();
  const low = simpleExpression(cursor);
  const first = operator();
  const item = simpleExpression(cursor);
  const second = operator();
  const high = simpleExpression(cursor);
  cursor.expect('}');
  return { kind: 'interval', at, low, item, high, operators: [first, second] };
}

function query(cursor: Cursor, at: number): Expression {
  cursor.take();
  cursor.expect('(');
  const variable = cursor.name().name;
  cursor.expect('<*');
  const source = simpleExpression(cursor);
  cursor.expect('|');
  const condition = parseExpression(cursor);
  cursor.expect(')');
  return { kind: 'query', at, variable, source, condition };
}
