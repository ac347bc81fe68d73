import { count } from '../../base/wording';
import { Entity, idsOf, isA, optional } from '../../entities/entity';
import type { Model } from '../../model/model';
import { readUnits, unit } from '../../shape/units';
import { writeUnit } from '../../writer/context-writer';
import type { UnitKind } from '../../writer/context-writer';
import { ModelWriter } from '../../writer/model-writer';
import type { Repair, RepairContext } from '../repair';
import { mendEach, suspects } from '../schema/conformance';
import { contextOf, contextsWithUnits, isCutShort, setUnits, unitsIn } from './contexts';

const BASES: Readonly<Record<UnitKind, string>> = {
  LENGTH_UNIT: 'METRE',
  PLANE_ANGLE_UNIT: 'RADIAN',
  SOLID_ANGLE_UNIT: 'STERADIAN',
};

function sizeAs(model: Model, id: number, kind: UnitKind): number | undefined {
  const quantity = optional(() => unit(model, id, 0));
  return quantity?.base === BASES[kind] && quantity.size > 0 ? quantity.size : undefined;
}

/** The unit in which a converted one is defined: a file in inches has the millimetre too, to say what an inch is. */
function baseUnitOf(model: Model, id: number): number | undefined {
  const factor = () =>
    Entity.readFromEnd(model, id, 'CONVERSION_BASED_UNIT').follow('conversionFactor', 'MEASURE_WITH_UNIT');
  return optional(() => factor().ref('unitComponent'));
}

/** The units of one kind that the file has for its shapes, one of each size. */
function statedUnits(model: Model, kind: UnitKind): number[] {
  const ofKind = (ids: readonly number[]) => ids.filter((id) => sizeAs(model, id, kind) !== undefined);
  let ids = ofKind(contextsWithUnits(model).flatMap((context) => unitsIn(model, context)));
  if (ids.length === 0) {
    const converted = idsOf(model, 'CONVERSION_BASED_UNIT');
    const bases = new Set(converted.map((id) => baseUnitOf(model, id)));
    ids = ofKind([...converted, ...idsOf(model, 'SI_UNIT')]).filter((id) => !bases.has(id));
    // One that only a derived unit uses is that of a density or the like.
    const isOfProperty = (id: number) =>
      model.referrers(id).length > 0 && model.referrers(id).every((user) => isA(model, user, 'DERIVED_UNIT_ELEMENT'));
    if (!ids.every(isOfProperty)) ids = ids.filter((id) => !isOfProperty(id));
  }
  return [...new Map(ids.toReversed().map((id) => [sizeAs(model, id, kind), id])).values()];
}

/** The contexts of the representations of parts that give no unit of length. */
function unitless({ model, shapes }: RepairContext): number[] {
  if (!shapes.items.some(({ units }) => units.assumed) || isCutShort(model)) return [];
  const representations = [...shapes.structure.parts.values()].flatMap((part) => part.representations);
  const contexts = new Set(representations.flatMap((id) => contextOf(model, id) ?? []));
  return [...contexts].filter(
    (id) => readUnits(model, id).assumed && !isA(model, id, 'PARAMETRIC_REPRESENTATION_CONTEXT'),
  );
}

/** A unit that cannot be read may be of another size than we know. So may one that is lost, in a file that converts one. */
function hasUnreadableLength(model: Model, context: number): boolean {
  const isFactor = (id: number) => model.referrers(id).length === 0;
  return unitsIn(model, context).some(
    (id) => model.typeOf(id)?.names.includes('LENGTH_UNIT') ?? idsOf(model, 'LENGTH_MEASURE_WITH_UNIT').some(isFactor),
  );
}

/** Gives units to the contexts that lack them, if the file states as many sizes of length as the repair is for. */
function addUnits(context: RepairContext, sizesStated: 0 | 1): number {
  const { model, decline } = context;
  const contexts = unitless(context);
  if (contexts.length === 0) return 0;
  const lengths = statedUnits(model, 'LENGTH_UNIT');
  if (lengths.length > 1 && sizesStated === 1)
    decline('the file has units of different sizes, and nothing says which is meant here', ...contexts);
  if (lengths.length !== sizesStated) return 0;
  const known = new Map<UnitKind, number>();
  const unitFor = (kind: UnitKind) => {
    if (!known.has(kind)) {
      const stated = statedUnits(model, kind);
      known.set(kind, stated.length === 1 ? stated[0] : writeUnit(new ModelWriter(model), kind).id);
    }
    return known.get(kind) as number;
  };
  return contexts.filter((id) => {
    if (hasUnreadableLength(model, id))
      return void decline('the context has a unit of length whose size cannot be read', id);
    const own = unitsIn(model, id).filter((each) => model.typeOf(each));
    const missing = (Object.keys(BASES) as UnitKind[]).filter((kind) => !own.some((each) => sizeAs(model, each, kind)));
    return setUnits(model, id, [...missing.map(unitFor), ...own]);
  }).length;
}

export const RESTORE_UNITS: Repair = {
  name: 'restore-units',
  kind: 'safe',
  title: 'Restore missing units',
  explanation:
    'A shape that states no unit of length is given the units of the rest of the file, if those are all of one size.',
  // Gaps are measured in millimetres.
  uncovers: ['geometry.', 'property.'],
  summarise: (mended) => `Gave ${count(mended, 'context')} the units that the file states elsewhere.`,
  mendFile: (context) => addUnits(context, 1),
};

export const ASSUME_UNITS: Repair = {
  name: 'assume-units',
  kind: 'safe',
  title: 'Assume millimetres',
  explanation:
    'A file that states no unit of length anywhere is given millimetres and radians, as Steplens reads it, so that every importer takes the same size. No number changes; check the size.',
  summarise: (mended) => `Assumed millimetres for ${count(mended, 'context')}.`,
  mendFile(context) {
    const mended = addUnits(context, 0);
    if (mended > 0) context.guess('The file states no unit: check the size.');
    return mended;
  },
};

export const REMOVE_BASE_UNITS: Repair = {
  name: 'remove-base-units',
  kind: 'safe',
  title: 'List one unit of each kind',
  explanation:
    'A context that lists the inch or the degree together with the unit in which that is defined keeps only the first of the two, provided that it is the converted one, as which Steplens has read the shape.',
  treats: ['structure.contradictory-units'],
  summarise: (mended) => `Took a unit that only defines another out of ${count(mended, 'context')}.`,
  mendFile(context) {
    const { model } = context;
    return mendEach(suspects(context, ['structure.contradictory-units']), (id) => {
      const units = unitsIn(model, id);
      const meant = units.filter((each, i) => !units.slice(0, i).some((other) => baseUnitOf(model, other) === each));
      return meant.length < units.length && setUnits(model, id, meant);
    });
  },
};
