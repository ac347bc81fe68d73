import type { Work } from '../../base/work';
import type { Finding } from '../../check/finding';
import type { Encoding } from '../../part21/reading';
import type { SourceRecord } from '../../writer/instance-writer';

export type { SourceRecord };

/** A file of another format as STEP AP214. */
export interface Translation {
  /** With its version, if the file gives one: `IGES 5.3`. */
  readonly format: string;
  readonly source: Uint8Array;
  /** Of the source; absent if that is ASCII and none was chosen. */
  readonly encoding?: Encoding;
  readonly step: Uint8Array<ArrayBuffer>;
  readonly records: readonly SourceRecord[];
  /** By instance number: the place of its record in `records`, or -1. */
  readonly origins: Int32Array;
  readonly findings: readonly Finding[];
}

/** `name` is that of the file, without its folder. Bad input gives findings, never an exception. */
export type Reader = (bytes: Uint8Array, name: string, encoding?: Encoding) => Work<Translation>;

/** Nothing for an instance that only STEP needs, or that an edit has made. */
export function recordOf({ records, origins }: Translation, id: number): SourceRecord | undefined {
  return records[origins[id]];
}
