import type { Schema } from '../express';
import type { Cell } from '../express/evaluator/cells';
import type { Aggregate } from '../express/evaluator/datum';
import type { Model } from '../model/model';

/** What to search for. Give one of `from`, `references` and `aggregate`; all else may be left out. */
export interface Query {
  /** All instances of this entity, in the order of the file. */
  readonly from?: string;
  /** The instances that refer to this one: `12` or `'#12'`. */
  readonly references?: number | string;
  /** The elements of what this expression gives, such as `#12.bounds` or the name of a set. */
  readonly aggregate?: string | Aggregate;
  /** Whether an entity in `from`, `include` and `exclude` stands for its subtypes too. Default: true. */
  readonly subtypes?: boolean;
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  /** An EXPRESS logical expression. */
  readonly where?: string;
  /** Expressions between spaces, commas or semicolons, each with `->title` if wanted. Default: all attributes. */
  readonly select?: string;
  /** All attributes, before those of `select`. */
  readonly allAttributes?: boolean;
  /** A first column of instance numbers. Default: only without `select`. */
  readonly withIds?: boolean;
  /** One of places in the source, from 0. Default: only for an aggregate, without `select`. */
  readonly withIndexes?: boolean;
  /** That column alone, or no rows at all. */
  readonly only?: 'ids' | 'indexes' | 'count';
  readonly dropEmptyColumns?: boolean;
  /** A column's title, or an expression. */
  readonly orderBy?: string;
  readonly descending?: boolean;
  /** Where to begin, from 0: in the source or, with `orderBy`, in the ordered result. */
  readonly first?: number;
  readonly max?: number;
  /** Adds the instances found to the set of this name. */
  readonly into?: string;
  /** Names for instances, to use in the expressions. */
  readonly instances?: Readonly<Record<string, number>>;
}

/** What a query runs on. */
export interface Subject {
  readonly model: Model;
  readonly schema: Schema;
  /** By names in lower case. */
  readonly sets: Map<string, Set<number>>;
  /** Whether `%` in the pattern of a LIKE is any text, as `*` is. */
  readonly percentIsWildcard?: boolean;
}

export type { Cell };

/** A result whose rows are worked out when they are read. It is good until the model is edited. */
export interface Table {
  /** @internal */
  readonly subject: Subject;
  readonly columns: readonly string[];
  readonly hits: number;
  /** As `first`, it continues after the last hit. */
  readonly nextIndex: number;
  /** For each row, its place in the source, from 0. Empty if only the count was asked for. */
  readonly indexes: readonly number[];
  /** What the answer leaves out, and why. Reading rows can add to it. */
  readonly notes: readonly string[];
  /** Nothing for an element of an aggregate that is no instance. */
  instanceAt(row: number): number | undefined;
  row(row: number): Cell[];
}

/** The query cannot run as it is written. */
export class QueryError extends Error {
  constructor(
    message: string,
    /** The option at fault. */
    readonly option: keyof Query,
    /** In its text, from 1. */
    readonly column?: number,
  ) {
    super(message);
  }
}
