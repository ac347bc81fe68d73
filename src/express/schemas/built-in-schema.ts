import { Diagnostics } from '../diagnostics';
import { resolveSchemas } from '../dictionary/resolver';
import { Schema } from '../dictionary/schema';
import type { StandIn } from '../dictionary/schema';
import { parseSchemas } from '../syntax/parser';

/** For our own schemas. Tests check their expressions, so no run has to. */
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
