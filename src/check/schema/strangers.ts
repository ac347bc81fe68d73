import type { InstanceSource, Schema } from '../../express';
import type { Model } from '../../model/model';
import type { SchemaContext } from './context';

/**
 * Whether an entity name that the schema lacks may be legal all the same. A protocol may give its entities short names
 * of up to six letters, which no schema holds; the reader knows only the common ones.
 */
export function mayBeLegal(name: string, model: Model, schema: Schema): boolean {
  return schema.excuses(name) || (name.length <= 6 && model.file.usesShortNames);
}

/**
 * The model without the references from instances that are certainly none of the schema's, such as colours in a file of
 * AP203's first edition. Nothing if there are none.
 */
export function withoutStrangers({ model, schema }: SchemaContext): InstanceSource | undefined {
  const isStrange = (name: string) => !schema.entity(name) && !mayBeLegal(name, model, schema);
  const strangers = new Set(model.idsWhere((type) => type.names.every(isStrange)));
  if (strangers.size === 0) return undefined;
  return {
    get: (id) => model.get(id),
    typeOf: (id) => model.typeOf(id),
    idsWhere: (test) => model.idsWhere(test),
    referrers: (id) => model.referrers(id).filter((referrer) => !strangers.has(referrer)),
  };
}
