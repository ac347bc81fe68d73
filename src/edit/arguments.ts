import {
  FLAG,
  INSTANCE_ID,
  TEXT,
  argumentCheck,
  arrayOf,
  classOf,
  optional,
  optionsOf,
  record,
  rule,
} from '../base/arguments';
import { SCHEMA } from '../express/arguments';
import { MODEL } from '../model/arguments';

/** A number that is no index of the aggregate is an `EditError`, which tells the range. */
const INDEX = rule('a number', (value) => typeof value === 'number');
const NAMES = arrayOf(TEXT);

/** Types only. Whether a name or a value fits the schema is for the editor to say. */
export const checkArguments = argumentCheck({
  aggregate: record({ id: INSTANCE_ID, attribute: TEXT, path: optional(arrayOf(INDEX)) }),
  attribute: TEXT,
  attributes: rule('an object of values by attribute name', (value) => classOf(value) === 'Object'),
  entities: NAMES,
  entity: (value, name) => (Array.isArray(value) ? NAMES : TEXT)(value, name),
  id: INSTANCE_ID,
  index: INDEX,
  model: MODEL,
  options: optionsOf({ unfinished: FLAG }),
  schema: SCHEMA,
  text: TEXT,
  typePath: NAMES,
});
