import { Evaluator, NotEvaluable } from '../../../express';
import type { Schema } from '../../../express';
import { isAggregateType } from '../../../express/dictionary/declarations';
import type { Attribute, Type } from '../../../express/dictionary/declarations';
import type { Member } from '../../../express/dictionary/layout';
import type { Model } from '../../../model/model';
import { Derived, forEachReference } from '../../../part21/value';
import type { EntityRecord } from '../../../part21/value';
import { spanOf } from '../text/document';
import { fromDatum, fromValue, instancesOf } from './values';
import type { Lazy } from './values';

export interface Field {
  readonly group: Attribute['kind'] | 'uses' | 'users';
  readonly name: string;
  /** The entity that declares it and its type there; absent if the schema does not know it. */
  readonly owner?: string;
  readonly type?: string;
  read(): Lazy;
}

export function typeText(type: Type): string {
  if (isAggregateType(type)) return `${type.kind.toUpperCase()} OF ${typeText(type.element)}`;
  return 'name' in type ? type.name : type.kind.toUpperCase();
}

function declared({ name, owner, type, syntax }: Attribute) {
  return { name, owner: owner.name, type: `${syntax.optional ? 'OPTIONAL ' : ''}${typeText(type)}` };
}

/** The parameters as they are written, even where there are too few or too many. */
export function writtenFields({ name, values }: EntityRecord, parameters: readonly Member[] = []): Field[] {
  return Array.from({ length: Math.max(values.length, parameters.length) }, (_, index): Field[] => {
    const attribute = parameters.at(index)?.effective;
    if (attribute?.kind === 'derived' && values[index] instanceof Derived) return [];
    const naming = attribute ? declared(attribute) : { name: `${name.toLowerCase()} ${index + 1}` };
    const read = () => (index < values.length ? fromValue(values[index]) : { text: '(missing)' });
    return [{ group: 'explicit', ...naming, read }];
  }).flat();
}

/** All that there is to say about an instance; nothing if it does not exist. */
export function fieldsOf(model: Model, schema: Schema, id: number): Field[] {
  const [instance, type] = [model.get(id), model.typeOf(id)];
  if (!instance || !type) return [];
  const layout = schema.layoutOf(type);
  const evaluator = new Evaluator(schema, model);

  function evaluate(member: Member): Lazy {
    const datum = evaluator.attempt(() => evaluator.instances.read(evaluator.instances.get(id), member));
    return datum instanceof NotEvaluable ? { text: `Not evaluated: ${datum.message}` } : fromDatum(datum);
  }

  const computed = [...layout.members.values()]
    .filter(({ effective }) => effective.kind !== 'explicit')
    .map((member) => ({ group: member.effective.kind, ...declared(member.effective), read: () => evaluate(member) }));
  const used = new Set<number>();
  for (const { values } of instance.records) forEachReference(values, (other) => used.add(other));
  return [
    ...instance.records.flatMap((record, index) => writtenFields(record, layout.records.at(index)?.parameters)),
    ...computed,
    { group: 'uses', name: 'Uses', read: () => instancesOf([...used]) },
    { group: 'users', name: 'Used by', read: () => instancesOf(model.referrers(id)) },
  ];
}

/** The text of each entity that the instance is of, the most special first. */
export function definitionsOf(model: Model, schema: Schema, id: number): { name: string; text: string }[] {
  const type = model.typeOf(id);
  return [...(type ? schema.layoutOf(type).entities : [])].reverse().map((entity) => ({
    name: entity.name,
    text: entity.scope.schema.source.text.slice(...spanOf(entity)),
  }));
}
