import {
  ARRAY,
  FLAG,
  FUNCTION,
  INSTANCE_ID,
  TEXT,
  argumentCheck,
  arrayOf,
  objectWith,
  optional,
  optionsOf,
  record,
  rule,
} from '../../base/arguments';
import type { Rule } from '../../base/arguments';
import { SCHEMA } from '../../express/arguments';

export const SESSION = objectWith('a Session', 'fileNamed');

const SCHEMAS: Rule = (value, name) => (typeof value === 'function' ? undefined : arrayOf(SCHEMA)(value, name));

export const TASK_FIELDS = { signal: objectWith('an AbortSignal', 'throwIfAborted'), onProgress: FUNCTION };

export const OPEN_FIELDS = {
  ...TASK_FIELDS,
  schemas: SCHEMAS,
  pool: objectWith('a Pool', 'start', 'close'),
  encoding: TEXT,
  shortNames: objectWith('the result of parseShortNames', 'get'),
};

export const checkOpenArguments = argumentCheck({
  name: rule("the file's name", (value) => typeof value === 'string'),
  options: optionsOf(OPEN_FIELDS),
});

export const checkArguments = argumentCheck({
  file: (value, name) => optional(TEXT)(value ?? undefined, name),
  files: record({ paths: ARRAY, read: FUNCTION }),
  // A finding may have no first instance.
  id: optional(INSTANCE_ID),
  instances: arrayOf(optional(INSTANCE_ID)),
  label: TEXT,
  name: TEXT,
  onBody: optional(FUNCTION),
  options: optionsOf(TASK_FIELDS),
  schemas: SCHEMAS,
  session: SESSION,
  settings: optionsOf({ whole: FLAG }),
  work: FUNCTION,
});
