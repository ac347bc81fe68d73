import type { Work } from '../../base/work';
import { isForeign } from '../../check/schema/context';
import type { Schema } from '../../express';
import { isAggregateType } from '../../express/dictionary/declarations';
import type { Type } from '../../express/dictionary/declarations';
import type { InstanceType, Value } from '../../part21/value';
import { editRecords } from '../edits';
import type { RepairContext } from '../repair';

/** A correction of the values of some EXPRESS types. */
export interface Correction {
  /** Optional attributes are passed over. */
  readonly requiredOnly?: boolean;
  suits(type: Type): boolean;
  /** The very same value if there is nothing to correct. */
  apply(value: Value, type: Type): Value;
}

type Correct = (value: Value) => Value;

const IDS_PER_STEP = 4096;
/** A type may contain itself. */
const MAX_DEPTH = 8;

function compile(type: Type, correction: Correction, depth = 0): Correct | undefined {
  if (depth > MAX_DEPTH) return undefined;
  if (correction.suits(type)) return (value) => correction.apply(value, type);
  if (type.kind === 'type') return compile(type.underlying, correction, depth + 1);
  const element = isAggregateType(type) ? compile(type.element, correction, depth + 1) : undefined;
  if (!element) return undefined;
  return (value) => (Array.isArray(value) && value.some((each) => element(each) !== each) ? value.map(element) : value);
}

/** By the name of a record: what to do with each of its parameters. */
type Plans = ReadonlyMap<string, readonly (Correct | undefined)[]>;

function plansOf(type: InstanceType, schema: Schema, correction: Correction): Plans {
  const plans = new Map<string, (Correct | undefined)[]>();
  for (const { name, parameters } of schema.layoutOf(type).records) {
    const plan = parameters.map(({ original, declarations, effective }) => {
      const required = effective.kind === 'explicit' && declarations.some(({ syntax }) => !syntax.optional);
      return required || !correction.requiredOnly ? compile(original.type, correction) : undefined;
    });
    plans.set(name, plan);
  }
  return plans;
}

/** Applies a correction wherever the schema gives an attribute its type. Returns the number of instances changed. */
export function* correctAttributes({ model, schema }: RepairContext, correction: Correction): Work<number> {
  if (isForeign(model, schema)) return 0;
  const known = new Map<InstanceType, Plans>();
  const plansFor = (type: InstanceType) => {
    if (!known.has(type)) known.set(type, plansOf(type, schema, correction));
    return known.get(type) as Plans;
  };
  const ids = model.idsWhere((type) => [...plansFor(type).values()].some((plan) => plan.some(Boolean)));
  let changed = 0;
  for (const [done, id] of ids.entries()) {
    if (done % IDS_PER_STEP === 0) yield done / ids.length;
    const plans = plansFor(model.typeOf(id) as InstanceType);
    const correct = (name: string, values: readonly Value[]) => {
      const plan = plans.get(name);
      // With a parameter too few or too many, nobody knows which is which.
      return plan?.length === values.length ? values.map((value, i) => plan[i]?.(value) ?? value) : values;
    };
    const isRight = model
      .get(id)
      ?.records.every(({ name, values }) => correct(name, values).every((value, i) => value === values[i]));
    if (isRight) continue;
    editRecords(model, id, ({ name, values }) => ({ name, values: correct(name, values) }));
    changed++;
  }
  return changed;
}
