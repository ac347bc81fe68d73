import type { Work } from '../base/work';
import type { Layout } from '../express/dictionary/layout';
import { Aggregate, EntityValue, plain, show } from '../express/evaluator/datum';
import type { Datum } from '../express/evaluator/datum';
import { Frame, NotEvaluable } from '../express/evaluator/runtime';
import type { InstanceType } from '../part21/value';
import type { Language } from './language';
import { QueryError } from './query';
import type { Query } from './query';

/** What a query looks through. */
export interface Source {
  readonly size: number;
  /** Of the instances in it that the filters let through. */
  readonly layouts: ReadonlySet<Layout>;
  /** It has elements that are no instances. */
  readonly hasValues: boolean;
  at(index: number): Datum;
  admits(element: Datum): boolean;
}

type Test = (layout: Layout) => boolean;

/** An entity that the file has and the schema lacks is known by its name alone. */
function testFor(language: Language, { subtypes = true }: Query, option: keyof Query, given: string): Test {
  const { schema, model } = language.subject;
  const spelling = given.trim().toUpperCase();
  const name = model.file.longName(spelling);
  const entity = schema.entity(name);
  if (entity)
    return ({ entities, unknown }) =>
      entities.has(entity) && (subtypes || entities.size + unknown.length === entity.lineage.length);
  const written = model.file.table.types.flatMap(({ names }) => names);
  if (written.includes(name))
    return ({ unknown, records }) => unknown.includes(name) && (subtypes || records.length < 2);
  const valid = [
    ...written.map((each) => each.toLowerCase()),
    ...language.vocabulary.entities.map((each) => each.name),
  ];
  throw new QueryError(`There is no entity ${given.trim()}.${language.advice(name, valid)}`, option);
}

export function onceForEach(test: Test): Test {
  const answers = new Map<Layout, boolean>();
  let last: Layout | undefined;
  let answer: boolean | undefined;
  return (layout) => {
    if (layout !== last) answer = answers.get(layout);
    last = layout;
    if (answer === undefined) answers.set(layout, (answer = test(layout)));
    return answer;
  };
}

function idOf({ subject }: Language, given: number | string): number {
  const id = Number(/^\s*#?(\d+)\s*$/.exec(String(given))?.[1]);
  if (Number.isNaN(id)) throw new QueryError(`Name an instance as #12, not "${given}".`, 'references');
  // What refers to a missing instance is worth asking too.
  if (subject.model.typeOf(id) || subject.model.referrers(id).length > 0) return id;
  throw new QueryError(`There is no instance #${id}.`, 'references');
}

function aggregateOf(language: Language, given: string | Aggregate): Aggregate {
  if (given instanceof Aggregate) return given;
  const { evaluator } = language;
  const { code, needs } = language.compile(given, 'aggregate');
  const [loose] = needs;
  if (loose) throw new QueryError(`Say whose ${loose} is meant, as in #12.${loose}.`, 'aggregate');
  const value = evaluator.attempt(() => plain(code(new Frame(evaluator, null))));
  if (value instanceof Aggregate) return value;
  const problem =
    value instanceof NotEvaluable
      ? `cannot be read: ${value.message}`
      : value === null
        ? 'has no value'
        : `is ${show(value)}, which is no aggregate`;
  throw new QueryError(`${given.trim()} ${problem}.`, 'aggregate');
}

/** Also tells the language which attributes SELF may have. */
export function* openSource(language: Language, query: Query): Work<Source> {
  const { from, references, aggregate, include = [], exclude = [] } = query;
  if ([from, references, aggregate].filter((each) => each !== undefined).length !== 1)
    throw new QueryError('Give exactly one of from, references and aggregate.', 'from');
  const { model, schema } = language.subject;
  const included = include.map((name) => testFor(language, query, 'include', name));
  const excluded = exclude.map((name) => testFor(language, query, 'exclude', name));
  const passes = onceForEach(
    (layout) =>
      (included.length === 0 || included.some((test) => test(layout))) && !excluded.some((test) => test(layout)),
  );

  const layouts = new Set<Layout>();
  const meet = (type: InstanceType | undefined) => type && layouts.add(schema.layoutOf(type));
  let hasValues = false;
  let elements: Pick<Source, 'size' | 'at'>;
  if (aggregate !== undefined) {
    elements = aggregateOf(language, aggregate);
    for (let index = 0; index < elements.size; index++) {
      const element = elements.at(index);
      if (element instanceof EntityValue) layouts.add(element.layout);
      else hasValues = true;
    }
  } else {
    let ids;
    if (references === undefined) {
      const test = testFor(language, query, 'from', from ?? '');
      ids = model.idsWhere((type) => test(schema.layoutOf(type)) && Boolean(meet(type)));
    } else {
      yield* model.indexReferences();
      ids = model.referrers(idOf(language, references));
      for (const id of ids) meet(model.typeOf(id));
    }
    const found = ids;
    elements = { size: found.length, at: (index) => language.evaluator.instances.once(found[index]) };
  }

  const declared = language.vocabulary.attributesOf([schema.entity(from?.trim() ?? '') ?? []].flat());
  const present = new Set([...layouts].flatMap(({ entities }) => [...entities]));
  language.attributes = [...declared, ...[...present].flatMap(({ attributes }) => attributes)];
  return {
    size: elements.size,
    layouts: new Set([...layouts].filter(passes)),
    hasValues: hasValues && included.length === 0,
    at: (index) => elements.at(index),
    admits: (element) => (element instanceof EntityValue ? passes(element.layout) : included.length === 0),
  };
}
