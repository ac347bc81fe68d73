/** Which defined types have a say on a value. */
import { memoize } from '../../base/memoize';
import { baseOf, definedChain, isAggregateType } from '../../express/dictionary/declarations';
import type { DefinedType, SelectType, Type } from '../../express/dictionary/declarations';
import { choicesOf } from '../../express/dictionary/selects';
import { Aggregate, EntityValue, Item, Tagged, plain } from '../../express/evaluator/datum';
import type { Datum } from '../../express/evaluator/datum';

export const hasRules = memoize((start: Type): boolean => {
  const passed = new Set<Type>();
  for (let type = start; !passed.has(type);) {
    passed.add(type);
    // The value may be of a narrower type than any that the select lists.
    if (type.kind === 'select') return choicesOf(type).types.size > 0 || ruledSelectsIn(type).length > 0;
    if (isAggregateType(type)) type = type.element;
    else if (type.kind !== 'type') return false;
    else if (type.syntax.where.length > 0) return true;
    else type = type.underlying;
  }
  // A type that contains itself. Assuming rules there only costs a look.
  return true;
});

function selectsIn({ items }: SelectType): DefinedType[] {
  return [...items].flatMap((item) => (item.kind === 'type' && baseOf(item).kind === 'select' ? item : []));
}

/** At any depth. */
const ruledSelectsIn = memoize((select: SelectType): DefinedType[] => {
  const nested = new Set(selectsIn(select));
  for (const type of nested) for (const each of selectsIn(baseOf(type) as SelectType)) nested.add(each);
  return [...nested].filter((type) => definedChain(type).some(({ syntax }) => syntax.where.length > 0));
});

function namedTypeOf(value: Datum): Type | undefined {
  return value instanceof Tagged || value instanceof Item ? value.type : undefined;
}

function admits(select: SelectType, value: Datum): boolean {
  const { entities, types } = choicesOf(select);
  if (value instanceof EntityValue) return [...value.layout.entities].some((entity) => entities.has(entity));
  const type = namedTypeOf(value);
  return type !== undefined && definedChain(type).some((each) => types.has(each));
}

/**
 * The nested selects with rules that the value has to pass through. Of several ways into a select any one will do, so a
 * value that has a way free of rules is bound by none, and one that has several ways by those on the first that `passes`.
 */
function selectPath(
  select: SelectType,
  value: Datum,
  passes: RuleTest,
  trail: readonly SelectType[] = [],
): DefinedType[] {
  if (ruledSelectsIn(select).length === 0 || trail.includes(select)) return [];
  const nested = selectsIn(select);
  const own = value instanceof EntityValue ? [...value.layout.entities] : definedChain(namedTypeOf(value) ?? select);
  if (own.some((type) => select.items.has(type))) return [];
  const ways = nested.flatMap((type) => {
    const inner = baseOf(type) as SelectType;
    return admits(inner, value)
      ? [[...definedChain(type), ...selectPath(inner, value, passes, [...trail, select])]]
      : [];
  });
  return (ways.length > 1 && ways.find((way) => way.every((type) => passes(type, value)))) || (ways[0] ?? []);
}

type RuleTest = (type: DefinedType, value: Datum) => boolean;

/** Visits the value, and each element of it, with every defined type whose rules it must keep. */
export function visitTypes(
  value: Datum,
  type: Type,
  passes: RuleTest,
  visit: (type: DefinedType, value: Datum) => void,
): void {
  if (value === null || !hasRules(type)) return;
  if (type.kind === 'type') {
    visit(type, value);
    visitTypes(value, type.underlying, passes, visit);
  } else if (isAggregateType(type)) {
    const aggregate = plain(value);
    if (aggregate instanceof Aggregate)
      for (const item of aggregate.items) visitTypes(item, type.element, passes, visit);
  } else if (type.kind === 'select') {
    for (const nested of selectPath(type, value, passes)) visit(nested, value);
    const chosen = namedTypeOf(value);
    if (chosen && baseOf(chosen).kind !== 'select') visitTypes(value, chosen, passes, visit);
  }
}
