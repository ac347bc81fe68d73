import { LibraryError, titleOf } from './error';
import type { ModelInfo, ModelName, VersionInfo, VersionName } from './types';

/** Raise it whenever a release that knows only the present format would misread a library, or drop a record of it. */
export const LIBRARY_FORMAT = 1;

export interface VersionEntry extends VersionInfo {
  /** The keys of the exchange file, of its names, and of the numbers that an import gave. */
  readonly records: { readonly data: string; readonly names: string; readonly ids?: string };
}

export interface ModelEntry {
  name: string;
  /** Outlives a rename, but not a delete or a replace. */
  readonly id: string;
  readonly versions: VersionEntry[];
}

interface RepositoryEntry {
  name: string;
  models: ModelEntry[];
}

interface SchemaEntry {
  /** The key of its record. */
  readonly id: string;
  readonly name: string;
  readonly bytes: number;
}

const isKey = (key: unknown) => typeof key === 'string' && /^[0-9a-f]{64}$/.test(key);
const isNamed = ({ name }: { name: unknown }) => typeof name === 'string';

export function checkName(name: string, what: 'repository' | 'model'): void {
  if (typeof name !== 'string' || name.trim() === '') throw new LibraryError('invalid', `A ${what} needs a name.`);
}

export function versionInfo(entry: VersionEntry): VersionInfo {
  const { version, saved, comment, fileName, bytes, instances, header, schema, referenceIndex } = entry;
  return { version, saved, comment, fileName, bytes, instances, header, schema, referenceIndex };
}

export function modelInfo(repository: string, { name, versions }: ModelEntry): ModelInfo {
  return { repository, model: name, versions: versions.map(versionInfo) };
}

/** All that a library knows but the contents of its records. Names are values here, never keys or paths. */
export class Catalogue {
  constructor(
    public repositories: RepositoryEntry[] = [],
    public schemas: SchemaEntry[] = [],
  ) {}

  static parse(bytes: Uint8Array): Catalogue {
    try {
      const { format, repositories, schemas } = JSON.parse(new TextDecoder().decode(bytes));
      if (format > LIBRARY_FORMAT) {
        throw new LibraryError(
          'newer-format',
          `This library has format ${format}, and this release of Steplens knows only up to ${LIBRARY_FORMAT}. Use a newer release; the library is untouched.`,
        );
      }
      const catalogue = new Catalogue(repositories ?? null, schemas ?? null);
      if (format !== LIBRARY_FORMAT || !catalogue.isSound()) throw new TypeError('An entry is malformed.');
      return catalogue;
    } catch (cause) {
      if (cause instanceof LibraryError) throw cause;
      throw new LibraryError('damaged', "The library's catalogue is damaged. Restore it from a backup.", { cause });
    }
  }

  toBytes(): Uint8Array {
    const { repositories, schemas } = this;
    return new TextEncoder().encode(`${JSON.stringify({ format: LIBRARY_FORMAT, repositories, schemas })}\n`);
  }

  /** Of all records that are in use. */
  keys(): Set<string> {
    const versions = this.repositories.flatMap(({ models }) => models.flatMap((model) => model.versions));
    return new Set([...this.schemas.map(({ id }) => id), ...versions.flatMap(({ records }) => Object.values(records))]);
  }

  findRepository(name: string): RepositoryEntry | undefined {
    return this.repositories.find((each) => each.name === name);
  }

  repository(name: string): RepositoryEntry {
    const found = this.findRepository(name);
    if (!found) throw new LibraryError('not-found', `The library has no repository "${name}".`);
    return found;
  }

  /** Creates it if there is none. */
  provideRepository(name: string): RepositoryEntry {
    if (!this.findRepository(name)) this.repositories.push({ name, models: [] });
    return this.repository(name);
  }

  findModel({ repository, model }: ModelName): ModelEntry | undefined {
    return this.findRepository(repository)?.models.find((each) => each.name === model);
  }

  model(name: ModelName): ModelEntry {
    const found = this.findModel(name);
    if (!found) throw new LibraryError('not-found', `The library has no model ${titleOf(name)}.`);
    return found;
  }

  removeModel(name: ModelName): ModelEntry {
    const entry = this.model(name);
    const { models } = this.repository(name.repository);
    models.splice(models.indexOf(entry), 1);
    return entry;
  }

  version(name: VersionName): VersionEntry {
    const { versions } = this.model(name);
    const { version = 0 } = name;
    const found = version === 0 ? versions.at(-1) : versions.find((each) => each.version === version);
    if (found) return found;
    const message = `The model ${titleOf(name)} has no version ${version}: its current one is ${versions.length}.`;
    throw new LibraryError('not-found', message);
  }

  usersOf(schemaId: string): ModelName[] {
    return this.repositories.flatMap(({ name: repository, models }) =>
      models
        .filter(({ versions }) => versions.some(({ schema }) => schema.id === schemaId))
        .map(({ name: model }) => ({ repository, model })),
    );
  }

  private isSound(): boolean {
    const isVersion = ({ version, records, header, schema }: VersionEntry, index: number) =>
      version === index + 1 &&
      [records.data, records.names].every(isKey) &&
      Array.isArray(header.schemas) &&
      (schema.id === undefined || isKey(schema.id));
    const isModel = (model: ModelEntry) =>
      isNamed(model) && model.versions.length > 0 && model.versions.every(isVersion);
    return (
      this.repositories.every((each) => isNamed(each) && each.models.every(isModel)) &&
      this.schemas.every(isNamed) &&
      [...this.keys()].every(isKey)
    );
  }
}
