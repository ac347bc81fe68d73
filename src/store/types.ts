// Plain data, so that it can pass between threads.

import type { TaskOptions } from '../session/view-data';

/** A stored model. Both names are case-sensitive, and may be any text that is not blank. */
export interface ModelName {
  readonly repository: string;
  readonly model: string;
}

/** A stored model, and one of its versions. */
export interface VersionName extends ModelName {
  /** From 1. Without one, or with 0, the current version. */
  readonly version?: number;
}

/** The three entities that every header has. What a file leaves out is empty. */
export interface Header {
  readonly description: readonly string[];
  readonly implementationLevel: string;
  readonly name: string;
  readonly timeStamp: string;
  readonly author: readonly string[];
  readonly organization: readonly string[];
  readonly preprocessorVersion: string;
  readonly originatingSystem: string;
  readonly authorization: string;
  readonly schemas: readonly string[];
}

/** What a library records about one version of a model. */
export interface VersionInfo {
  readonly version: number;
  /** ISO 8601, in UTC. */
  readonly saved: string;
  readonly comment: string;
  readonly fileName: string;
  readonly bytes: number;
  readonly instances: number;
  readonly header: Header;
  /** `id` is that of a stored schema. The built-in schema has none. */
  readonly schema: { readonly name: string; readonly id?: string };
  /** Whether `open` indexes the references ahead of need. */
  readonly referenceIndex: boolean;
}

/** A stored model with its versions. */
export interface ModelInfo extends ModelName {
  /** Oldest first; the last is the current one. */
  readonly versions: readonly VersionInfo[];
}

/** A repository with its models. */
export interface RepositoryInfo {
  readonly name: string;
  readonly models: readonly ModelInfo[];
}

/** A stored schema, and the models that use it. */
export interface SchemaInfo {
  /** Tells editions of one name apart. */
  readonly id: string;
  readonly name: string;
  readonly bytes: number;
  readonly usedBy: readonly ModelName[];
}

/** The options of every call that writes to a library. */
export interface WriteOptions extends TaskOptions {
  /** Another writer has this model, and the call waits for it. */
  readonly onWait?: (model: ModelName) => void;
}

/** The options of `Library.save`. */
export interface SaveOptions extends WriteOptions {
  readonly comment?: string;
  /** Adds the version even if the session does not come from the model's current one. No version is lost by it. */
  readonly force?: boolean;
}
