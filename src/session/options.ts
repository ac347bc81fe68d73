import type { Schema } from '../check/schema';
import type { SchemaChooser } from '../check/schema/context';
import type { ReadOptions } from '../scene/read-options';
import type { Pool } from './threads/pool';
import type { CheckSettings, TaskOptions } from './view-data';

/** The options of `Session.open`. */
export interface OpenOptions extends TaskOptions, ReadOptions {
  /** EXPRESS schemas to choose from by FILE_SCHEMA, besides the built-in one; or a function that chooses. */
  readonly schemas?: readonly Schema[] | SchemaChooser;
  /** Threads that help to mesh and check. Without one, all runs in the calling thread. */
  readonly pool?: Pool;
}

/** Which repairs to run, and how to check the result. */
export interface RepairSettings extends CheckSettings {
  /** The repairs to run; all the safe ones if left out. */
  readonly names?: readonly string[];
  /** Allows the repairs that move or delete geometry. With no names, they then run with the safe ones. */
  readonly unsafe?: boolean;
}
