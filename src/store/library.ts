import { readBytes } from '../base/bytes';
import type { ByteSource } from '../base/bytes';
import type { Schema } from '../express';
import { SourceFile } from '../session/files/source-file';
import type { OpenOptions } from '../session/options';
import type { Session } from '../session/session';
import { runTask } from '../session/task';
import type { TaskOptions } from '../session/view-data';
import type { Locks, Store } from './adapters';
import { checkArguments, checkImportArguments, checkRepositoryArguments } from './arguments';
import { checkName, modelInfo, versionInfo } from './catalogue';
import type { Catalogue } from './catalogue';
import { Comparison } from './compare';
import { LibraryError, titleOf } from './error';
import { IdMapping } from './import/id-mapping';
import { importFile } from './import/import-file';
import { checkOptions } from './import/options';
import type { ImportOptions, ImportResult } from './import/options';
import { MemoryLocks, MemoryStore } from './memory';
import { enterSchema, findSchema, removeSchema, schemaInfos } from './schemas';
import { Storage } from './storage';
import type {
  ModelInfo,
  ModelName,
  RepositoryInfo,
  SaveOptions,
  SchemaInfo,
  VersionInfo,
  VersionName,
  WriteOptions,
} from './types';
import { Versions, adopt, checkOrigin, contentOf, enterVersion, noteOrigin, originOf } from './versions';
import type { StoredModel } from './versions';
import { WriteTransaction, refuseOpenTransaction } from './write-transaction';
import type { BeginOptions, WriteTarget } from './write-transaction';

/** Named models with numbered versions. It keeps no state of the store, so it sees at once what others commit. */
export class Library {
  private readonly storage: Storage;
  private readonly versions: Versions;
  private isWriting = false;

  /** Without arguments, a library in memory. */
  constructor(store: Store = new MemoryStore(), locks: Locks = new MemoryLocks()) {
    checkArguments('new Library', { store, locks });
    this.storage = new Storage(store, locks);
    this.versions = new Versions(this.storage);
  }

  /** The repositories with their models and versions, in the order of their creation. */
  async list(): Promise<RepositoryInfo[]> {
    const { repositories } = await this.storage.catalogue();
    return repositories.map(({ name, models }) => ({ name, models: models.map((each) => modelInfo(name, each)) }));
  }

  /** A model with its versions; nothing if there is none of that name. */
  async find(name: ModelName): Promise<ModelInfo | undefined> {
    checkArguments('Library.find', { name });
    const entry = (await this.storage.catalogue()).findModel(name);
    return entry && modelInfo(name.repository, entry);
  }

  /**
   * Opens a version with its names and its schema. `options.schemas` serves one that was saved with the built-in
   * schema.
   */
  async open(name: VersionName, options?: OpenOptions): Promise<Session> {
    checkArguments('Library.open', { name, options });
    return this.versions.open(name, options);
  }

  /** For a caller that opens the session itself, and then calls `adopt`. */
  async load(name: VersionName): Promise<StoredModel> {
    checkArguments('Library.load', { name });
    return this.versions.load(name);
  }

  /** Gives a session that was opened from `stored.bytes` its names, and the right to be saved as the next version. */
  adopt(session: Session, stored: Pick<StoredModel, 'names' | 'origin'>): void {
    checkArguments('Library.adopt', { session, stored });
    adopt(session, stored);
  }

  /** The exchange file, byte for byte as it was saved. */
  async export(name: VersionName): Promise<{ name: string; bytes: Uint8Array }> {
    checkArguments('Library.export', { name });
    return this.storage.reading(async (catalogue) => {
      const { fileName, records } = catalogue.version(name);
      return { name: fileName, bytes: await this.storage.record(records.data, titleOf(name)) };
    });
  }

