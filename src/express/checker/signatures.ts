/** The built-in constants, functions and procedures (clauses 14 to 16), as types. */
import { ANY } from '../dictionary/declarations';
import type { Type } from '../dictionary/declarations';
import { aggregateOf, ANY_AGGREGATE, BINARY, INTEGER, LOGICAL, NUMBER, REAL, STRING } from './compatibility';

export interface Signature {
  readonly parameters: readonly Type[];
  readonly result: Type;
  /** The places of the VAR parameters. */
  readonly changes?: readonly number[];
}

function each(names: string, parameters: Type[], result: Type, changes?: number[]): [string, Signature][] {
  return names.split(' ').map((name) => [name, { parameters, result, changes }]);
}

export const CONSTANTS: ReadonlyMap<string, Type> = new Map([
  ['pi', REAL],
  ['const_e', REAL],
]);

export const FUNCTIONS: ReadonlyMap<string, Signature> = new Map([
  ...each('abs', [NUMBER], NUMBER),
  ...each('acos asin cos exp log log2 log10 sin sqrt tan', [NUMBER], REAL),
  ...each('atan', [NUMBER, NUMBER], REAL),
  ...each('blength', [BINARY], INTEGER),
  ...each('exists', [ANY], LOGICAL),
  ...each('format', [NUMBER, STRING], STRING),
  ...each('hibound hiindex lobound loindex sizeof', [ANY_AGGREGATE], INTEGER),
  ...each('length', [STRING], INTEGER),
  ...each('nvl', [ANY, ANY], ANY),
  ...each('odd', [INTEGER], LOGICAL),
  ...each('rolesof typeof', [ANY], aggregateOf(STRING, 'set')),
  ...each('usedin', [ANY, STRING], aggregateOf(ANY, 'bag')),
  ...each('value', [STRING], NUMBER),
  ...each('value_in', [ANY_AGGREGATE, ANY], LOGICAL),
  ...each('value_unique', [ANY_AGGREGATE], LOGICAL),
]);

export const PROCEDURES: ReadonlyMap<string, Signature> = new Map([
  ...each('insert', [aggregateOf(ANY, 'list'), ANY, INTEGER], ANY, [0]),
  ...each('remove', [aggregateOf(ANY, 'list'), INTEGER], ANY, [0]),
]);
