import { FUNCTION, NUMBER, argumentCheck, record } from '../../base/arguments';

export const checkThreadArguments = argumentCheck({
  count: NUMBER,
  post: FUNCTION,
  settings: record({ helpers: NUMBER }),
  startHelper: FUNCTION,
});
