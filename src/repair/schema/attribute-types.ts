import type { Work } from '../../base/work';
import { isAggregateType } from '../../express/dictionary/declarations';
import type { AggregateType, Type } from '../../express/dictionary/declarations';
import type { Value } from '../../part21/value';
import type { RepairContext } from '../repair';
import { Conformance, isOptional, mendEach, suspects } from './conformance';

/** A correction of the values of some EXPRESS types. */
export interface Correction {
  /** Optional attributes are passed over. */
  readonly requiredOnly?: boolean;
  suits(type: Type): boolean;
  /** The very same value if there is nothing to correct. */
  apply(value: Value, type: Type): Value;
}

/** A type may contain itself. */
export const MAX_TYPE_DEPTH = 8;

/** The fewest and the most elements, as far as plain numbers say. */
export function sizesOf({ kind, bounds }: AggregateType): [number, number] {
  const [low, high] = (bounds ?? []).map((bound) => (bound.kind === 'integer' ? bound.value : undefined));
  if (kind !== 'array') return [low ?? 0, high ?? Infinity];
  return low === undefined || high === undefined ? [0, Infinity] : [high - low + 1, high - low + 1];
}

/** The very same list if `change` leaves all its elements. */
export function mapElements(list: Value[], change: (element: Value) => Value): Value[] {
  const changed = list.map((element) => change(element));
  return changed.some((element, i) => element !== list[i]) ? changed : list;
}

function corrected(value: Value, type: Type, correction: Correction, depth = 0): Value {
  if (depth > MAX_TYPE_DEPTH) return value;
  if (correction.suits(type)) return correction.apply(value, type);
  if (type.kind === 'type') return corrected(value, type.underlying, correction, depth + 1);
  // In a list that is too long nobody knows what the elements are: they may be the halves of numbers with commas.
  if (!isAggregateType(type) || !Array.isArray(value) || value.length > sizesOf(type)[1]) return value;
  return mapElements(value, (element) => corrected(element, type.element, correction, depth + 1));
}

/** Applies a correction to the attributes of faulty instances that have its type. Returns the number changed. */
export function correctAttributes(context: RepairContext, correction: Correction): Work<number> {
  const conformance = new Conformance(context);
  return mendEach(suspects(context), (id) =>
    conformance.edit(id, ({ member, value }) => {
      const isRequired = member.effective.kind === 'explicit' && !isOptional(member);
      return isRequired || !correction.requiredOnly ? corrected(value, member.original.type, correction) : value;
    }),
  );
}
