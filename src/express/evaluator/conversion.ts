/** From the values of Part 21 to those of expressions. It runs for every attribute read, so it is compiled for each type. */
import { memoize } from '../../base/memoize';
import { Binary, Derived, Enum, Int, Ref, Typed } from '../../part21/value';
import type { Value } from '../../part21/value';
import { ANY, baseOf, isAggregateType } from '../dictionary/declarations';
import type { AggregateType, Attribute, DefinedType, Entity, Type } from '../dictionary/declarations';
import { Aggregate, Item, Tagged, UNKNOWN, plain, real } from './datum';
import type { Bounds, Datum, EntityValue, Logical } from './datum';
import type { Instances } from './instances';
import { NotEvaluable } from './runtime';

type Conversion = (value: Value, self: EntityValue, instances: Instances) => Datum;
type Owner = Entity | DefinedType;

const LOGICALS = new Map<string, Logical>([
  ['T', true],
  ['F', false],
  ['U', UNKNOWN],
]);

export const conversionOf = memoize((declared: Attribute | DefinedType): Conversion =>
  declared.kind === 'type' ? toDefined(declared) : compile(declared.type, declared.owner),
);

function compile(type: Type, owner: Owner): Conversion {
  if (type.kind === 'type') return conversionOf(type);
  return isAggregateType(type) ? toAggregate(type, owner) : toSimple(type);
}

function toDefined(type: DefinedType): Conversion {
  const { kind } = baseOf(type);
  const isTagged = kind !== 'select' && kind !== 'entity';
  const isNumber = kind === 'real' || kind === 'number';
  // A list may be of its own type.
  let inner: Conversion | undefined;
  return (value, self, instances) => {
    if (isNumber && typeof value === 'number') return new Tagged(type, value);
    const datum = (inner ??= compile(type.underlying, type))(value, self, instances);
    if (!isTagged || datum === null) return datum;
    return datum instanceof Item ? new Item(datum.name, type) : new Tagged(type, plain(datum));
  };
}

function toAggregate(type: AggregateType, owner: Owner): Conversion {
  const { kind, bounds } = type;
  const element = compile(type.element, owner);
  const [low, high] = (bounds ?? []).map((bound) =>
    bound.kind === 'integer' ? bound.value : bound.kind === '?' ? null : undefined,
  );
  const fixed: Bounds | undefined = low === undefined || high === undefined ? undefined : [low, high];
  return (value, self, instances) => {
    if (!Array.isArray(value)) return misfit(value, self, instances);
    const items = new Array<Datum>(value.length);
    for (let i = 0; i < value.length; i++) items[i] = element(value[i], self, instances);
    return new Aggregate(kind, items, fixed ?? instances.derivations.bounds(type, owner, self));
  };
}

function toSimple(type: Exclude<Type, DefinedType | AggregateType>): Conversion {
  const { kind } = type;
  const open = kind === 'generic';
  const entity = kind === 'entity' ? type : undefined;
  const enumeration = kind === 'enumeration' ? type : undefined;
  return (value, self, instances) => {
    if (value instanceof Ref) {
      const target = instances.get(value.id);
      const { entities, unknown } = target.layout;
      if (entity ? entities.has(entity) || unknown.length > 0 : open || kind === 'select') return target;
    } else if (typeof value === 'number') {
      if (kind === 'real' || kind === 'number' || open) return real(value);
    } else if (typeof value === 'string') {
      if (kind === 'string' || open) return value;
    } else if (value instanceof Int) {
      if (kind === 'real') return real(value.value);
      if (kind === 'integer' || kind === 'number' || open) return value.value;
    } else if (value instanceof Enum) {
      const name = value.name.toLowerCase();
      if (open || enumeration?.extensible || enumeration?.items.has(name)) return new Item(name);
      const truth = kind === 'boolean' || kind === 'logical' ? LOGICALS.get(value.name) : undefined;
      if (truth !== undefined) return truth;
    } else if (value instanceof Typed) {
      const named = instances.schema.type(value.name);
      if (named && (kind === 'select' || open)) {
        const choice = conversionOf(named)(value.value, self, instances);
        return choice instanceof Tagged ? new Tagged(named, choice.value, true) : choice;
      }
    } else if (value instanceof Binary && (kind === 'binary' || open)) return value;
    else if (Array.isArray(value) && open)
      return new Aggregate(
        'list',
        value.map((item) => toAnything(item, self, instances)),
      );
    return misfit(value, self, instances);
  };
}

const toAnything = toSimple(ANY);

/** For `$`, and for what the type does not admit. */
function misfit(value: Value, self: EntityValue, instances: Instances): null {
  if (value === null) return null;
  const { schema } = instances;
  if (value instanceof Typed && !schema.type(value.name) && schema.standIn)
    throw new NotEvaluable('uncovered', `#${self.id} holds a ${value.name}`);
  if (value instanceof Derived) instances.requireCovered(self);
  throw new NotEvaluable('data', `#${self.id} holds a value of the wrong type`);
}
