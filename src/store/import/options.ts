import type { Finding, Level } from '../../check/finding';
import type { Schema } from '../../express';
import type { OpenOptions } from '../../session/options';
import { LibraryError } from '../error';
import type { Header, VersionInfo, WriteOptions } from '../types';
import type { IdMapping } from './id-mapping';

/** The options of `Library.import`. */
export interface ImportOptions extends WriteOptions, Pick<OpenOptions, 'schemas' | 'shortNames'> {
  /** Stores the header, with an empty data section. */
  readonly headerOnly?: boolean;
  /** Reads and logs, and stores nothing. */
  readonly parseOnly?: boolean;
  /** If the model exists: refuse (the default), replace it and all its versions, add to its instances, or add a version. */
  readonly existing?: 'refuse' | 'replace' | 'add' | 'version';
  /**
   * Whether instances keep the file's numbers. They do unless they are added to a model. Otherwise they run on from the
   * model's highest, and comments between instances and second definitions of a number are dropped.
   */
  readonly keepIds?: boolean;
  /** Overrides FILE_SCHEMA: a schema, or the name or id of a stored one. */
  readonly schema?: Schema | string;
  /** What to do with entities whose names begin with `!`. References to those left out stay, with a warning. */
  readonly userDefined?: 'include' | 'exclude' | 'only';
  /** With false, who refers to whom is indexed only when something first asks. */
  readonly referenceIndex?: boolean;
  /** The encoding of characters outside ASCII, as a label of `TextDecoder`. They are stored as Part 21 escapes. */
  readonly encoding?: string;
  /** With false, a backslash in a string is a backslash and starts no escape. */
  readonly escapes?: boolean;
  /** Both mappings are always read. With a class, the instances are stored in the mapping that it prescribes. */
  readonly conformanceClass?: 1 | 2;
  /** The check level of the log; 0 if left out. */
  readonly level?: Level;
  readonly comment?: string;
}

/** What `Library.import` gives. */
export interface ImportResult {
  /** Nothing with `parseOnly`. */
  readonly version?: VersionInfo;
  readonly header: Header;
  /** How many were taken from the file. */
  readonly instances: number;
  /** From the file's numbers to the model's. Nothing if they were kept. */
  readonly ids?: IdMapping;
  /** Lines and instance numbers are those of the file. */
  readonly findings: readonly Finding[];
  readonly warnings: number;
  /** Errors and violations. */
  readonly errors: number;
  /** The findings as text. */
  readonly log: string;
}

const CHOICES = {
  existing: ['refuse', 'replace', 'add', 'version'],
  userDefined: ['include', 'exclude', 'only'],
  conformanceClass: [1, 2],
  level: [0, 1, 2, 3],
};

export function checkOptions(options: ImportOptions): void {
  for (const [option, choices] of Object.entries<unknown[]>(CHOICES)) {
    const value = options[option as keyof typeof CHOICES];
    if (value !== undefined && !choices.includes(value))
      throw new LibraryError('invalid', `The option ${option} must be one of ${choices.join(', ')}, not "${value}".`);
  }
  if (options.headerOnly && options.existing === 'add')
    throw new LibraryError('invalid', 'A header alone has no instances to add to a model.');
}
