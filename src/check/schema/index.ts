import type { Check } from '../check';
import type { SchemaContext } from './context';
import { GLOBAL_CHECK } from './global';
import { HEADER_CHECK } from './header';
import { INVERSE_CHECK } from './inverse';
import { STRUCTURE_CHECK } from './structure';
import { UNIQUE_CHECK } from './unique';
import { WHERE_CHECK } from './where';

export type { Schema } from '../../express';
export { chooseSchema } from './context';
export type { SchemaContext } from './context';

export const SCHEMA_CHECKS: Check<SchemaContext>[] = [
  HEADER_CHECK,
  STRUCTURE_CHECK,
  UNIQUE_CHECK,
  INVERSE_CHECK,
  WHERE_CHECK,
  GLOBAL_CHECK,
];
