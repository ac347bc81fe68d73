import type { Work } from '../base/work';
import type { Cell, Query, Table } from '../query/query';
import { search } from '../query/search';
import { checkQueryArguments } from './arguments/tools';
import type { Session } from './session';
import { runTask } from './task';
import type { TaskOptions } from './view-data';

/** A query on an open model. Give one of `from`, `references` and `aggregate`; all else may be left out. */
export interface SessionQuery extends Query {
  /** The path of a part file. Default: the file that was opened. */
  readonly file?: string;
}

/** What `runQuery` gives: the titles of the columns, and a row for each hit. */
export interface QueryResult extends Pick<Table, 'columns' | 'hits' | 'nextIndex' | 'indexes' | 'notes'> {
  readonly rows: readonly (readonly Cell[])[];
}

/**
 * Runs a query whose rows are worked out only when they are read, as by `formatTable` and `tableChunks`. Rejects with
 * `QueryError`.
 */
export async function queryTable(session: Session, query: SessionQuery, options?: TaskOptions): Promise<Table> {
  checkQueryArguments('queryTable', { session, query, options });
  return runTask('Searching', search(session.fileNamed(query.file), query), options);
}

export function* readRows(table: Table, from = 0, to = Infinity): Work<Cell[][]> {
  const end = Math.min(to, table.indexes.length);
  const rows = [];
  for (let row = from; row < end; row++) {
    rows.push(table.row(row));
    yield rows.length / (end - from);
  }
  return rows;
}

/**
 * Finds instances by their entity and an EXPRESS condition, and gives their values as rows. Rejects with `QueryError`.
 */
export async function runQuery(session: Session, query: SessionQuery, options?: TaskOptions): Promise<QueryResult> {
  checkQueryArguments('runQuery', { session, query, options });
  const table = await queryTable(session, query, options);
  const rows = await runTask('Reading rows', readRows(table), options);
  const { columns, hits, nextIndex, indexes, notes } = table;
  return { columns, rows, hits, nextIndex, indexes, notes };
}
