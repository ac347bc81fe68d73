/** Entity values that expressions build: by `||`, by a group qualifier, or by assigning to an attribute. */
import type { Entity } from '../../dictionary/declarations';
import { combinationOf } from '../../dictionary/layout';
import type { Layout, Member } from '../../dictionary/layout';
import { EntityValue, plain } from '../datum';
import type { Datum } from '../datum';
import type { Runtime } from '../runtime';

/** The entities whose own attributes the value holds. */
function partsOf({ layout, id }: EntityValue): Entity[] {
  return id < 0 ? layout.records.flatMap((record) => record.entity ?? []) : [...layout.entities];
}

function assemble(layout: Layout, sources: readonly EntityValue[], { instances }: Runtime): EntityValue {
  const result = new EntityValue(layout);
  for (const source of sources) {
    instances.requireCovered(source);
    for (const [attribute, from] of source.layout.members) {
      const to = layout.members.get(attribute);
      if (to?.effective.kind === 'explicit' && from.record >= 0)
        result.values[to.number] = instances.read(source, from);
    }
  }
  return result;
}

/** `||` (12.10) */
export function joinEntities(left: Datum, right: Datum, runtime: Runtime): Datum {
  const a = plain(left);
  const b = plain(right);
  if (!(a instanceof EntityValue && b instanceof EntityValue)) return null;
  return assemble(combinationOf([...new Set([...partsOf(a), ...partsOf(b)])]), [a, b], runtime);
}

/** `value\entity` as an operand of `||`. */
export function partialValue(value: EntityValue, entity: Entity, runtime: Runtime): EntityValue {
  return assemble(combinationOf([entity]), [value], runtime);
}

/** A copy, so that no rule can change the model or a value that is cached. */
export function withAttribute(value: EntityValue, member: Member, content: Datum, runtime: Runtime): EntityValue {
  const copy = assemble(combinationOf(partsOf(value)), [value], runtime);
  const target = copy.layout.members.get(member.original);
  if (target) copy.values[target.number] = content;
  return copy;
}