  /** The numbers that the import which made this version gave. Nothing if it kept them, or was no import. */
  async idMapping(name: VersionName): Promise<IdMapping | undefined> {
    checkArguments('Library.idMapping', { name });
    return this.storage.reading(async (catalogue) => {
      const { ids } = catalogue.version(name).records;
      return ids === undefined ? undefined : new IdMapping(await this.storage.json(ids, titleOf(name)));
    });
  }

  /**
   * The instances that differ between two versions, paired by number. Layout, comments and spelling make no difference.
   */
  async compare(before: VersionName, after: VersionName, options?: TaskOptions): Promise<Comparison> {
    checkArguments('Library.compare', { before, after, options });
    return this.storage.reading(async (catalogue) => {
      const read = async (name: VersionName) => {
        const { fileName, records } = catalogue.version(name);
        const bytes = await this.storage.record(records.data, titleOf(name));
        return (await runTask('Reading the file', SourceFile.read(fileName, bytes, []), options)).model;
      };
      const namesDiffer = catalogue.version(before).records.names !== catalogue.version(after).records.names;
      return runTask('Comparing', Comparison.of(await read(before), await read(after), namesDiffer), options);
    });
  }

  /** Adds the session's file as the next version, or as the first of a new model. Its part files are not stored. */
  async save(name: ModelName, session: Session, options: SaveOptions = {}): Promise<VersionInfo> {
    checkArguments('Library.save', { name, session, options });
    return this.holding([name], options, async () => {
      refuseOpenTransaction({ ...name, session }, 'A version cannot be saved');
      const draft = await this.versions.draft(contentOf(session, options.comment));
      const enter = (catalogue: Catalogue) => {
        if (!options.force) checkOrigin(session, name, catalogue.findModel(name));
        return enterVersion(catalogue, name, draft);
      };
      const entry = await this.storage.update(enter, draft.records, options.signal);
      noteOrigin(session, originOf(entry));
      return versionInfo(entry.versions[entry.versions.length - 1]);
    });
  }

  /** `content` may be gzipped. Rejects with `UnreadableFile` if it is no STEP file; a file with faults is stored. */
  async import(
    name: ModelName,
    fileName: string,
    content: ByteSource,
    options: ImportOptions = {},
  ): Promise<ImportResult> {
    checkImportArguments('Library.import', { name, fileName, options });
    checkOptions(options);
    const bytes = await readBytes(content, 'Library.import: content');
    const run = () => importFile(this.versions, name, { fileName, bytes }, options);
    return options.parseOnly ? run() : this.holding([name], options, run);
  }

  /** Waits until it has all the models for itself. One object has one write transaction at a time. */
  async beginWrite(targets: readonly WriteTarget[], options: BeginOptions = {}): Promise<WriteTransaction> {
    checkArguments('Library.beginWrite', { targets, options });
    this.refuseNesting();
    this.isWriting = true;
    try {
      return await WriteTransaction.begin(this.versions, targets, options, () => (this.isWriting = false));
    } catch (error) {
      this.isWriting = false;
      throw error;
    }
  }

  /** Renames a model. It may move to another repository, which is created if need be. */
  async rename(from: ModelName, to: ModelName, options?: WriteOptions): Promise<void> {
    checkArguments('Library.rename', { from, to, options });
    return this.change([from, to], options, (catalogue) => {
      if (catalogue.findModel(to) === catalogue.model(from)) return;
      if (catalogue.findModel(to)) throw new LibraryError('exists', `There is a model ${titleOf(to)} already.`);
      catalogue.provideRepository(to.repository).models.push({ ...catalogue.removeModel(from), name: to.model });
    });
  }

  /** Deletes a model with all its versions. Its schema stays. */
  async delete(name: ModelName, options?: WriteOptions): Promise<void> {
    checkArguments('Library.delete', { name, options });
    return this.change([name], options, (catalogue) => void catalogue.removeModel(name));
  }

