import type { ImportOptions } from '../store/import/options';
import type { ModelName } from '../store/types';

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
