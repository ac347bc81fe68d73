import type { Check } from '../check';
import type { SchemaContext } from './context';
import { HEADER_CHECK } from './header';
import { STRUCTURE_CHECK } from './structure';
import { WHERE_CHECK } from './where';

export type { Schema } from '../../express';
export { chooseSchema } from './context';
export type { SchemaContext } from './context';

export const SCHEMA_CHECKS: Check<SchemaContext>[] = [HEADER_CHECK, STRUCTURE_CHECK, WHERE_CHECK];
