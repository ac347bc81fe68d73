import { closest, distance } from 'fastest-levenshtein';
import { memoize } from '../base/memoize';
import type { Schema } from '../express';
import { baseOf, isAggregateType } from '../express/dictionary/declarations';
import type { Attribute, Entity, Type } from '../express/dictionary/declarations';
import { choicesOf } from '../express/dictionary/selects';

/** The end of a message about a name that does not exist. */
export function suggestion(name: string, valid: Iterable<string>): string {
  const [given, names] = [name.toLowerCase(), [...valid]];
  if (names.length === 0) return '';
  const nearest = closest(given, names);
  const longer = names.filter((each) => each.startsWith(given));
  // A name that was cut short is many edits from the whole one.
  const isCut = longer.length > 0 && distance(given, nearest) > given.length / 3;
  return ` Did you mean ${isCut ? closest(given, longer) : nearest}?`;
}

/** The names that a schema offers to a query. */
export class Vocabulary {
  readonly entities: readonly Entity[];
  readonly attributeNames: ReadonlySet<string>;
  readonly functionNames: readonly string[];

  private constructor(schema: Schema) {
    const declarations = [...schema.named.values()];
    this.entities = declarations.filter((each) => each.kind === 'entity');
    this.attributeNames = new Set(this.entities.flatMap(({ attributes }) => attributes.map(({ name }) => name)));
    this.functionNames = declarations.filter(({ kind }) => kind === 'function').map(({ name }) => name);
  }

  static readonly of = memoize((schema: Schema) => new Vocabulary(schema));

  /** All that an instance of one of these may have: their own and inherited ones first, then those of subtypes. */
  attributesOf(entities: readonly Entity[]): Attribute[] {
    const subtypes = this.entities.filter(({ lineage }) => lineage.some((each) => entities.includes(each)));
    const owners = new Set([...entities, ...subtypes].flatMap(({ lineage }) => lineage));
    return [...owners].flatMap(({ attributes }) => attributes);
  }

  /** Those that a dot can lead to from an attribute of this name, among `attributes`. */
  attributesBehind(name: string, attributes: readonly Attribute[]): Attribute[] {
    return this.attributesOf(attributes.filter((each) => each.name === name).flatMap(({ type }) => entitiesIn(type)));
  }
}

function entitiesIn(type: Type): Entity[] {
  let base = baseOf(type);
  for (const seen = new Set<Type>(); isAggregateType(base) && !seen.has(base); base = baseOf(base.element))
    seen.add(base);
  return base.kind === 'entity' ? [base] : base.kind === 'select' ? [...choicesOf(base).entities] : [];
}
