/** EXPRESS functions have no side effects, so one that sees only its parameters need not run twice for the same. */
import { Aggregate, constructedSoFar, EntityValue } from './datum';
import type { Datum } from './datum';
import { Recent } from './recent';
import type { Code } from './runtime';

const RESULTS_KEPT = 16_384;
/** A cheaper call is sooner repeated than kept. */
const STEPS_WORTH_KEEPING = 12;
const MAX_ELEMENTS_IN_KEY = 8;

/** Nothing for a value whose type or identity a key would not tell. */
function keyPart(value: Datum): string | undefined {
  if (value instanceof EntityValue) return value.id >= 0 ? value.key : undefined;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (!(value instanceof Aggregate) || value.size > MAX_ELEMENTS_IN_KEY) return undefined;
  const elements = keyOfAll(value.items);
  return elements === undefined ? undefined : `${value.kind}${value.bounds?.join() ?? ''}[${elements}]`;
}

function keyOfAll(values: readonly Datum[]): string | undefined {
  if (values.length === 1) return keyPart(values[0]);
  const parts = values.map(keyPart);
  return parts.includes(undefined) ? undefined : parts.join();
}

const newResults = () => new Recent<string, Datum>(RESULTS_KEPT);

/** `body` finds the parameters in the frame's slots and leaves the result in the frame. */
export function memoised(body: Code<void>): Code<void> {
  return (frame) => {
    const key = keyOfAll(frame.slots);
    if (key === undefined) return body(frame);
    const { runtime } = frame;
    const results = runtime.kept(body, newResults);
    const known = results.get(key);
    if (known !== undefined) return void (frame.result = known);
    const steps = runtime.budget.total;
    const constructed = constructedSoFar();
    body(frame);
    // Each call of a constructor makes another instance.
    const mayBeNew = typeof frame.result === 'object' && constructedSoFar() > constructed;
    if (!mayBeNew && runtime.budget.total - steps >= STEPS_WORTH_KEEPING) results.set(key, frame.result);
  };
}
