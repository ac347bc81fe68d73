import { CORE_SCHEMA } from '../express';
import type { Schema, Source } from '../express';
import { compileSchemas } from '../express/compile';
import type { Catalogue } from './catalogue';
import { LibraryError, titleOf } from './error';
import { jsonRecord } from './storage';
import type { Storage, StoredRecord } from './storage';
import type { SchemaInfo } from './types';

export interface SchemaRecord extends StoredRecord {
  readonly name: string;
}

export function schemaInfos(catalogue: Catalogue): SchemaInfo[] {
  return catalogue.schemas.map((entry) => ({ ...entry, usedBy: catalogue.usersOf(entry.id) }));
}

export function enterSchema(catalogue: Catalogue, { key, name, bytes }: SchemaRecord): void {
  if (!catalogue.schemas.some(({ id }) => id === key)) catalogue.schemas.push({ id: key, name, bytes: bytes.length });
}

export function findSchema(catalogue: Catalogue, idOrName: string): SchemaInfo {
  const found = schemaInfos(catalogue).filter(({ id, name }) => id === idOrName || name === idOrName.toUpperCase());
  if (found.length === 0) throw new LibraryError('not-found', `The library has no schema ${idOrName}.`);
  if (found.length === 1) return found[0];
  throw new LibraryError('invalid', `The library has ${found.length} schemas named ${idOrName}. Give the id of one.`);
}

export function removeSchema(catalogue: Catalogue, idOrName: string): void {
  const { id, name, usedBy } = findSchema(catalogue, idOrName);
  if (usedBy.length > 0) {
    const users =
      usedBy.slice(0, 3).map(titleOf).join(', ') + (usedBy.length > 3 ? ` and ${usedBy.length - 3} more` : '');
    throw new LibraryError('in-use', `The schema ${name} cannot be deleted: it is used by ${users}.`);
  }
  catalogue.schemas = catalogue.schemas.filter((entry) => entry.id !== id);
}

/** Schemas to records and back. Each is compiled once for as long as something else holds on to it. */
export class SchemaRecords {
  private readonly compiled = new Map<string, WeakRef<Schema>>();

  constructor(private readonly storage: Storage) {}

  /** Nothing for the built-in schema, which every release brings along. */
  async recordOf(schema: Schema): Promise<SchemaRecord | undefined> {
    if (schema === CORE_SCHEMA) return undefined;
    const record = await jsonRecord(schema.sources);
    this.compiled.set(record.key, new WeakRef(schema));
    return { ...record, name: schema.name };
  }

  async load({ id, name }: { id: string; name: string }): Promise<Schema> {
    let schema = this.compiled.get(id)?.deref();
    if (schema) return schema;
    const sources = await this.storage.json<Source[]>(id, `the schema ${name}`);
    schema = compileSchemas(sources, { skipTypeCheck: true }).schemas.find((each) => each.name === name);
    if (!schema) throw new LibraryError('damaged', `The stored schema ${name} does not compile.`);
    this.compiled.set(id, new WeakRef(schema));
    return schema;
  }
}
