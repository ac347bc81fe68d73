import type { Complain, Diagnostics } from '../diagnostics';
import type { Declaration } from '../dictionary/declarations';
import type { Scope } from '../dictionary/scope';
import { compileBody } from './calls';
import { compileCoercion, compileTyped } from './coercion';
import { Context } from './context';
import { compileExpression } from './expressions';

/** Compiles every expression of a schema only to hear of undeclared names and wrong numbers of parameters. */
export function checkNames(scope: Scope, diagnostics: Diagnostics): void {
  const report = diagnostics.errorsIn(scope.schema.source);
  // Some places are compiled twice, such as what an alias stands for.
  const reported = new Set<number>();
  const complain: Complain = (at, message) => {
    if (!reported.has(at)) report(at, message);
    reported.add(at);
  };
  for (const declaration of scope.everyDeclaration()) {
    try {
      compileDeclaration(declaration, complain);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      complain(declaration.syntax.at, `An expression in ${declaration.name} is too long to compile.`);
    }
  }
}

function compileDeclaration(declaration: Declaration, complain: Complain): void {
  const { kind, scope, syntax } = declaration;
  // Without all its supertypes, an entity's names cannot be judged.
  if (kind === 'entity' && !declaration.complete) return;
  const self = kind === 'entity' || kind === 'type' ? declaration : undefined;
  const context = 'inner' in declaration ? Context.inside(declaration, complain) : Context.of(scope, self, complain);
  if ('inner' in declaration) compileBody(declaration, context);
  else if (kind === 'constant') compileTyped(declaration.syntax.value, declaration.type, context);
  else if (kind === 'type') compileCoercion(declaration.underlying, context);
  else if (kind === 'entity') {
    for (const attribute of declaration.attributes) {
      compileCoercion(attribute.type, context);
      if (attribute.syntax.derivation) compileExpression(attribute.syntax.derivation, context);
    }
  }
  if ('where' in syntax) for (const rule of syntax.where) compileExpression(rule.condition, context);
}
