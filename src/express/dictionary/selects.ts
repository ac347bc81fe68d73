import { memoize } from '../../base/memoize';
import { baseOf } from './declarations';
import type { DefinedType, Entity, SelectType } from './declarations';

/** What a select admits, with the selects inside it opened. */
export interface Choices {
  readonly entities: ReadonlySet<Entity>;
  /** The defined types and enumerations, whose values Part 21 writes with the type's name. */
  readonly types: ReadonlySet<DefinedType>;
  /** It, or a select inside it, that is extensible. */
  readonly extensible: readonly SelectType[];
  /** An item did not resolve. */
  readonly incomplete: boolean;
}

export const choicesOf = memoize((select: SelectType): Choices => {
  const entities = new Set<Entity>();
  const types = new Set<DefinedType>();
  const selects = new Set([select]);
  let incomplete = false;
  for (const { items } of selects) {
    for (const item of items) {
      const base = baseOf(item);
      if (base.kind === 'select') selects.add(base);
      else if (base.kind === 'entity') entities.add(base);
      else if (item.kind === 'type') types.add(item);
      else incomplete = true;
    }
  }
  return { entities, types, extensible: [...selects].filter((each) => each.extensible), incomplete };
});
