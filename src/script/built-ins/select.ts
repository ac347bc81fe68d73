import type { Work } from '../../base/work';
import { Aggregate, EntityValue, plain, show } from '../../express/evaluator/datum';
import type { Datum } from '../../express/evaluator/datum';
import { QUERY_FORMATS } from '../../query/formats';
import type { QueryFormat } from '../../query/formats';
import { QueryError } from '../../query/query';
import type { Query, Subject, Table } from '../../query/query';
import { search } from '../../query/search';
import { Failure, STATUS, Stop } from '../errors';
import { Persistent } from '../live-model';
import type { Machine } from '../machine';
import type { ScriptReference } from '../references';
import type { Steps } from '../steps';
import { integerIn, stringIn } from './built-in';
import type { BuiltIn } from './built-in';
import { namesIn } from './types';

const OPTIONS = [
  'all_attributes',
  'include_configuration',
  'include_schema',
  'result_in_string',
  'extract_shallow',
  'transfer_no_data',
  'ascending',
  'descending',
  'only_instance_ids',
  'include_instance_ids',
  'include_filter',
  'exclude_filter',
  'result_in_file',
  'edm_identifiers',
  'filter_as_entity_names',
  'filter_as_entity_ids',
  'html_format',
  'ascii_format',
  'only_element_indexes',
  'old_xml_format',
  'xml_format',
  'zipped_file',
  'ignore_empty_columns',
  'result_in_instance_hash_table',
] as const;
type Option = (typeof OPTIONS)[number];
type Has = (option: Option) => boolean;

/** One bit each, so that they can be added. */
export const SELECT_OPTIONS = Object.fromEntries(OPTIONS.map((name, bit) => [`xpx${name}`, 2 ** bit]));

const FORMATS = { xml_format: 'part28', old_xml_format: 'xml', html_format: 'html', ascii_format: 'text' } as const;
const EXCLUSIVE: readonly Option[][] = [
  ['ascending', 'descending'],
  ['include_filter', 'exclude_filter'],
  ['filter_as_entity_names', 'filter_as_entity_ids'],
  ['only_instance_ids', 'only_element_indexes'],
  Object.keys(FORMATS) as Option[],
];

/** `?` and 0 stand for no string. */
const optional = (datum: Datum, what: string) => (datum === null || datum === 0 ? '' : stringIn(datum, what));

function optionsIn(datum: Datum): Has {
  const bits = integerIn(datum ?? 0, 'The options');
  if (bits < 0 || bits >= 2 ** OPTIONS.length) throw new Failure(STATUS.badOption, `${bits} is no sum of options.`);
  const has: Has = (option) => (bits & (2 ** OPTIONS.indexOf(option))) !== 0;
  if (has('result_in_file'))
    throw new Stop('xpxRESULT_IN_FILE is refused: a script reaches nothing but its models. Use xpxRESULT_IN_STRING.');
  const clash = EXCLUSIVE.map((group) => group.filter(has)).find((given) => given.length > 1);
  if (clash)
    throw new Failure(
      STATUS.badOption,
      `${clash.map((each) => `xpx${each.toUpperCase()}`).join(' and ')} exclude each other.`,
    );
  return has;
}

function queryOf(values: readonly Datum[], has: Has): Query {
  const [, , condition, , attributes, filter, order, first, max] = values;
  const names = (option: Option) => (has(option) ? namesIn(filter, 'The filter') : undefined);
  const orderBy = optional(order, 'The order');
  return {
    where: optional(condition, 'The condition'),
    select: optional(attributes, 'The attributes'),
    include: names('include_filter'),
    exclude: names('exclude_filter'),
    // The reference lets through "only the elements of types that are explicitly listed".
    subtypes: false,
    allAttributes: has('all_attributes'),
    withIds: has('include_instance_ids'),
    withIndexes: false,
    only: has('only_instance_ids') ? 'ids' : has('only_element_indexes') ? 'indexes' : undefined,
    dropEmptyColumns: has('ignore_empty_columns'),
    orderBy,
    descending: has('descending') && orderBy !== '',
    first: integerIn(first ?? 0, 'The first index'),
    max: integerIn(max ?? 0, 'The most hits') || undefined,
  };
}

