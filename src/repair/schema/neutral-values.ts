import { Entity, isA, optional } from '../../entities/entity';
import { ref } from '../../entities/records';
import { baseOf, isAggregateType } from '../../express/dictionary/declarations';
import type { Type } from '../../express/dictionary/declarations';
import { choicesOf } from '../../express/dictionary/selects';
import { Enum, Ref, TRUE, Typed } from '../../part21/value';
import type { Value } from '../../part21/value';
import { targetsOf } from '../edits';
import { ProductWriter } from '../product/product-writer';
import { typeOf } from './conformance';
import type { Conformance, Slot } from './conformance';
import { REQUIREMENT } from './roles';

/** Items that claim nothing, or what every importer does when it is told nothing. */
const NEUTRAL_ITEMS = ['unspecified', 'not_known', 'unknown', 'both', 'normal_shading', 'curve_3d'];

/** The exponents of length, mass and time of each kind of unit. The four others are zero. */
const DIMENSIONS: Readonly<Record<string, readonly number[]>> = {
  LENGTH_UNIT: [1, 0, 0],
  AREA_UNIT: [2, 0, 0],
  VOLUME_UNIT: [3, 0, 0],
  MASS_UNIT: [0, 1, 0],
  TIME_UNIT: [0, 0, 1],
  PLANE_ANGLE_UNIT: [0, 0, 0],
  SOLID_ANGLE_UNIT: [0, 0, 0],
  RATIO_UNIT: [0, 0, 0],
};

/** Why the value that was written in place of a faulty one may yet say something of the design. */
export function doubtAbout({ model }: Conformance, id: number, attribute: string): string | undefined {
  const names = model.typeOf(id)?.names ?? [];
  if (attribute === 'prefix' && names.includes('LENGTH_UNIT'))
    return `The unit #${id} has lost its prefix, and is taken for the metre: check the size.`;
  // With a face on each side, a wrong sense shows.
  if (attribute !== 'same_sense' || !isA(model, id, 'EDGE_CURVE') || model.referrers(id).length > 1) return undefined;
  const curve = optional(() => Entity.read(model, id, 'EDGE_CURVE').ref('edgeGeometry'));
  return curve !== undefined && isA(model, curve, 'LINE')
    ? undefined
    : `Edge #${id} is taken to run with its curve; the other way round may be meant.`;
}

export function neutralItem(type: Type): Enum | undefined {
  const base = baseOf(type);
  if (base.kind === 'logical') return new Enum('U');
  const item = base.kind === 'enumeration' ? NEUTRAL_ITEMS.find((each) => base.items.has(each)) : undefined;
  return item === undefined ? undefined : new Enum(item.toUpperCase());
}

/** Values that fill a required attribute and add nothing to the design. */
export class NeutralValues {
  private readonly products: ProductWriter;

  constructor(private readonly conformance: Conformance) {
    this.products = new ProductWriter(conformance.model);
  }

  /** Nothing if every value would mean something. */
  of(slot: Slot, type = typeOf(slot.member)): Value | undefined {
    const base = baseOf(type);
    if (isAggregateType(base)) {
      const { kind } = baseOf(base.element);
      const element = kind === 'select' || kind === 'entity' ? this.of(slot, base.element) : undefined;
      return [[], ...(element === undefined ? [] : [[element]])].find(
        (list) => !this.conformance.partFault(slot, type, list),
      );
    }
    switch (base.kind) {
      case 'string':
        return this.mayBeEmpty(slot, type) ? '' : undefined;
      case 'boolean':
        // The checks of the shape read a missing sense as true, and say so if it is not.
        return this.conformance.is(slot.id, /^TOPOLOGICAL_REPRESENTATION_ITEM$/) ? TRUE : undefined;
      case 'select': {
        const isNone = [...choicesOf(base).types].some(({ name }) => name === 'null_style');
        return isNone ? new Typed('NULL_STYLE', new Enum('NULL')) : undefined;
      }
      case 'entity':
        return this.instance(slot, base.name);
      default:
        return neutralItem(base);
    }
  }

  /** Not the letter of a datum, nor an identifier that must differ from all others. */
  private mayBeEmpty({ id, layout, member }: Slot, type: Type): boolean {
    if (type.kind === 'type' && /^(label|text)$/.test(type.name)) return true;
    const keys = [...layout.entities].flatMap(({ unique }) => unique.flatMap(({ attributes }) => attributes));
    return !this.conformance.is(id, REQUIREMENT) && !keys.includes(member.original);
  }

  private instance(slot: Slot, entity: string): Ref | undefined {
    switch (entity) {
      case 'application_context':
        return this.products.application();
      case 'product_context':
        return this.products.frame();
      case 'product_definition_context':
        return this.products.stage();
      case 'dimensional_exponents':
        return this.dimensions(slot.id);
      case 'product_definition_shape':
        return slot.member.original.name === 'of_shape' ? this.asNeighbours(slot) : undefined;
      default:
        return undefined;
    }
  }

  private dimensions(unit: number): Ref | undefined {
    const kind = this.conformance.namesOf(unit).find((name) => Object.hasOwn(DIMENSIONS, name));
    if (kind === undefined) return undefined;
    return ref(this.conformance.model.create('DIMENSIONAL_EXPONENTS', [...DIMENSIONS[kind], 0, 0, 0, 0]));
  }

  /** An aspect is of the shape that the aspects above and below it are all of. */
  private asNeighbours({ id, member }: Slot): Ref | undefined {
    const { conformance } = this;
    const { model } = conformance;
    const stated = [...model.referrers(id), ...targetsOf(model, id)]
      .flatMap((other) => conformance.slotsOf(other).flatMap((slots) => slots ?? []))
      .filter((slot) => slot.member.original === member.original && !conformance.faultOf(slot, slot.value))
      .flatMap(({ value }) => (value instanceof Ref ? value.id : []));
    return new Set(stated).size === 1 ? ref(stated[0]) : undefined;
  }
}
