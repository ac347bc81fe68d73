import type { LooseFile } from '../archive/loose-files';
import type { Colours } from '../configuration/colours';
import type { DisplayUnit } from '../report/lengths';
import type { Assessment, Entry, Outlook, Repaired } from '../report/overview/entry';
import type { ReadOptions } from '../scene/read-options';
import type { CheckSettings } from '../session/view-data';
import type { OnProgress } from './model';
import type { SchemaOffer } from './schemas';

/** What all the files of a table are checked with. */
export interface Conditions {
  readonly settings: CheckSettings;
  readonly schemas: SchemaOffer;
  readonly reading: ReadOptions;
  readonly colours: Colours;
  readonly unit: DisplayUnit;
}

export interface Companions {
  readonly schemas: readonly LooseFile[];
  readonly configuration: LooseFile | undefined;
}

/** What a worker of the table of files offers. `files` are those of one model, its root first. It is cancelled by ending it. */
export interface BatchWorker {
  /** What the zips among the files hold besides models. */
  companions(given: readonly LooseFile[]): Promise<Companions>;
  check(files: readonly LooseFile[], conditions: Conditions, onProgress: OnProgress): Promise<Assessment>;
  /** For the model of the latest `check`, which it then lets go. */
  forecast(onProgress: OnProgress): Promise<Outlook>;
  repair(
    files: readonly LooseFile[],
    conditions: Conditions,
    unsafe: boolean,
    onProgress: OnProgress,
  ): Promise<Repaired>;
  /** The zip of the repaired copies and the report. */
  pack(entries: readonly Entry[], settings: CheckSettings, onProgress: OnProgress): Promise<File>;
}
