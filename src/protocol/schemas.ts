import type { LooseFile } from '../archive/loose-files';
import type { SchemaLabel } from '../check/schema/editions';
import type { Diagnostic } from '../express';
import type { SchemaSet } from '../session/schemas/schema-sets';

/** A source at hand, or the address of one that is fetched only when a file needs it. */
export interface SchemaFile {
  readonly name: string;
  readonly content: Blob | string;
}

export interface CompileReport {
  readonly errors: number;
  readonly warnings: number;
  /** The first few, errors before warnings. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface ReadSet extends SchemaSet<SchemaFile> {
  /** Absent if it has not been compiled. */
  readonly report?: CompileReport;
}

/** A set that checks may use. Its key changes whenever its sources do. */
export interface OfferedSet extends SchemaSet<SchemaFile> {
  readonly key: string;
}

export interface SchemaPick extends SchemaLabel {
  /** Of its set. */
  readonly key: string;
}

export type SchemaChoice = 'automatic' | 'core' | SchemaPick;

export interface SchemaOffer {
  /** Of equal matches, the first is taken. */
  readonly sets: readonly OfferedSet[];
  readonly choice: SchemaChoice;
}

export interface SchemaUse {
  /** For the file that was opened. Absent if that is the core schema. */
  readonly used?: SchemaPick;
  /** Why the core schema had to stand in for one that was chosen. */
  readonly problem?: string;
}

/** What the schema worker offers the page. It serves one call. */
export interface SchemaWorker {
  read(files: readonly LooseFile[], compile: boolean): Promise<{ sets: ReadSet[]; rejected: string[] }>;
}
