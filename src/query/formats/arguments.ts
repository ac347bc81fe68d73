import { FLAG, allOf, argumentCheck, objectWith, oneOf, optionsOf } from '../../base/arguments';

export const checkFor = (formats: object) =>
  argumentCheck({
    table: objectWith('the result of queryTable', 'row', 'columns'),
    settings: optionsOf({
      format: oneOf(Object.keys(formats)),
      ...allOf(FLAG, 'gzip', 'shallow', 'withSchema', 'withConfiguration'),
    }),
  });
