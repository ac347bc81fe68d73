import type { Complain } from '../express/diagnostics';
import type { Algorithm, Declaration, Expression, Name, Statement, Variable } from '../express/syntax/ast';
import { Cursor } from '../express/syntax/cursor';
import { parseExpression } from '../express/syntax/expressions';
import { END, NAME } from '../express/syntax/lexer';
import { declaration, localBlock, variables } from '../express/syntax/parser';
import { bodyUntil } from '../express/syntax/statements';
import { mapTokens } from './tokens';

/** A block that runs once for each element of an aggregate that meets the condition. */
export type ForEach = Statement & {
  readonly kind: 'block';
  readonly variable: string;
  readonly source: Expression;
  readonly condition?: Expression;
};

export interface ModelDeclaration extends Name {
  readonly role: 'source' | 'target';
  readonly schema: Name;
}

export interface SchemaMap extends Name {
  /** Where SCHEMA_MAP stands. All before it is ordinary EXPRESS. */
  readonly start: number;
  readonly hasPreamble: boolean;
  readonly models: readonly ModelDeclaration[];
  readonly constants: ReadonlySet<string>;
  /** The map as a procedure: its locals are the globals, and it calls one procedure for each STATEMENTS block. */
  readonly main: Algorithm;
}

/** NEW and DELETE are calls, by names that no script can declare. */
const callOf = (name: string, at: number, target: Expression): Statement => ({
  kind: 'call',
  at,
  name,
  parameters: [target],
});

function each(at: number, variable: string, source: Expression, condition: Expression | undefined, body: Statement[]) {
  const loop: ForEach = { kind: 'block', at, variable, source, condition, body };
  return loop;
}

function condition(cursor: Cursor): Expression | undefined {
  if (!cursor.accept('when') && !cursor.accept('where')) return undefined;
  const expression = parseExpression(cursor);
  cursor.accept(';');
  return expression;
}

function forEach(cursor: Cursor, at: number): Statement {
  if (cursor.peek() === NAME) cursor.expect('each');
  const { name } = cursor.name();
  cursor.expect('in');
  const source = parseExpression(cursor);
  const hasEnded = cursor.accept(';');
  const filter = hasEnded && cursor.is('when') ? undefined : condition(cursor);
  return each(at, name, source, filter, bodyUntil(cursor, 'end_for'));
}

/** Several variables give every combination. */
function from(cursor: Cursor, at: number): Statement {
  const bindings = [];
  cursor.expect('(');
  do {
    const { name } = cursor.name();
    cursor.expect(':');
    bindings.push({ name, source: parseExpression(cursor) });
  } while (cursor.accept(',') || cursor.accept(';'));
  cursor.expect(')');
  cursor.accept(';');
  const filter = condition(cursor);
  cursor.expect('begin');
  let body = bodyUntil(cursor, 'end');
  for (const [i, { name, source }] of bindings.toReversed().entries())
    body = [each(at, name, source, i === 0 ? filter : undefined, body)];
  return body[0];
}

function when(cursor: Cursor, at: number): Statement {
  const test = parseExpression(cursor);
  cursor.accept(';');
  cursor.expect('begin');
  return { kind: 'if', at, condition: test, body: bodyUntil(cursor, 'end'), otherwise: [] };
}

function instanceStatement(name: string) {
  return (cursor: Cursor, at: number) => {
    if (cursor.peek() === NAME) cursor.acceptWord('persistent');
    return callOf(name, at, parseExpression(cursor));
  };
}

class ScriptCursor extends Cursor {
  override readonly addedStatements = new Map([
    ['for', forEach],
    ['from', from],
    ['when', when],
    ['new', instanceStatement('new')],
    ['delete', instanceStatement('delete')],
  ]);
}

function procedure({ name, at }: Name, locals: Variable[], body: Statement[], declarations: Declaration[]): Algorithm {
  return { kind: 'procedure', name, at, parameters: [], populations: [], declarations, locals, body, where: [] };
}

function modelDeclaration(cursor: Cursor): ModelDeclaration {
  const name = cursor.name();
  cursor.expect('instance');
  cursor.expect('of');
  const role = (['source', 'target'] as const).find((each) => cursor.acceptWord(`${each}_schema`));
  return { ...name, role: role ?? cursor.fail('"SOURCE_SCHEMA" or "TARGET_SCHEMA"'), schema: cursor.name() };
}

function statementsBlock(cursor: Cursor, name: Name): Algorithm {
  if (cursor.is(NAME) && cursor.peek() === ';') cursor.take();
  cursor.accept(';');
  const locals = [];
  while (cursor.accept('local')) locals.push(...localBlock(cursor));
  return procedure(name, locals, bodyUntil(cursor, 'end_statements'), []);
}

/** `complain` must throw: a script stops at its first fault. */
export function parseScript(text: string, complain: Complain): SchemaMap {
  const tokens = mapTokens(text, complain);
  const cursor = new ScriptCursor(tokens, complain);
  const start = cursor.at;
  if (cursor.is(END)) complain(0, 'This is no script: it has no SCHEMA_MAP.');
  cursor.take();
  const name = cursor.name();
  cursor.semicolon();
  const models: ModelDeclaration[] = [];
  const globals: Variable[] = [];
  const constants = new Set<string>();
  const declarations: Declaration[] = [];
  const body: Statement[] = [];
  while (!cursor.accept('end_schema_map')) {
    const { at } = cursor;
    if (cursor.accept('global')) {
      cursor.accept(';');
      while (!cursor.accept('end_global')) {
        if (cursor.peek() === NAME && cursor.acceptWord('declare')) models.push(modelDeclaration(cursor));
        else globals.push(...variables(cursor, 'local'));
        cursor.semicolon();
      }
      cursor.semicolon();
    } else if (cursor.accept('statements')) {
      const block = statementsBlock(cursor, { name: `statements ${body.length + 1}`, at });
      declarations.push(block);
      body.push({ kind: 'call', at, name: block.name, parameters: [] });
      cursor.semicolon();
    } else if (['function', 'procedure', 'constant', 'type'].includes(cursor.kind)) {
      for (const declared of declaration(cursor)) {
        // As variables, constants may use the script's own functions.
        if (declared.kind !== 'constant') declarations.push(declared);
        else if (constants.add(declared.name)) globals.push({ ...declared, initial: declared.value });
      }
    } else cursor.fail('GLOBAL, CONSTANT, FUNCTION, PROCEDURE, STATEMENTS or END_SCHEMA_MAP');
  }
  cursor.expect(';');
  if (!cursor.is(END)) cursor.fail('nothing after END_SCHEMA_MAP');
  return {
    ...name,
    start,
    hasPreamble: tokens.hasPreamble,
    models,
    constants,
    main: procedure({ name: 'the map', at: start }, globals, body, declarations),
  };
}
