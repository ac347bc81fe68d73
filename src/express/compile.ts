import { checkArguments } from './arguments';
import { checkSchema } from './checker/check-schema';
import { TypeCompatibility } from './checker/compatibility';
import type { Skipped } from './checker/declarations';
import { Diagnostics } from './diagnostics';
import type { Diagnostic, Source } from './diagnostics';
import type { Declaration } from './dictionary/declarations';
import { emptySelects, longFormOf, reachableFrom } from './dictionary/long-form';
import { resolveSchemas } from './dictionary/resolver';
import { Schema } from './dictionary/schema';
import type { Scope } from './dictionary/scope';
import { interfacedItems, summaryOf } from './summary';
import type { InterfacedItem, SchemaSummary } from './summary';
import type * as Syntax from './syntax/ast';
import { parseSchemas } from './syntax/parser';

/** The options of `compileSchemas`. */
export interface CompileOptions extends Skipped {
  /** The names of the schemas wanted, in any case. The others only serve these. Default: all. */
  readonly only?: readonly string[];
  /** Check the syntax and build no dictionary. */
  readonly parseOnly?: boolean;
  /** Drop the warnings. */
  readonly errorsOnly?: boolean;
  /** Whether `schemas` has those with errors too. Default: true, since a validator can use what did compile. */
  readonly storeDespiteErrors?: boolean;
  /** Check the names in expressions but not their types. */
  readonly skipTypeCheck?: boolean;
  /** Check neither. */
  readonly skipExpressions?: boolean;
  /** Accept an interfaced select of which no item is interfaced. */
  readonly allowEmptySelects?: boolean;
  /** Accept `xpxPrintf` without a warning. */
  readonly extensions?: boolean;
  /** Fill `interfaced`. */
  readonly logInterfaced?: boolean;
  /** Drop the diagnostics that lie outside the chosen schemas and what these take from others. */
  readonly chosenDiagnosticsOnly?: boolean;
}

/** What `compileSchemas` gives: the schemas, and the errors and warnings in their text. */
export interface Compilation {
  /** The chosen ones, in the order given. What did not compile in a faulty one is left unchecked. */
  readonly schemas: Schema[];
  /** Of every chosen schema, whether it is in `schemas` or not. */
  readonly summaries: SchemaSummary[];
  readonly diagnostics: Diagnostic[];
  readonly errors: number;
  readonly warnings: number;
  readonly interfaced: InterfacedItem[];
  /** The names in `only` that no schema has. */
  readonly notFound: string[];
}

/** Compiles the sources together, so that they may interface each other. */
export function compileSchemas(sources: readonly Source[], options: CompileOptions = {}): Compilation {
  checkArguments('compileSchemas', { sources, options });
  const log = new Diagnostics();
  const parsed = sources.flatMap((source) => parseSchemas(source, log.errorsIn(source)));
  const only = options.only?.map((name) => name.toLowerCase());
  const chosen = parsed.filter(({ name }) => only?.includes(name) ?? true);
  const resolved = options.parseOnly ? new Map<Syntax.Schema, Scope[]>() : resolveAll(parsed, options, log);

  // A resource schema leaves it to its users to interface the items of a select.
  const resources = new Set(
    only ? [] : parsed.flatMap(({ interfaces }) => interfaces.map(({ schema }) => schema.name)),
  );

  const units = chosen.map((syntax) => {
    const scopes = resolved.get(syntax) ?? [];
    const members = scopes.length > 0 ? [...longFormOf(scopes)] : undefined;
    if (members && !options.allowEmptySelects && !resources.has(syntax.name))
      reportEmptySelects(scopes[0], new Set(members), log);
    const foreign = (members ?? []).filter((member) => member.scope !== scopes[0]);
    const parts = [
      syntax,
      ...foreign.map(({ scope, syntax }) => ({ source: scope.schema.source, span: scope.spanOf(syntax) })),
    ];
    return { syntax, scopes, members, parts };
  });

  const shown = options.chosenDiagnosticsOnly ? log.within(units.flatMap(({ parts }) => parts)) : log.all;
  const place = ({ file }: Diagnostic) => sources.findIndex((source) => source.name === file);
  const diagnostics = shown
    .filter((diagnostic) => !options.errorsOnly || isError(diagnostic))
    .sort((a, b) => place(a) - place(b) || a.line - b.line || a.column - b.column);
  const errors = diagnostics.filter(isError).length;
  const stored = units.filter(
    ({ members, parts }) => members && (options.storeDespiteErrors !== false || !log.within(parts).some(isError)),
  );
  return {
    schemas: stored.map(({ syntax, scopes }) => new Schema(syntax.name, () => scopes)),
    summaries: units.map(({ syntax, members }) => summaryOf(syntax.name, members ?? syntax.declarations)),
    diagnostics,
    errors,
    warnings: diagnostics.length - errors,
    interfaced: options.logInterfaced
      ? units.flatMap(({ scopes, members }) => interfacedItems(scopes[0], members ?? []))
      : [],
    notFound: options.only?.filter((name) => !parsed.some((each) => each.name === name.toLowerCase())) ?? [],
  };
}

