import { EntityValue, numberOf, real } from '../express/evaluator/datum';
import type { Datum } from '../express/evaluator/datum';
import { BUILT_IN_FUNCTIONS } from '../express/evaluator/operations/built-ins';
import type { Frame } from '../express/evaluator/runtime';
import type { Sizes } from '../measure/instances';

/** A function of one parameter that queries have and schemas do not. */
type Added = (value: Datum, frame: Frame, sizes: Sizes) => Datum;

/** What an integral counts for against the steps after which a query pauses. */
const STEPS = { length: 100, area: 2000, volume: 20_000 };

const standard =
  (name: string): Added =>
  (value, { runtime }) =>
    BUILT_IN_FUNCTIONS.get(name)?.apply(runtime, value, null, null) ?? null;

function size(kind: keyof typeof STEPS, otherwise?: Added): Added {
  return (value, frame, sizes) => {
    if (!(value instanceof EntityValue)) return otherwise?.(value, frame, sizes) ?? null;
    frame.runtime.budget.spend(STEPS[kind]);
    const figure = value.id < 0 ? undefined : sizes[kind](value.id);
    return figure === undefined ? null : real(figure);
  };
}

export const ADDED_FUNCTIONS = new Map<string, Added>([
  ['area', size('area')],
  ['length', size('length', standard('length'))],
  ['volume', size('volume')],
  [
    'mm',
    (value, { self }, sizes) => {
      const length = numberOf(value);
      const unit = self instanceof EntityValue ? sizes.unit(self.id) : undefined;
      return length === null || unit === undefined ? null : real(length * unit);
    },
  ],
  ['xpfgetmembercount', standard('sizeof')],
]);
