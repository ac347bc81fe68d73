import type { Check } from './check';
import type { Code } from './finding';
import { INPUT_CODES } from './input';
import { SCHEMA_CHECKS } from './schema';
import type { SchemaContext } from './schema';
import { SCRIPT_CODES } from './scripts';
import { SHAPE_CHECKS } from './shape-catalogue';
import type { ShapeContext } from './shape-check';
import { SYNTAX_CHECK } from './syntax';
import { TRANSLATION_CODES } from './translation';

export type CheckContext = SchemaContext & ShapeContext;

const ALL: Check<CheckContext>[] = [SYNTAX_CHECK, ...SCHEMA_CHECKS, ...SHAPE_CHECKS];

/** Every check, in the order in which they report. */
export const CHECKS: readonly Check<CheckContext>[] = ALL.toSorted((a, b) => a.level - b.level);

/** Every kind of finding, by its code, with its title, explanation and remedy. */
export const CODES: ReadonlyMap<string, Code> = new Map(
  [...INPUT_CODES, ...TRANSLATION_CODES, ...CHECKS.flatMap((check) => check.codes), ...SCRIPT_CODES].map((code) => [
    code.code,
    code,
  ]),
);
