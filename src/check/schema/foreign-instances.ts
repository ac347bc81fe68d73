import { Evaluator } from '../../express';
import type { Schema } from '../../express';
import type { Model } from '../../model/model';
import type { SchemaContext } from './context';

/**
 * Whether an entity name that the schema lacks may be legal all the same. A protocol may give its entities short names
 * of up to six letters, which no schema holds; the reader knows only those of the core schema.
 */
export function mayBeLegal(name: string, model: Model, schema: Schema): boolean {
  return schema.excuses(name) || (name.length <= 6 && model.file.usesShortNames);
}

/**
 * An evaluator that is blind to references from instances that are certainly none of the schema's, such as colours in a
 * file of AP203's first edition; nothing if there are none. A rule that holds for it holds. One that does not may only
 * miss what the foreign instances stand for, so it has to be asked again with them.
 */
export function withoutForeignInstances({ model, schema }: SchemaContext): Evaluator | undefined {
  const isForeignName = (name: string) => !schema.entity(name) && !mayBeLegal(name, model, schema);
  const foreign = new Set(model.idsWhere((type) => type.names.every(isForeignName)));
  if (foreign.size === 0) return undefined;
  return new Evaluator(schema, {
    get: (id) => model.get(id),
    typeOf: (id) => model.typeOf(id),
    idsWhere: (test) => model.idsWhere(test),
    repeatsReference: (id) => model.repeatsReference(id),
    referrers: (id) => model.referrers(id).filter((referrer) => !foreign.has(referrer)),
  });
}
