import type { Completion } from '../../query/completion';
import type { FileSettings } from '../../query/formats';
import type { Query } from '../../query/query';
import type { SessionQuery } from '../../session/queries';
import type { Elements } from '../../session/view-data';
import type { OnProgress } from '../model';

/** Its rows stay in the worker. */
export interface QueryAnswer {
  readonly columns: readonly string[];
  readonly hits: number;
  readonly notes: readonly string[];
}

export interface QueryFault {
  readonly message: string;
  readonly option: keyof Query;
  readonly column: number | undefined;
}

export interface QueryRow {
  readonly id: number | undefined;
  readonly cells: readonly (string | number)[];
}

export interface QueryTool {
  /** Gives one of the two. */
  run(query: SessionQuery, onProgress: OnProgress): Promise<{ answer?: QueryAnswer; fault?: QueryFault }>;
  /** Of the last answer. Nothing once the model has changed. */
  rows(from: number, to: number): Promise<{ rows: QueryRow[]; notes: readonly string[] } | undefined>;
  completions(query: SessionQuery, option: keyof Query, typed: string): Promise<Completion>;
  /** What stands for the hits in the view: elements of bodies, and whole occurrences for products. */
  drawn(onProgress: OnProgress): Promise<{ elements: Elements; placements: number[] }>;
  save(settings: FileSettings, onProgress: OnProgress): Promise<File>;
}
