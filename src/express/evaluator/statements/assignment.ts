/** What it means to give a value to a variable, to a part of one, or back through a VAR parameter (13.3, 13.8). */
import { ANY, baseOf, isAggregateType } from '../../dictionary/declarations';
import type { Type } from '../../dictionary/declarations';
import { compileCoercion } from '../coercion';
import type { Coercion } from '../coercion';
import type { Context, VariableBinding } from '../context';
import { Aggregate, EntityValue, Item, Tagged, UNKNOWN, plain, show } from '../datum';
import type { Datum, Plain } from '../datum';
import { indexed, withIndexed } from '../operations/operators';
import { StatementError } from '../runtime';
import type { Budget, Code, Frame } from '../runtime';

/** A variable or a part of one. It is found once, so a later change of `i` does not move `a[i]`. */
export interface Reference {
  readonly get: () => Datum;
  readonly set: (value: Datum) => void;
}

export type Store = (frame: Frame, value: Datum) => void;

/** UNKNOWN and `?` count as not true (13.7). */
export function holds(condition: Datum): boolean {
  if (typeof condition === 'boolean') return condition;
  const value = plain(condition);
  if (typeof value === 'boolean' || value === null || value === UNKNOWN) return value === true;
  throw new StatementError('The condition', `gives ${show(value)}, not TRUE or FALSE`);
}

export function describe(datum: Datum): string {
  const value = plain(datum);
  if (!(value instanceof EntityValue) || value.id < 0) return show(value);
  return `#${value.id} (${value.layout.records.map(({ name }) => name.toLowerCase()).join(' ')})`;
}

/** A test for the values of a type, or nothing if it takes any. */
function domainOf(type: Type): ((value: Plain) => boolean) | undefined {
  const base = baseOf(type);
  if (isAggregateType(base)) return (value) => value instanceof Aggregate;
  switch (base.kind) {
    case 'entity':
      // Zero is what a script's look-up gives for no instance.
      return (value) =>
        value instanceof EntityValue ? value.layout.entities.has(base) || value.layout.unknown.length > 0 : value === 0;
    case 'integer':
      return Number.isInteger;
    case 'real':
    case 'number':
      return (value) => typeof value === 'number';
    case 'boolean':
    case 'logical':
      return (value) => typeof value === 'boolean' || value === UNKNOWN;
    case 'enumeration':
      return (value) => value instanceof Item;
    case 'string':
      return (value) => typeof value === 'string';
    default:
      return undefined;
  }
}

const isNoFraction = (value: Plain) => typeof value !== 'number' || Number.isInteger(value);

/**
 * What a variable, a parameter or a result holds when it is given a value. One outside its type is an error (13.3.2).
 * A schema is excused a value of another kind altogether: its compiler reports those that the text shows, and the rest
 * come from a file, on which the rule must still give its outcome.
 */
export function compileAssignment(name: string, type: Type, context: Context, coercedTo = type): Coercion {
  const coerce = compileCoercion(coercedTo, context);
  const admits = context.isScript ? domainOf(type) : baseOf(type).kind === 'integer' ? isNoFraction : undefined;
  if (!admits) return coerce;
  const declared = 'name' in type ? type.name : type.kind.toUpperCase();
  const isInteger = type.kind === 'integer';
  return (datum, frame) => {
    // Counters are most of what is assigned.
    if (isInteger && Number.isInteger(datum)) return datum;
    const value = plain(datum);
    if (value === null || admits(value)) return coerce(datum, frame);
    throw new StatementError(name, `is declared as ${declared}, and cannot be ${describe(value)}`);
  };
}

export function compileVariableStore(name: string, { slot, level, type }: VariableBinding, context: Context): Store {
  const levels = context.level - level;
  // Bounds may name the variables of the algorithm that declares them, and those names may mean others here.
  const assign = compileAssignment(name, type, context, levels > 0 && hasComputedBounds(type) ? ANY : type);
  if (levels === 0) return (frame, value) => void (frame.slots[slot] = assign(value, frame));
  return (frame, value) => void ((frame.up(levels) ?? frame).slots[slot] = assign(value, frame));
}

function hasComputedBounds(type: Type): boolean {
  return isAggregateType(type) && !!type.bounds?.some(({ kind }) => kind !== 'integer' && kind !== '?');
}

export function compileVariableReference(name: string, binding: VariableBinding, context: Context): Code<Reference> {
  const store = compileVariableStore(name, binding, context);
  return (frame) => {
    const { slots } = frame.up(context.level - binding.level) ?? frame;
    return { get: () => slots[binding.slot] ?? null, set: (value) => store(frame, value) };
  };
}

/** A value that is changed in part keeps its type, and is still the same choice from its select. */
export function retagged(before: Datum, after: Datum): Datum {
  return before instanceof Tagged ? new Tagged(before.type, plain(after), before.chosen) : after;
}

/** A copy of the whole with `whole[index:last] := value` carried out. */
export function withElement(
  whole: Datum,
  index: number | null,
  last: number | null,
  value: Datum,
  budget: Budget,
): Datum {
  const changed = index === null || last === null ? undefined : withIndexed(whole, index, last, value, budget);
  if (changed === undefined) throw new StatementError(show(whole), `has no place ${show(index)} for ${show(value)}`);
  return retagged(whole, changed);
}

export function elementReference(of: Reference, index: number | null, last: number | null, budget: Budget): Reference {
  return {
    get: () => indexed(of.get(), index, last),
    set: (value) => of.set(withElement(of.get(), index, last, value, budget)),
  };
}

/** After a call. A VAR parameter that the callee left alone does not undo what was assigned by another name. */
export function writeBack(
  references: readonly (Reference | undefined)[],
  given: readonly Datum[],
  callee: Frame,
): void {
  references.forEach((reference, i) => callee.slots[i] === given[i] || reference?.set(callee.slots[i]));
}
