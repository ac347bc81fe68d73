import {
  FLAG,
  FUNCTION,
  NUMBER,
  TEXT,
  allOf,
  argumentCheck,
  arrayOf,
  objectWith,
  optional,
  optionsOf,
  record,
} from '../base/arguments';
import type { Rule } from '../base/arguments';
import { SCHEMA } from '../express/arguments';
import { OPEN_FIELDS, SESSION } from '../session/arguments/session';

const NAME_FIELDS = { repository: TEXT, model: TEXT };
const NAME = record({ ...NAME_FIELDS, version: optional(NUMBER) });
const WRITE_FIELDS = { ...OPEN_FIELDS, onWait: FUNCTION, comment: TEXT, force: FLAG };

/** A wrong one among these is a `LibraryError`: see `checkOptions`. */
const CHOICE: Rule = () => undefined;

export const checkArguments = argumentCheck({
  name: NAME,
  from: NAME,
  to: NAME,
  before: NAME,
  after: NAME,
  idOrName: TEXT,
  locks: objectWith('an object with acquire', 'acquire'),
  options: optionsOf(WRITE_FIELDS),
  schema: SCHEMA,
  session: SESSION,
  store: objectWith('an object with read and commit (folderLibrary takes a path)', 'read', 'commit'),
  stored: objectWith('the result of Library.load', 'names', 'origin'),
  targets: arrayOf(record({ ...NAME_FIELDS, session: optional(SESSION) })),
});

export const checkRepositoryArguments = argumentCheck({
  name: TEXT,
  from: TEXT,
  to: TEXT,
  options: optionsOf(WRITE_FIELDS),
});

export const checkImportArguments = argumentCheck({
  name: NAME,
  fileName: TEXT,
  options: optionsOf({
    ...WRITE_FIELDS,
    ...allOf(FLAG, 'headerOnly', 'parseOnly', 'keepIds', 'referenceIndex', 'escapes'),
    ...allOf(CHOICE, 'existing', 'userDefined', 'conformanceClass', 'level'),
    schema: (value, name) => (typeof value === 'string' ? undefined : SCHEMA(value, name)),
  }),
});
