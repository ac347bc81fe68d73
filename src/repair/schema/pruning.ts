import { STRUCTURE_CODES as CODES } from '../../check/schema/codes';
import { isDeclared } from '../../check/schema/context';
import { Entity, idsOf, isA } from '../../entities/entity';
import { ref } from '../../entities/records';
import { baseOf, isAggregateType } from '../../express/dictionary/declarations';
import { frame } from '../../geometry/transform';
import { ORIGIN } from '../../geometry/vec3';
import { Ref, Typed, Unreadable, forEachReference } from '../../part21/value';
import type { Value } from '../../part21/value';
import { ModelWriter } from '../../writer/model-writer';
import { rename, targetsOf } from '../edits';
import { isOptional, typeOf } from './conformance';
import type { Conformance, Slot } from './conformance';
import { NeutralValues } from './neutral-values';
import { BODY, PRESENTATION, REQUIREMENT, SHAPE_ITEM, STRUCTURE } from './roles';

/** Why a parameter leaves its instance without a meaning: it is a set with nothing in it, or what it named is lost. */
type Gap = 'hollow' | 'lost';

const SHAPE_LINK = /^SHAPE_(DEFINITION_REPRESENTATION|REPRESENTATION_RELATIONSHIP)$/;
/** Of all topology, only this may be empty without a face or a solid having been lost. */
const MAY_BE_HOLLOW = /^(OPEN_SHELL|SHELL_BASED_SURFACE_MODEL|GEOMETRIC_SET|TESSELLATED_GEOMETRIC_SET)$/;

/** As C libraries print the result of dividing by zero. */
function holdsNoNumber(value: Value | readonly Value[]): boolean {
  if (Array.isArray(value)) return value.some(holdsNoNumber);
  return value instanceof Typed
    ? holdsNoNumber(value.value)
    : value instanceof Unreadable && /ind|inf|nan/i.test(value.text);
}

/** Takes out references to nothing, and the instances that then say nothing, as long as no shape or requirement does. */
export class Pruning {
  private readonly neutral: NeutralValues;
  /** Those deleted because they held nothing. Even a shape loses nothing with them. */
  private readonly hollow = new Set<number>();
  private productLost: boolean | undefined;

  constructor(private readonly conformance: Conformance) {
    this.neutral = new NeutralValues(conformance);
  }

  /** All or nothing. Gives the instance that stands in the way, or whether anything changed. */
  prune(id: number): { needed: number } | boolean {
    const { model } = this.conformance;
    if (!model.typeOf(id)) return false;
    model.begin();
    const deleted = [];
    for (const due = [id]; due.length > 0;) {
      const next = due.pop() as number;
      const gap = model.typeOf(next) && this.tidy(next);
      if (!gap) continue;
      if (this.isNeeded(next, gap)) {
        model.abort();
        for (const each of deleted) this.hollow.delete(each);
        return { needed: next };
      }
      if (gap === 'hollow') this.hollow.add(next);
      for (const user of model.referrers(next)) due.push(user);
      model.delete(next);
      deleted.push(next);
    }
    return model.commit().length > 0;
  }

  private isGone(id: number): boolean {
    const { model } = this.conformance;
    return !model.typeOf(id) && !model.file.externals.has(id);
  }

  /** It would be another shape or requirement with a part less. */
  private isRigid(id: number): boolean {
    const { conformance } = this;
    return (
      !conformance.is(id, PRESENTATION) && [SHAPE_ITEM, STRUCTURE, REQUIREMENT].some((role) => conformance.is(id, role))
    );
  }

  private isNeeded(id: number, gap: Gap): boolean {
    const { conformance } = this;
    if (conformance.is(id, PRESENTATION)) return false;
    if (gap === 'hollow' && conformance.is(id, MAY_BE_HOLLOW)) return false;
    if ([BODY, STRUCTURE, REQUIREMENT].some((role) => conformance.is(id, role))) return true;
    return conformance.is(id, SHAPE_LINK) && this.leadsToLostShape(id) && !(this.productLost ??= this.lacksProduct());
  }

  private leadsToLostShape(link: number): boolean {
    const { model } = this.conformance;
    if (!isA(model, link, 'SHAPE_DEFINITION_REPRESENTATION')) return true;
    const shape = Entity.read(model, link, 'SHAPE_DEFINITION_REPRESENTATION').optionalRef('usedRepresentation');
    return shape === undefined || this.isGone(shape);
  }

  /** One part whose body is there, and to which no product leads: then it is the way to it that was lost. */
  private lacksProduct(): boolean {
    const { conformance } = this;
    const { model } = conformance;
    const links = idsOf(model, 'SHAPE_DEFINITION_REPRESENTATION').filter((id) =>
      targetsOf(model, id).some((target) => this.isGone(target) || isA(model, target, 'PRODUCT_DEFINITION_SHAPE')),
    );
    return (
      links.length < 2 &&
      links.every((id) => this.leadsToLostShape(id)) &&
      idsOf(model, 'ASSEMBLY_COMPONENT_USAGE').length === 0 &&
      ['SOLID_MODEL', 'SHELL_BASED_SURFACE_MODEL'].some((name) => idsOf(model, name).length > 0)
    );
  }

