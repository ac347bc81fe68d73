import { Entity, Unusable, isA, optional } from '../entities/entity';
import { DEFAULT_UNCERTAINTY } from '../geometry/tolerances';
import { ROUNDED_DEGREE } from '../geometry/tolerances/reading';
import type { Model } from '../model/model';

export interface Units {
  /** Millimetres per length unit. */
  readonly length: number;
  /** Radians per angle unit. */
  readonly angle: number;
  /** In millimetres. */
  readonly uncertainty: number;
  /** The context states no length unit, so millimetres are taken. */
  readonly assumed: boolean;
}

export const DEGREE = Math.PI / 180;
export const DEFAULT_UNITS: Units = { length: 1, angle: 1, uncertainty: DEFAULT_UNCERTAINTY, assumed: true };

const MAX_CHAIN = 16;
// prettier-ignore
const PREFIX_POWERS: Readonly<Record<string, number>> = {
  EXA: 18, PETA: 15, TERA: 12, GIGA: 9, MEGA: 6, KILO: 3, HECTO: 2, DECA: 1,
  DECI: -1, CENTI: -2, MILLI: -3, MICRO: -6, NANO: -9, PICO: -12, FEMTO: -15, ATTO: -18,
};
/** What some writers put in place of `$`. Any other unknown word may be a misspelt prefix, and gives no size. */
const NO_PREFIX = /^(UN_?SET|NONE|NULL|NIL|EMPTY|UNIT|U|NO_?PREFIX|(UN|NOT_?)(DEFINED|SPECIFIED|KNOWN|USED)|NOT_?SET)$/;

interface Quantity {
  /** The SI unit at the end of the chain of conversions. */
  readonly base: string | undefined;
  /** In millimetres if the base is the metre, else in the base. */
  readonly size: number;
  /** What a converted unit calls itself. */
  readonly name?: string;
}

export function unit(model: Model, id: number, depth: number): Quantity {
  if (depth > MAX_CHAIN) throw new Unusable(id, `the unit #${id} is defined by itself`);
  if (isA(model, id, 'CONVERSION_BASED_UNIT')) {
    const converted = Entity.readFromEnd(model, id, 'CONVERSION_BASED_UNIT');
    return { ...measure(model, converted.ref('conversionFactor'), depth + 1), name: converted.text('name') };
  }
  const si = Entity.readFromEnd(model, id, 'SI_UNIT');
  const base = si.enumeration('name');
  const written = si.enumeration('prefix');
  const prefix = written !== undefined && NO_PREFIX.test(written) ? undefined : written;
  if (prefix !== undefined && !Object.hasOwn(PREFIX_POWERS, prefix))
    throw new Unusable(id, `unit #${id} has the unknown prefix ${prefix}`);
  const power = (prefix === undefined ? 0 : PREFIX_POWERS[prefix]) + (base === 'METRE' ? 3 : 0);
  return { base, size: Number(`1e${power}`) };
}

function measure(model: Model, id: number, depth: number): Quantity {
  const entity = Entity.read(model, id, 'MEASURE_WITH_UNIT');
  const { base, size } = unit(model, entity.ref('unitComponent'), depth);
  return { base, size: size * entity.number('valueComponent') };
}

/** Units by number; null for one that is unusable. Thousands of contexts may name the same few. */
export type KnownUnits = Map<number, Quantity | null>;

/** Every size that a context states, in its order: millimetres and radians. Conversions are followed by value. */
export function statedUnits(
  model: Model,
  context: number,
  known: KnownUnits = new Map(),
): Record<'lengths' | 'angles' | 'uncertainties', number[]> {
  const lengths = [], angles = [], uncertainties = []; // prettier-ignore
  const assigned = optional(() => Entity.read(model, context, 'GLOBAL_UNIT_ASSIGNED_CONTEXT').someRefs('units'));
  for (const id of assigned ?? []) {
    if (!known.has(id)) known.set(id, optional(() => unit(model, id, 0)) ?? null);
    const quantity = known.get(id);
    if (quantity?.base === 'METRE') lengths.push(quantity.size);
    else if (quantity?.base === 'RADIAN') angles.push(quantity.size);
  }
  const name = 'GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT';
  for (const id of isA(model, context, name) ? Entity.read(model, context, name).someRefs('uncertainty') : []) {
    const quantity = optional(() => measure(model, id, 0));
    if (quantity?.base === 'METRE') uncertainties.push(quantity.size);
  }
  return { lengths, angles, uncertainties };
}

/** The units of a representation context: the first usable one of each kind. */
export function readUnits(model: Model, context: number, known?: KnownUnits): Units {
  const { lengths, angles, uncertainties } = statedUnits(model, context, known);
  const [length, angle = 1, uncertainty = DEFAULT_UNCERTAINTY] = [lengths, angles, uncertainties].map((sizes) =>
    sizes.find((size) => size > 0 && size < Infinity),
  );
  return {
    length: length ?? 1,
    // A rounded degree would keep 360 of them from closing a circle.
    angle: Math.abs(angle / DEGREE - 1) < ROUNDED_DEGREE ? DEGREE : angle,
    uncertainty,
    assumed: length === undefined,
  };
}

/** mm² or mm³ per unit of a measure. Some writers give a unit of length and mean its power. */
export function measureScale(model: Model, id: number, power: number): number {
  const derived =
    model.typeOf(id)?.names.some((name) => /^(DERIVED|AREA|VOLUME)_UNIT$/.test(name)) && !isA(model, id, 'NAMED_UNIT');
  if (!derived) return unit(model, id, 0).size ** power;
  const entity = Entity.readAny(model, id, 'DERIVED_UNIT');
  return entity.refs('elements').reduce((product, part) => {
    const element = Entity.read(model, part, 'DERIVED_UNIT_ELEMENT');
    return product * unit(model, element.ref('unit'), 0).size ** element.number('exponent');
  }, 1);
}
