import type { Complain, Source } from '../diagnostics';
import type { Algorithm, Declaration, Expression, Interface, Schema, Span, Variable } from './ast';
import { Cursor, parseName, SyntaxFault } from './cursor';
import { parseEntity, parseSubtypeConstraint, parseWhere } from './entities';
import { parseExpression } from './expressions';
import { END, NAME, STRING } from './lexer';
import { parseStatements } from './statements';
import { parseType, parseUnderlyingType } from './types';

/** By opening keyword. Each reads from after that keyword up to the closing one. */
const DECLARATIONS = new Map<string, (cursor: Cursor) => Declaration[]>([
  ['entity', (cursor) => [parseEntity(cursor)]],
  ['type', (cursor) => [typeDeclaration(cursor)]],
  ['subtype_constraint', (cursor) => [parseSubtypeConstraint(cursor)]],
  ['function', (cursor) => [algorithm(cursor, 'function')]],
  ['procedure', (cursor) => [algorithm(cursor, 'procedure')]],
  ['rule', (cursor) => [algorithm(cursor, 'rule')]],
  ['constant', constants],
]);

/** Every schema in the text. A syntax error costs the declaration that it is in. */
export function parseSchemas(source: Source, complain: Complain): Schema[] {
  const cursor = new Cursor(source.text, complain);
  const schemas: Schema[] = [];
  do {
    if (attempt(() => schemas.push(schema(cursor, source, schemas.at(-1)?.span[1] ?? 0)))) continue;
    do cursor.take();
    while (!cursor.is('schema') && !cursor.is(END));
  } while (!cursor.is(END));
  return schemas;
}

/** A text that is one expression. */
export function parseCondition(text: string, complain: Complain): Expression | undefined {
  const cursor = new Cursor(text, complain, false);
  return attempt(() => {
    const expression = parseExpression(cursor);
    return cursor.is(END) ? expression : cursor.fail('an operator');
  });
}

function attempt<Result>(production: () => Result): Result | undefined {
  try {
    return production();
  } catch (error) {
    if (error instanceof SyntaxFault) return undefined;
    throw error;
  }
}

function schema(cursor: Cursor, source: Source, begin: number): Schema {
  cursor.expect('schema');
  const { name, at } = cursor.name();
  const version = cursor.is(STRING) ? cursor.take() : undefined;
  if (!cursor.accept(';')) cursor.complain(cursor.at, 'Expected ";" after the name of the schema.');
  const interfaces: Interface[] = [];
  const declarations: Declaration[] = [];
  const spans = new Map<Declaration, Span>();
  let cutOffAt: number | undefined;
  while (!endsSchema(cursor)) {
    const { position: start, at: from } = cursor;
    const count = declarations.length;
    const read = attempt(() => {
      if (cursor.is('use') || cursor.is('reference')) return interfaces.push(interfaceClause(cursor));
      return declarations.push(...declaration(cursor));
    });
    if (read === undefined && endsSchema(cursor)) cutOffAt = from;
    if (read === undefined) declarations.push(...skipDeclaration(cursor, start));
    for (const each of declarations.slice(count)) spans.set(each, [from, cursor.at]);
  }
  const closed = cursor.accept('end_schema') && cursor.is(';');
  // The end takes in the place of a complaint about it.
  let end = cursor.at + 1;
  if (closed) cursor.take();
  else cursor.complain(cursor.at, `Expected "END_SCHEMA;" to close the schema ${name}.`);
  if (cursor.is(END)) end = cursor.at + 1;
  return { name, at, source, span: [begin, end], spans, cutOffAt, version, interfaces, declarations };
}

function endsSchema({ kind }: Cursor): boolean {
  return kind === 'end_schema' || kind === 'schema' || kind === END;
}

function startsDeclaration(cursor: Cursor): boolean {
  if (cursor.kind === NAME) return cursor.text === 'subtype_constraint' && cursor.peek() === NAME;
  return DECLARATIONS.has(cursor.kind);
}

