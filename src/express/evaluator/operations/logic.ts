import { UNKNOWN } from '../datum';
import type { Logical } from '../datum';

export function not(a: Logical): Logical {
  return a === UNKNOWN ? a : !a;
}

export function and(a: Logical, b: Logical): Logical {
  return a === false || b === false ? false : a === true ? b : UNKNOWN;
}

export function or(a: Logical, b: Logical): Logical {
  return a === true || b === true ? true : a === false ? b : UNKNOWN;
}

export function xor(a: Logical, b: Logical): Logical {
  return a === UNKNOWN || b === UNKNOWN ? UNKNOWN : a !== b;
}

export function some<Each>(items: Iterable<Each>, test: (item: Each) => Logical): Logical {
  let result: Logical = false;
  for (const item of items) if ((result = or(result, test(item))) === true) break;
  return result;
}

export function every<Each>(items: Iterable<Each>, test: (item: Each) => Logical): Logical {
  return not(some(items, (item) => not(test(item))));
}
