import type { FileSummary } from '../../session/view-data';
import type { Comparison, Difference, ImportResult } from '../../store';
import type { ImportOptions } from '../../store/import/options';
import type { ModelName, RepositoryInfo, VersionInfo, VersionName } from '../../store/types';
import type { OnProgress } from '../model';
import type { OfferedSet, SchemaOffer } from '../schemas';

/** Every commit is announced on this `BroadcastChannel`, to all tabs. */
export const LIBRARY_CHANNEL = 'steplens-library';

export type OnWait = (model: ModelName) => void;

/** A repository, or with `model` a model in it. */
export interface Entry {
  readonly repository: string;
  readonly model?: string;
}

export interface SaveRequest {
  readonly comment: string;
  /** `saved` of the newest version that the user has seen; absent if they saw no such model. */
  readonly over: string | undefined;
  /** The handle of the write transaction to commit, if one is open. */
  readonly lock?: number;
}

/** The options that can pass between threads. A schema is overridden by the choice of the `SchemaOffer`. */
export type ImportRequest = Omit<ImportOptions, 'signal' | 'onProgress' | 'onWait' | 'schema' | 'schemas'>;

/** Its `findings` are the first few; the log has them all. */
export interface ImportOutcome extends Omit<ImportResult, 'log' | 'ids'> {
  readonly findingCount: number;
  readonly log: File;
  /** From the file's numbers to the model's, as CSV. Nothing if they were kept. */
  readonly ids: File | undefined;
}

export type ComparisonOutline = Pick<Comparison, 'size' | 'counts' | 'header' | 'namesDiffer'>;

/** The page chooses the handles. */
export interface LibraryTool {
  /** `problem` says why nothing can be saved. */
  list(): Promise<{ repositories: RepositoryInfo[]; problem: string | undefined }>;
  /** Reads a version for `show`, and leaves the open model alone until then. */
  fetchVersion(handle: number, name: VersionName, onProgress: OnProgress): Promise<VersionInfo | undefined>;
  /** The same for the version that is the newest once the lock is ours. The lock is held until `save` or `release`. */
  fetchLocked(
    handle: number,
    name: ModelName,
    onWait: OnWait,
    onProgress: OnProgress,
  ): Promise<VersionInfo | undefined>;
  /** Makes what was fetched the open model. */
  show(handle: number, onProgress: OnProgress): Promise<FileSummary>;
  release(handle: number): Promise<void>;
  /** Answers with the newest version, which is an earlier one if the model is the same as that. */
  save(
    name: ModelName,
    request: SaveRequest,
    offer: SchemaOffer,
    onWait: OnWait,
    onProgress: OnProgress,
  ): Promise<{ version: VersionInfo | undefined; isNew: boolean }>;
  importFile(
    name: ModelName,
    file: File,
    request: ImportRequest,
    offer: SchemaOffer,
    onWait: OnWait,
    onProgress: OnProgress,
  ): Promise<ImportOutcome>;
  exportVersion(name: VersionName, onProgress: OnProgress): Promise<File>;
  rename(from: Entry, to: Entry, onWait: OnWait, onProgress: OnProgress): Promise<void>;
  remove(entry: Entry, onWait: OnWait, onProgress: OnProgress): Promise<void>;
  /** The worker keeps the comparison for `differences`, until `endComparison`. */
  compare(name: ModelName, from: number, to: number, onProgress: OnProgress): Promise<ComparisonOutline>;
  differences(first: number, max: number): Promise<Difference[]>;
  endComparison(): Promise<void>;
  /** The stored models that were saved with a schema of this set. */
  usersOf(set: OfferedSet): Promise<ModelName[]>;
}