const isError = ({ severity }: Diagnostic) => severity === 'error';

/** For each schema, its scope and those that it reaches. */
function resolveAll(parsed: readonly Syntax.Schema[], options: CompileOptions, log: Diagnostics) {
  const resolved = new Map<Syntax.Schema, Scope[]>();
  for (const batch of groupsOfDistinctNames(parsed)) {
    const scopes = resolveSchemas(batch, log);
    for (const scope of scopes.values()) {
      if (!resolved.has(scope.schema)) resolved.set(scope.schema, reachableFrom(scope, scopes));
    }
    if (options.skipExpressions) continue;
    for (const group of connected([...scopes.values()], scopes)) {
      const compatibility = options.skipTypeCheck ? undefined : new TypeCompatibility(group);
      for (const scope of group) checkSchema(scope, compatibility, options, log);
    }
  }
  return resolved;
}

/** Groups of schemas that interfaces join. One group's entities have no bearing on another's expressions. */
function connected(all: readonly Scope[], scopes: ReadonlyMap<string, Scope>): Scope[][] {
  let groups: Scope[][] = [];
  for (const scope of all) {
    const reached = new Set(reachableFrom(scope, scopes));
    const touched = groups.filter((group) => group.some((each) => reached.has(each)));
    groups = [...groups.filter((group) => !touched.includes(group)), [...new Set([...touched.flat(), ...reached])]];
  }
  return groups;
}

/**
 * Editions of a protocol share its name. The first is the one that others interface; each later one is
 * resolved apart, with copies of its own of the schemas that it interfaces.
 */
function groupsOfDistinctNames(schemas: readonly Syntax.Schema[]): Syntax.Schema[][] {
  const isFirst = (schema: Syntax.Schema) => schemas.find((other) => other.name === schema.name) === schema;
  const apart = (edition: Syntax.Schema) => {
    const batch = new Map([[edition.name, edition]]);
    for (const { interfaces } of batch.values()) {
      for (const { name } of interfaces.map(({ schema }) => schema)) {
        const needed = batch.get(name) ?? schemas.find((other) => other.name === name);
        if (needed) batch.set(name, needed);
      }
    }
    return [...batch.values()];
  };
  return [schemas.filter(isFirst), ...schemas.filter((schema) => !isFirst(schema)).map(apart)];
}

function reportEmptySelects(scope: Scope, members: ReadonlySet<Declaration>, log: Diagnostics): void {
  for (const { name, scope: home } of emptySelects(scope, members)) {
    const message = `The select ${name} of ${home.schema.name} is empty here: none of its items is interfaced.`;
    log.add('error', scope.schema.source, scope.schema.at, message);
  }
}