/** Moves from the start of a faulty declaration to the start of the next. */
function skipDeclaration(cursor: Cursor, start: number): Declaration[] {
  const fault = cursor.position;
  cursor.moveTo(start);
  const named = startsDeclaration(cursor) && cursor.peek() === NAME;
  const opener = cursor.take();
  const broken: Declaration[] = named ? [{ kind: 'broken', wasEntity: opener === 'entity', ...cursor.name() }] : [];
  if (opener === 'function' || opener === 'procedure' || opener === 'rule') {
    // What an algorithm declares inside must not be taken for the schema's own, so look for its end first.
    let depth = 1;
    for (; depth > 0 && !endsSchema(cursor); cursor.take()) {
      depth += Number(cursor.is(opener)) - Number(cursor.is(`end_${opener}`));
    }
    if (depth > 0) cursor.moveTo(Math.max(fault, start + 1));
  }
  while (!startsDeclaration(cursor) && !cursor.is('use') && !cursor.is('reference') && !endsSchema(cursor)) {
    cursor.take();
  }
  return broken;
}

function interfaceClause(cursor: Cursor): Interface {
  const kind = cursor.take() as Interface['kind'];
  cursor.expect('from');
  const from = cursor.name();
  const item = () => ({ ...cursor.name(), as: cursor.accept('as') ? cursor.name().name : undefined });
  const items = cursor.is('(') ? cursor.bracketedList(item) : undefined;
  cursor.semicolon();
  return { kind, schema: from, items };
}

export function declaration(cursor: Cursor): Declaration[] {
  const opener = cursor.text;
  const production = startsDeclaration(cursor) && DECLARATIONS.get(opener);
  if (!production) return cursor.fail('a declaration');
  cursor.take();
  const declarations = production(cursor);
  cursor.expect(`end_${opener}`);
  if (!cursor.accept(';')) cursor.complain(cursor.at, `Expected ";" after "END_${opener.toUpperCase()}".`);
  return declarations;
}

function typeDeclaration(cursor: Cursor): Declaration {
  const { name, at } = cursor.name();
  cursor.expect('=');
  const underlying = parseUnderlyingType(cursor);
  cursor.semicolon();
  return { kind: 'type', name, at, underlying, where: parseWhere(cursor) };
}

function constants(cursor: Cursor): Declaration[] {
  const declarations: Declaration[] = [];
  while (cursor.is(NAME)) {
    const { name, at } = cursor.name();
    cursor.expect(':');
    const type = parseType(cursor);
    cursor.expect(':=');
    declarations.push({ kind: 'constant', name, at, type, value: parseExpression(cursor) });
    cursor.semicolon();
  }
  return declarations;
}

/** `a, b : type`, with an initial value if it is a local. */
export function variables(cursor: Cursor, role: Algorithm['kind'] | 'local'): Variable[] {
  const byReference =
    (role === 'procedure' || (role === 'function' && !!cursor.addedStatements)) && cursor.accept('var');
  const names = cursor.list(parseName);
  cursor.expect(':');
  const type = parseType(cursor);
  const initial = role === 'local' && cursor.accept(':=') ? parseExpression(cursor) : undefined;
  return names.map(({ name, at }) => ({ name, at, type, byReference, initial }));
}

/** What follows the keyword LOCAL, up to and with END_LOCAL. */
export function localBlock(cursor: Cursor): Variable[] {
  const locals = [];
  while (!cursor.accept('end_local')) {
    locals.push(...variables(cursor, 'local'));
    cursor.semicolon();
  }
  cursor.semicolon();
  return locals;
}

function algorithm(cursor: Cursor, kind: Algorithm['kind']): Algorithm {
  const { name, at } = cursor.name();
  const parameters: Variable[] = [];
  if (kind === 'rule') cursor.expect('for');
  const populations = kind === 'rule' ? cursor.bracketedList(parseName) : [];
  if (kind !== 'rule' && cursor.accept('(')) {
    do parameters.push(...variables(cursor, kind));
    while (cursor.accept(';'));
    cursor.expect(')');
  }
  if (kind === 'function') cursor.expect(':');
  const result = kind === 'function' ? parseType(cursor) : undefined;
  cursor.semicolon();

  const declarations = [];
  while (startsDeclaration(cursor) && !cursor.is('rule')) declarations.push(...cursor.nested(declaration));
  const locals = cursor.accept('local') ? localBlock(cursor) : [];
  const body = parseStatements(cursor);
  if (kind === 'rule' && !cursor.is('where')) cursor.fail('"WHERE"');
  const where = kind === 'rule' ? parseWhere(cursor) : [];
  return { kind, name, at, parameters, result, populations, declarations, locals, body, where };
}
