import { atOnce } from '../base/work';
import { parseCondition } from '../express';
import { Language } from './language';
import { QueryError } from './query';
import type { Query, Subject } from './query';
import { openSource } from './source';

export interface Completion {
  /** Where the word begins that a choice replaces. */
  readonly start: number;
  readonly choices: readonly { readonly name: string; readonly kind: string }[];
}

const MOST_CHOICES = 40;
const PATH_BEFORE_DOT = /[#\w][\w.\\[\]]*(?=\.$)/;

const ofKind = (kind: string, names: Iterable<string>) => Array.from(names, (name) => ({ name, kind }));

function entityChoices({ subject, vocabulary }: Language): Completion['choices'] {
  const { model, schema } = subject;
  const present = model.file.table.types.flatMap((type) => {
    const { entities, unknown } = schema.layoutOf(type);
    return [...unknown, ...Array.from(entities, ({ name }) => name)].map((name) => name.toLowerCase());
  });
  const declared = vocabulary.entities.map(({ name }) => name);
  return [...ofKind('in this file', present.sort()), ...ofKind('entity', declared.sort())];
}

function expressionChoices(language: Language, query: Query, before: string): Completion['choices'] {
  try {
    if (query.from !== undefined) {
      const entity = language.subject.schema.entity(query.from.trim());
      language.attributes = language.vocabulary.attributesOf(entity ? [entity] : []);
    } else atOnce(openSource(language, query));
  } catch (error) {
    // A source that is still being typed has no attributes to offer.
    if (!(error instanceof QueryError)) throw error;
  }
  const path = PATH_BEFORE_DOT.exec(before)?.[0];
  const parsed = path === undefined ? undefined : parseCondition(path, () => undefined);
  const attributes = (parsed ? language.reachedBy(parsed) : language.attributes).map(({ name, owner }) => ({
    name,
    kind: owner.name,
  }));
  if (path === undefined)
    return [
      ...attributes,
      ...ofKind('set', language.subject.sets.keys()),
      ...ofKind('function', language.functionNames),
    ];
  return attributes.length > 0 ? attributes : ofKind('attribute', language.vocabulary.attributeNames);
}

/** The names that may follow `typed`, the text of an option up to the caret. Those that begin like it come first. */
export function complete(subject: Subject, query: Query, option: keyof Query, typed: string): Completion {
  const start = typed.search(/[#\w]*$/);
  const [before, word] = [typed.slice(0, start), typed.slice(start).toLowerCase()];
  const isInString = before.split("'").length % 2 === 0;
  if (isInString || /^[#\d]/.test(word) || /(->\s*|\b\d+\.)$/.test(before.replace(/#\d+/g, 'x')))
    return { start, choices: [] };
  const language = new Language(subject, query.instances);
  const wantsEntity = ['from', 'include', 'exclude'].includes(option) || before.endsWith('\\');
  const all = wantsEntity ? entityChoices(language) : expressionChoices(language, query, before);
  const seen = new Set<string>();
  const choices = [
    ...all.filter(({ name }) => name.startsWith(word)),
    ...all.filter(({ name }) => name.includes(word)),
  ];
  return { start, choices: choices.filter(({ name }) => !seen.has(name) && seen.add(name)).slice(0, MOST_CHOICES) };
}
