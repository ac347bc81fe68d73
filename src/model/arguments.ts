import {
  ARRAY,
  FUNCTION,
  INSTANCE_ID,
  TEXT,
  argumentCheck,
  arrayOf,
  objectWith,
  record,
  wrongArgument,
} from '../base/arguments';
import { toBytes } from '../base/bytes';
import type { Bytes } from '../base/bytes';

export const MODEL = objectWith('a Model', 'typeOf', 'fork');

export const checkArguments = argumentCheck({
  file: objectWith('the file of another model (Model.read takes bytes)', 'table'),
  fork: MODEL,
  id: INSTANCE_ID,
  instance: record({ id: INSTANCE_ID, records: ARRAY }),
  json: record({ names: ARRAY, targets: ARRAY, sources: ARRAY }),
  name: TEXT,
  names: arrayOf(TEXT),
  test: FUNCTION,
  values: ARRAY,
});

/** It would be read as a model with no instances. */
const PATH = /^[^;\n]*\.(ste?p|stpz|p21|gz|zip)$/i;

export function sourceBytes(source: Bytes | string): Uint8Array {
  const name = 'Model.read: source';
  if (typeof source !== 'string') return toBytes(source, name, 'a Uint8Array, an ArrayBuffer or a string');
  if (PATH.test(source)) throw wrongArgument(name, 'the content of a file and not its path', source);
  return new TextEncoder().encode(source);
}
