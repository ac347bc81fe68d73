import type { Schema } from '../express';
import type { Model } from '../model/model';
import type { NamesJson } from '../model/names';
import type { OpenOptions } from '../session/options';
import { Session } from '../session/session';
import { runTask } from '../session/task';
import { versionInfo } from './catalogue';
import type { Catalogue, ModelEntry, VersionEntry } from './catalogue';
import { LibraryError, titleOf } from './error';
import { headerOf } from './header';
import { selfContained } from './import/self-contained';
import { SchemaRecords, enterSchema } from './schemas';
import type { SchemaRecord } from './schemas';
import { jsonRecord, recordOf } from './storage';
import type { Storage, StoredRecord } from './storage';
import type { ModelName, VersionInfo, VersionName } from './types';

/** A version as it was read. */
export interface StoredModel {
  readonly info: VersionInfo;
  readonly bytes: Uint8Array;
  readonly names: NamesJson;
  /** Nothing if it was saved with the built-in schema. */
  readonly schema: Schema | undefined;
  readonly origin: Origin;
}

/** The model, and which version was its current one then. */
export interface Origin {
  readonly id: string;
  readonly current: number;
}

export interface Content {
  readonly fileName: string;
  readonly model: Model;
  readonly schema: Schema;
  readonly comment?: string;
  readonly referenceIndex?: boolean;
  readonly ids?: StoredRecord;
}

/** A version that is ready to commit. */
export interface Draft {
  readonly facts: Omit<VersionEntry, 'version' | 'saved' | 'referenceIndex'> & { referenceIndex?: boolean };
  readonly records: readonly StoredRecord[];
  readonly schema: SchemaRecord | undefined;
}

export const originOf = ({ id, versions }: ModelEntry): Origin => ({ id, current: versions.length });

export function noteOrigin(session: Session, { id, current }: Origin): void {
  session.storedVersions.set(id, current);
}

/** Refuses a session that would hide a version which it has never seen. */
export function checkOrigin(session: Session, name: ModelName, entry: ModelEntry | undefined): void {
  const seen = entry && session.storedVersions.get(entry.id);
  if (!entry || seen === entry.versions.length) return;
  if (seen === undefined)
    throw new LibraryError('exists', `There is a model ${titleOf(name)} already, and this one was not opened from it.`);
  throw new LibraryError(
    'conflict',
    `Another writer has saved version ${entry.versions.length} of ${titleOf(name)} since this one was opened or saved, at version ${seen}.`,
  );
}

export function adopt(session: Session, { names, origin }: Pick<StoredModel, 'names' | 'origin'>): void {
  session.fileNamed().model.names.load(names);
  noteOrigin(session, origin);
}

export function contentOf(session: Session, comment?: string): Content {
  const { stepName, model, schema } = session.fileNamed();
  return { fileName: stepName, model, schema, comment };
}

export function isSameContent({ facts }: Draft, { records, schema }: VersionEntry): boolean {
  return facts.records.data === records.data && facts.records.names === records.names && facts.schema.id === schema.id;
}

/** Creates the model and its repository if need be. */
export function enterVersion(catalogue: Catalogue, name: ModelName, { facts, schema }: Draft): ModelEntry {
  if (schema) enterSchema(catalogue, schema);
  if (!catalogue.findModel(name))
    catalogue
      .provideRepository(name.repository)
      .models.push({ name: name.model, id: crypto.randomUUID(), versions: [] });
  const entry = catalogue.model(name);
  const referenceIndex = facts.referenceIndex ?? entry.versions.at(-1)?.referenceIndex ?? true;
  entry.versions.push({
    version: entry.versions.length + 1,
    saved: new Date().toISOString(),
    ...facts,
    referenceIndex,
  });
  return entry;
}

/** Models to records and back. */
export class Versions {
  readonly schemas: SchemaRecords;

  constructor(readonly storage: Storage) {
    this.schemas = new SchemaRecords(storage);
  }

  /** Takes the model as it is at the call: later edits do not reach the draft. */
  async draft({ fileName, model, schema, comment = '', referenceIndex, ids }: Content): Promise<Draft> {
    const bytes = await runTask('Writing the model', selfContained(model));
    const facts = { comment, fileName, bytes: bytes.length, instances: model.size, header: headerOf(model.file) };
    const [data, names, stored] = await Promise.all([
      recordOf(bytes),
      jsonRecord(model.names),
      this.schemas.recordOf(schema),
    ]);
    return {
      facts: {
        ...facts,
        schema: { name: schema.name, ...(stored && { id: stored.key }) },
        referenceIndex,
        records: { data: data.key, names: names.key, ...(ids && { ids: ids.key }) },
      },
      records: [data, names, stored, ids].filter((record) => record !== undefined),
      schema: stored,
    };
  }

  load(name: VersionName): Promise<StoredModel> {
    return this.storage.reading(async (catalogue) => {
      const entry = catalogue.version(name);
      const what = `version ${entry.version} of ${titleOf(name)}`;
      const { id } = entry.schema;
      return {
        info: versionInfo(entry),
        bytes: await this.storage.record(entry.records.data, what),
        names: await this.storage.json(entry.records.names, what),
        schema: id === undefined ? undefined : await this.schemas.load({ ...entry.schema, id }),
        origin: originOf(catalogue.model(name)),
      };
    });
  }

  async open(name: VersionName, options: OpenOptions = {}): Promise<Session> {
    const stored = await this.load(name);
    const schemas = stored.schema ? [stored.schema] : options.schemas;
    const session = await Session.open(stored.info.fileName, stored.bytes, { ...options, schemas });
    adopt(session, stored);
    if (stored.info.referenceIndex)
      await runTask('Following references', session.fileNamed().model.indexReferences(), options);
    return session;
  }
}