function* finish<Result>(work: Work<Result>): Steps<Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield;
  }
}

/** A query pages through its ordered result. Here a page is a stretch of the aggregate, and is ordered by itself. */
function* searchPage(subject: Subject, query: Query, aggregate: Aggregate): Steps<{ table: Table; page: Table }> {
  const page = yield* finish(search(subject, { ...query, aggregate, orderBy: '', descending: false }));
  if (!query.orderBy) return { table: page, page };
  const hits = new Set(page.indexes);
  const kept = new Aggregate(
    'list',
    aggregate.items.map((item, index) => (hits.has(index) ? item : null)),
  );
  return {
    table: yield* finish(search(subject, { ...query, aggregate: kept, where: 'EXISTS(SELF)', first: 0 })),
    page,
  };
}

function* written(table: Table, has: Has): Steps<string> {
  const format: QueryFormat = Object.entries(FORMATS).find(([option]) => has(option as Option))?.[1] ?? 'part28';
  const settings = {
    shallow: has('extract_shallow'),
    withSchema: has('include_schema'),
    withConfiguration: has('include_configuration'),
  };
  let text = '';
  for (const piece of QUERY_FORMATS[format].write(table, settings)) {
    text += piece;
    yield;
  }
  return text;
}

function resultTable({ results }: Machine, index: number) {
  const table = index > 0 ? results.at(index - 1) : undefined;
  if (!table) throw new Failure(STATUS.badTable, `There is no query result ${index}.`);
  return table;
}

function* select(
  machine: Machine,
  values: readonly Datum[],
  references: readonly (ScriptReference | undefined)[],
): Steps {
  const [lastFound, hits, resultIndex, resultString] = references.slice(11);
  hits?.set(0);
  const given = plain(values[0]);
  if (!(given instanceof Aggregate)) throw new Stop(`The first parameter must be an aggregate, not ${show(given)}.`);
  const has = optionsIn(values[3]);
  if (integerIn(values[1] ?? 0, 'The model version') !== 0)
    throw new Failure(STATUS.noVersion, 'A script sees only the current version, 0, of its models.');
  if (has('xml_format') && optional(values[9], 'The configuration') !== '')
    throw new Failure(STATUS.badOption, 'There are no named XML configurations.');
  const { items } = given;
  const homes = new Set(items.flatMap((item) => (item instanceof Persistent ? item.home : [])));
  if (homes.size > 1) throw new Stop('The aggregate holds instances of both the source and the target.');
  const [{ model, declared } = machine.source] = homes;
  // The search has an evaluator of its own, which must not meet values that edits have outdated.
  const fresh = items.map((item) => (item instanceof Persistent ? new EntityValue(item.layout, item.id) : item));
  let table, page;
  try {
    const subject = { model, schema: declared, sets: new Map() };
    ({ table, page } = yield* searchPage(subject, queryOf(values, has), new Aggregate(given.kind, fresh)));
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    throw new Failure(
      STATUS.badQuery,
      `In ${error.option}${error.column ? `, column ${error.column}` : ''}: ${error.message}`,
    );
  }
  const gives = !has('transfer_no_data');
  if (gives && has('result_in_instance_hash_table')) {
    const index = integerIn(values[13] ?? 0, 'The query result index') || machine.results.push(new Map());
    const kept = resultTable(machine, index);
    for (const item of table.indexes.map((reference) => items[reference]))
      if (item instanceof Persistent) kept.set(item.key, item);
    resultIndex?.set(index);
  }
  if (gives && has('result_in_string')) resultString?.set(yield* written(table, has));
  lastFound?.set(page.nextIndex - 1);
  hits?.set(table.hits);
  const notes = new Set([...page.notes, ...table.notes]);
  if (notes.size > 0) machine.note([...notes].join(' '));
}

export const SELECTING: Readonly<Record<string, BuiltIn>> = {
  xpxselectaggrinstancesex: { least: 15, results: [11, 12, 13, 14], steps: select },
  xpfgetqueryresult: {
    least: 1,
    run: (machine, [index]) => new Aggregate('list', [...resultTable(machine, integerIn(index, 'The index')).values()]),
  },
};