  /** Adds an empty repository. Saving and importing also create the one that they name. */
  async createRepository(name: string): Promise<void> {
    checkRepositoryArguments('Library.createRepository', { name });
    checkName(name, 'repository');
    await this.storage.update((catalogue) => {
      refuseRepository(catalogue, name);
      catalogue.provideRepository(name);
    });
  }

  /** Gives a repository another name. */
  async renameRepository(from: string, to: string, options?: WriteOptions): Promise<void> {
    checkRepositoryArguments('Library.renameRepository', { from, to, options });
    checkName(to, 'repository');
    await this.changeRepository([from, to], options, (catalogue) => {
      if (from !== to) refuseRepository(catalogue, to);
      catalogue.repository(from).name = to;
    });
  }

  /** Deletes a repository with all its models. */
  async deleteRepository(name: string, options?: WriteOptions): Promise<void> {
    checkRepositoryArguments('Library.deleteRepository', { name, options });
    return this.changeRepository([name], options, (catalogue) => {
      catalogue.repositories = catalogue.repositories.filter((each) => each.name !== name);
    });
  }

  /** The stored schemas. */
  async schemas(): Promise<SchemaInfo[]> {
    return schemaInfos(await this.storage.catalogue());
  }

  /** Saving a model stores its schema too. Imports choose among the stored ones by FILE_SCHEMA. */
  async addSchema(schema: Schema): Promise<SchemaInfo> {
    checkArguments('Library.addSchema', { schema });
    const record = await this.versions.schemas.recordOf(schema);
    if (!record) throw new LibraryError('invalid', 'The built-in schema is always at hand, and is not stored.');
    const enter = (catalogue: Catalogue) => (enterSchema(catalogue, record), findSchema(catalogue, record.key));
    return this.storage.update(enter, [record]);
  }

  /** A stored schema. Its name will do unless two editions share it. */
  async schema(idOrName: string): Promise<Schema> {
    checkArguments('Library.schema', { idOrName });
    return this.storage.reading((catalogue) => this.versions.schemas.load(findSchema(catalogue, idOrName)));
  }

  /** Deletes a stored schema, unless a version of some model uses it. */
  async deleteSchema(idOrName: string): Promise<void> {
    checkArguments('Library.deleteSchema', { idOrName });
    return this.storage.update((catalogue) => removeSchema(catalogue, idOrName));
  }

  /** To take more locks while holding some would break their fixed order. */
  private refuseNesting(): void {
    if (this.isWriting)
      throw new LibraryError(
        'nesting',
        'A write transaction is open. Commit or abort it before writing anything else.',
      );
  }

  private async holding<Result>(models: readonly ModelName[], options: WriteOptions, work: () => Promise<Result>) {
    this.refuseNesting();
    const release = await this.storage.lock(models, options);
    try {
      return await work();
    } finally {
      await release();
    }
  }

  private change(models: readonly ModelName[], options: WriteOptions = {}, change: (catalogue: Catalogue) => void) {
    return this.holding(models, options, () => this.storage.update(change, [], options.signal));
  }

  /** Holds each model of the first repository, under its name in every one of them. */
  private async changeRepository(
    names: readonly string[],
    options: WriteOptions | undefined,
    change: (catalogue: Catalogue) => void,
  ): Promise<void> {
    const modelsIn = (catalogue: Catalogue) => catalogue.repository(names[0]).models.map(({ name }) => name);
    const held = new Set(modelsIn(await this.storage.catalogue()));
    const models = names.flatMap((repository) => Array.from(held, (model) => ({ repository, model })));
    await this.change(models, options, (catalogue) => {
      if (!modelsIn(catalogue).every((model) => held.has(model)))
        throw new LibraryError('conflict', `Another writer has added a model to "${names[0]}" meanwhile.`);
      change(catalogue);
    });
  }
}

function refuseRepository(catalogue: Catalogue, name: string): void {
  if (catalogue.findRepository(name)) throw new LibraryError('exists', `There is a repository "${name}" already.`);
}
