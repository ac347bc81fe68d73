import { Binary } from '../../part21/value';
import { baseOf, definedChain } from '../dictionary/declarations';
import type { DefinedType, Entity, Type } from '../dictionary/declarations';
import type { Layout } from '../dictionary/layout';
import type { Schema } from '../dictionary/schema';
import { Aggregate, EntityValue, Item, Tagged, UNKNOWN } from './datum';
import type { Datum, Plain } from './datum';

/** Each simple type with those that it specialises (9.2.7). */
const GENERALISATIONS = new Map([
  ['integer', ['INTEGER', 'REAL', 'NUMBER']],
  ['real', ['REAL', 'NUMBER']],
  ['boolean', ['BOOLEAN', 'LOGICAL']],
  ['aggregate', []],
  ['enumeration', []],
]);

function kindOf(value: Exclude<Plain, null | EntityValue>): string {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'real';
  if (value === UNKNOWN) return 'logical';
  if (value instanceof Aggregate) return value.kind;
  if (value instanceof Binary) return 'binary';
  return value instanceof Item ? 'enumeration' : typeof value;
}

/** `TYPEOF` (15.25). Equal types get the same set, which so keeps its index for `IN`. */
export class TypeNames {
  private readonly known = new Map<Layout | Type | string, Aggregate>();
  private selectsByItem?: Map<Type, DefinedType[]>;

  constructor(private readonly schema: Schema) {}

  of(datum: Datum): Aggregate {
    let key: Layout | Type | string;
    if (datum instanceof EntityValue) key = datum.layout;
    else if (datum instanceof Tagged) key = datum.type;
    else if (datum instanceof Item && datum.type) key = datum.type;
    else key = datum === null ? '' : kindOf(datum);
    let names = this.known.get(key);
    if (!names) this.known.set(key, (names = new Aggregate('set', [...new Set(this.namesOf(key))])));
    return names;
  }

  /** In the schema that declares it, and in the one in use, where that has interfaced it. */
  qualified({ name, scope }: Entity | DefinedType): string[] {
    return [...new Set([scope.schema.name, this.schema.name].map((schema) => `${schema}.${name}`.toUpperCase()))];
  }

  private namesOf(key: Layout | Type | string): string[] {
    if (typeof key === 'string') return key ? (GENERALISATIONS.get(key) ?? [key.toUpperCase()]) : [];
    const types = new Set<Entity | DefinedType>('kind' in key ? definedChain(key) : key.entities);
    for (const type of types) for (const select of this.selectsWith(type)) types.add(select);
    const simple = 'kind' in key ? this.namesOf(baseOf(key).kind) : [];
    return [...[...types].flatMap((type) => this.qualified(type)), ...simple];
  }

  private selectsWith(item: Type): readonly DefinedType[] {
    if (!this.selectsByItem) {
      this.selectsByItem = new Map();
      for (const type of this.schema.named.values()) {
        if (type.kind !== 'type' || type.underlying.kind !== 'select') continue;
        for (const each of type.underlying.items) {
          if (!this.selectsByItem.get(each)?.push(type)) this.selectsByItem.set(each, [type]);
        }
      }
    }
    return this.selectsByItem.get(item) ?? [];
  }
}
