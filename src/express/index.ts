// `compileSchemas` is not among these, so that the page loads the checker of schemas only if it is given one.

export { declaredName } from '../part21/schema-name';
export type { Compilation, CompileOptions } from './compile';
export { decodeSource } from './decode-source';
export type { Diagnostic, Source } from './diagnostics';
export { combinationFaults } from './dictionary/combinations';
export type { CombinationFault } from './dictionary/combinations';
export { Schema } from './dictionary/schema';
export { Evaluator } from './evaluator/evaluator';
export type { Outcome } from './evaluator/evaluator';
export { NotEvaluable } from './evaluator/runtime';
export type { InstanceSource, Limits } from './evaluator/runtime';
export { diagnosticText, htmlListing, tally } from './listing';
export { CONFIGURATION_SCHEMA, CORE_SCHEMA, HEADER_SCHEMA } from './schemas/built-in';
export type { InterfacedItem, SchemaSummary } from './summary';
export { parseCondition } from './syntax/parser';