  /** Takes out of an instance what it can do without, and says if that is not enough. */
  private tidy(id: number): Gap | undefined {
    const { conformance } = this;
    const records = conformance.slotsOf(id);
    const unread = conformance.model.get(id)?.records.filter((_, i) => !records[i]) ?? [];
    if (unread.some(({ values }) => this.namesGone(values) || holdsNoNumber(values))) return 'lost';
    const gaps = new Map<Slot, Gap>();
    conformance.edit(id, (slot) => {
      const outcome = this.without(slot);
      if ('gap' in outcome) gaps.set(slot, outcome.gap);
      return 'value' in outcome ? outcome.value : slot.value;
    });
    if (gaps.size === 0 || this.becomesSupertype(id, gaps) || this.getsOrigin(id, gaps)) return undefined;
    return [...gaps.values()].includes('lost') ? 'lost' : 'hollow';
  }

  private namesGone(values: readonly Value[]): boolean {
    let found = false;
    forEachReference(values, (id) => (found ||= this.isGone(id)));
    return found;
  }

  private without(slot: Slot): { value: Value } | { gap: Gap } {
    const { conformance, hollow } = this;
    const { id, member, value } = slot;
    if (!conformance.faultOf(slot, value)) return slot;
    const type = baseOf(typeOf(member));
    const element = isAggregateType(type) ? type.element : type;
    // Editions differ in what a select admits, and another schema than the file's own proves nothing.
    const isStrict = baseOf(element).kind === 'entity' && isDeclared(conformance.model, conformance.schema);
    const isDead = (each: Value) =>
      each === null
        ? ['entity', 'select'].includes(baseOf(element).kind)
        : this.namesGone([each]) ||
          (isStrict && conformance.partFault(slot, element, each)?.code === CODES.wrongReference);
    const members = Array.isArray(value) && isAggregateType(type) ? value : [value];
    const dead = members.filter(isDead);
    if (dead.length === 0 && members.length > 0) return slot;
    const isSet = type.kind === 'set' || type.kind === 'bag';
    const wasHollow = isSet && dead.every((each) => each instanceof Ref && hollow.has(each.id));
    const isRigid = this.isRigid(id);
    if (isRigid && !wasHollow) return { gap: 'lost' };
    const rest = members.filter((each) => !isDead(each));
    if (isSet && conformance.faultOf(slot, rest)?.code !== CODES.size) return { value: rest };
    // The prefix of a unit is optional too, but no reference.
    if (isOptional(member)) return { value: null };
    const neutral = isRigid ? undefined : this.neutral.of(slot);
    if (neutral !== undefined) return { value: neutral };
    const mayBeHollow =
      !conformance.is(id, SHAPE_ITEM) ||
      conformance.is(id, MAY_BE_HOLLOW) ||
      isA(conformance.model, id, 'BREP_WITH_VOIDS');
    return { gap: wasHollow && rest.length === 0 && mayBeHollow ? 'hollow' : 'lost' };
  }

  /** A style that overrides nothing is a plain one, and a solid with no voids is a plain solid. */
  private becomesSupertype(id: number, gaps: ReadonlyMap<Slot, Gap>): boolean {
    const { conformance } = this;
    const { instance, layout } = conformance.read(id) ?? {};
    const { entity, parameters = [] } = layout?.records[0] ?? {};
    const parent = entity?.lineage.at(-2);
    if (
      !instance ||
      instance.complex ||
      !parent ||
      parent.abstract ||
      entity?.lineage.length !== parent.lineage.length + 1
    )
      return false;
    const inherited = parameters.filter(({ original }) => original.owner !== entity).length;
    const isOwn = [...gaps.keys()].every(({ member }) => member.original.owner === entity);
    const isHarmless =
      conformance.is(id, PRESENTATION) || (conformance.is(id, BODY) && ![...gaps.values()].includes('lost'));
    // A style for one occurrence would become that of all.
    const isPartial = /CONTEXT/i.test(entity.name);
    if (!isOwn || !isHarmless || isPartial || inherited === 0 || inherited + gaps.size !== parameters.length)
      return false;
    const records = [{ name: parent.name.toUpperCase(), values: instance.records[0].values.slice(0, inherited) }];
    conformance.model.replace({ ...instance, records });
    return true;
  }

  /** A part with no geometry keeps its place in an assembly, with the placement that exporters give every shape. */
  private getsOrigin(id: number, gaps: ReadonlyMap<Slot, Gap>): boolean {
    const { conformance } = this;
    const { model } = conformance;
    const [[slot, gap]] = gaps;
    const isShape =
      conformance.is(id, /^SHAPE_REPRESENTATION$/) &&
      !conformance.is(id, /PRESENTATION_REP|DRAUGHTING|DIMENSION|PARAMETERS/);
    if (!isShape || gaps.size > 1 || gap !== 'hollow' || slot.member.original.name !== 'items') return false;
    const origin = ref(new ModelWriter(model).geometry.placement(frame(ORIGIN)));
    conformance.edit(id, ({ member, value }) => (member === slot.member ? [origin] : value));
    rename(model, id, 'SHAPE_REPRESENTATION');
    return true;
  }
}
