import { Recent } from '../../base/recent';
import type { Instance, InstanceType, Value } from '../../part21/value';
import { findAttribute, isAggregateType, originalOf } from '../dictionary/declarations';
import type { AggregateType, Attribute, DefinedType, Entity } from '../dictionary/declarations';
import type { Layout, Member } from '../dictionary/layout';
import type { Schema } from '../dictionary/schema';
import { conversionOf } from './conversion';
import { Aggregate, EntityValue } from './datum';
import type { Bounds, Datum } from './datum';
import { Population } from './population';
import { NotEvaluable } from './runtime';
import type { Budget, InstanceSource } from './runtime';
import { Usage, isLong } from './usage';
import type { Role, Use } from './usage';

/**
 * Instances kept with their decoded and derived values; a power of two. Neighbours in a file tend to read the same few,
 * and a larger cache costs more in garbage collection than it saves.
 */
const CACHE_SIZE = 512;
/** Those with long lists are dear to decode, so more of them are kept, and for as long as they are asked for. */
const LONG_ONES_KEPT = 4096;

/** The parts of reading that run the schema's expressions. */
export interface Derivations {
  derive(attribute: Attribute, self: EntityValue): Datum;
  bounds(type: AggregateType, owner: Entity | DefinedType, self: Datum): Bounds | undefined;
}

/** The model as expressions see it. It caches, so it is good for one state of the model only. */
export class Instances {
  usage: Usage;
  private readonly cache = new Array<EntityValue | undefined>(CACHE_SIZE).fill(undefined);
  private readonly longOnes = new Recent<number, EntityValue>(LONG_ONES_KEPT);
  private last: { readonly type: InstanceType; readonly layout: Layout } | undefined;
  private readonly roles = new Map<string, Role | undefined>();
  private readonly populations = new Map<Entity, Aggregate>();

  constructor(
    readonly schema: Schema,
    private readonly source: InstanceSource,
    budget: Budget,
    readonly derivations: Derivations,
  ) {
    this.usage = new Usage(this, source, budget);
  }

  get(id: number): EntityValue {
    const slot = id & (CACHE_SIZE - 1);
    const cached = this.cache[slot];
    if (cached?.id === id) return cached;
    return (this.cache[slot] = this.longOnes.get(id) ?? this.once(id));
  }

  /** Past the cache, for a scan that will not come back to it. */
  once(id: number): EntityValue {
    const type = this.source.typeOf(id);
    if (!type) throw new NotEvaluable('data', `#${id} does not exist`);
    if (type !== this.last?.type) this.last = { type, layout: this.schema.layoutOf(type) };
    return new EntityValue(this.last.layout, id);
  }

  /** To be called before anything is concluded from what an instance is not, or has not. */
  requireCovered({ layout, id }: EntityValue): void {
    if (layout.unknown.length > 0) throw new NotEvaluable('uncovered', `#${id} is a ${layout.unknown[0]}`);
  }

  read(value: EntityValue, member: Member): Datum {
    const known = value.values[member.number];
    if (known !== undefined) return known;
    const attribute = member.effective;
    let result: Datum = null;
    if (attribute.kind === 'derived') result = this.derivations.derive(attribute, value);
    else if (attribute.kind === 'inverse') result = this.inverse(value, attribute);
    else if (value.id >= 0) result = conversionOf(attribute)(this.written(value, member), value, this);
    return (value.values[member.number] = result);
  }

  /** Every instance of the entity, subtypes included. */
  population(entity: Entity): Aggregate {
    let population = this.populations.get(entity);
    if (!population) {
      const ids = this.source.idsWhere((type) => this.schema.layoutOf(type).entities.has(entity));
      population = new Population(ids, (id) => this.get(id));
      this.populations.set(entity, population);
    }
    return population;
  }

  /** As USEDIN names it: `SCHEMA.ENTITY.ATTRIBUTE`. */
  role(name: string): Role | undefined {
    if (!this.roles.has(name)) {
      const [, entityName = '', attributeName = ''] = name.toLowerCase().split('.');
      const entity = this.schema.entity(entityName);
      const attribute = entity && findAttribute(entity, attributeName);
      this.roles.set(name, attribute && { entity, attribute: originalOf(attribute) });
    }
    return this.roles.get(name);
  }

  /** The instances that an inverse attribute stands for, however many it admits. */
  inverseUsers(value: EntityValue, { type, inverts, name }: Attribute): EntityValue[] {
    const entity = isAggregateType(type) ? type.element : type;
    if (!inverts || entity.kind !== 'entity') throw new NotEvaluable('schema', `the inverse ${name} did not compile`);
    const repeated = ({ user, count }: Use) => new Array<EntityValue>(type.kind === 'bag' ? count : 1).fill(user);
    return this.usage.uses(value, { entity, attribute: inverts }).flatMap(repeated);
  }

  private inverse(value: EntityValue, attribute: Attribute): Datum {
    const { type, owner } = attribute;
    const users = this.inverseUsers(value, attribute);
    if (isAggregateType(type)) return new Aggregate(type.kind, users, this.derivations.bounds(type, owner, value));
    return users.length === 1 ? users[0] : null;
  }

  /** The parameter as the file has it. */
  written(value: EntityValue, { record, index }: Member): Value {
    if (!value.instance) {
      value.instance = this.source.get(value.id);
      if (value.instance && hasLongList(value.instance)) this.longOnes.set(value.id, value);
    }
    const { instance } = value;
    const values = instance?.records[record]?.values;
    if (!values || instance?.damaged || values.length !== value.layout.records[record].parameters.length) {
      throw new NotEvaluable('data', `the parameters of #${value.id} are not those of its entity`);
    }
    return values[index];
  }
}

function hasLongList({ records }: Instance): boolean {
  for (let k = 0; k < records.length; k++) {
    const { values } = records[k];
    for (let i = 0; i < values.length; i++) if (isLong(values[i])) return true;
  }
  return false;
}
