import { Diagnostics } from './diagnostics';
import type { Diagnostic, Source } from './diagnostics';
import { resolveSchemas } from './dictionary/resolver';
import { Schema } from './dictionary/schema';
import type { StandIn } from './dictionary/schema';
import type { Scope } from './dictionary/scope';
import { checkNames } from './evaluator/check-names';
import type * as Syntax from './syntax/ast';
import { parseSchemas } from './syntax/parser';

export interface Compilation {
  /** In the order given, faulty ones too: what did not compile in them is left unchecked. */
  readonly schemas: Schema[];
  readonly diagnostics: Diagnostic[];
}

/** Compiles the sources together, so that they may interface each other. */
export function compileSchemas(sources: readonly Source[]): Compilation {
  const diagnostics = new Diagnostics();
  const parsed = sources.flatMap((source) => parseSchemas(source, diagnostics.errorsIn(source)));
  const schemas = new Map<Syntax.Schema, Schema>();
  for (const batch of withoutNamesakes(parsed)) {
    const scopes = resolveSchemas(batch, diagnostics);
    for (const scope of scopes.values()) {
      checkNames(scope, diagnostics);
      schemas.set(scope.schema, new Schema(scope.schema.name, () => reachableFrom(scope, scopes)));
    }
  }
  const place = ({ file }: Diagnostic) => sources.findIndex((source) => source.name === file);
  return {
    schemas: parsed.flatMap((syntax) => schemas.get(syntax) ?? []),
    diagnostics: diagnostics.all.sort((a, b) => place(a) - place(b) || a.line - b.line || a.column - b.column),
  };
}

/** Editions of a protocol share its name. The first is the one that others interface; each later one stands alone. */
function withoutNamesakes(schemas: readonly Syntax.Schema[]): Syntax.Schema[][] {
  const isFirst = (schema: Syntax.Schema) => schemas.find((other) => other.name === schema.name) === schema;
  return [schemas.filter(isFirst), ...schemas.filter((schema) => !isFirst(schema)).map((schema) => [schema])];
}

function reachableFrom(start: Scope, scopes: ReadonlyMap<string, Scope>): Scope[] {
  const reached = new Set([start]);
  for (const scope of reached) {
    for (const { schema } of scope.schema.interfaces) reached.add(scopes.get(schema.name) ?? start);
  }
  return [...reached];
}

/** For our own schemas. Tests check the names in their expressions, so no run has to. */
export function builtInSchema(name: string, text: string, standIn?: StandIn): Schema {
  const resolve = () => {
    const source = { name, text };
    const diagnostics = new Diagnostics();
    const scopes = resolveSchemas(parseSchemas(source, diagnostics.errorsIn(source)), diagnostics);
    const [fault] = diagnostics.all;
    if (fault) throw new Error(`${name}:${fault.line}: ${fault.message}`);
    return [...scopes.values()];
  };
  return new Schema(name, resolve, standIn);
}
