import { CORE_SCHEMA, declaredName } from '../../express';
import type { Schema } from '../../express';
import type { Model } from '../../model/model';
import type { ModelContext } from '../check';

export interface SchemaContext extends ModelContext {
  readonly schema: Schema;
}

function declaredNames(model: Model): string[] {
  return model.file.schemaNames.map(declaredName);
}

/** A single supplied schema is always used; of several, the one that FILE_SCHEMA names; else the core schema. */
export function chooseSchema(model: Model, supplied: readonly Schema[]): Schema {
  if (supplied.length === 1) return supplied[0];
  const [named] = declaredNames(model).flatMap((name) => supplied.filter((each) => each.name.toLowerCase() === name));
  return named ?? CORE_SCHEMA;
}

/** Whether FILE_SCHEMA names this schema, or a protocol that it stands in for. */
export function isDeclared(model: Model, { name, standIn }: Schema): boolean {
  return declaredNames(model).some((each) => (standIn ? standIn.protocols.test(each) : each === name.toLowerCase()));
}

/** Other protocols give the same entity names other meanings, so the core schema must not judge their files. */
export function isForeign(model: Model, schema: Schema): boolean {
  return schema.standIn !== undefined && !isDeclared(model, schema);
}
