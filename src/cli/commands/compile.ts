import fs from 'node:fs';
import path from 'node:path';
import { diagnosticText, htmlListing, tally } from '../../express';
import type { Compilation, CompileOptions, InterfacedItem, Schema, SchemaSummary, Source } from '../../express';
import { compileSchemas } from '../../express/compile';
import { printable } from '../../text/printable';
import { causeOf, isSameFile } from '../files';
import { COMMAND_HELP } from '../help';
import { UsageError, parseCall } from '../options';
import { encodingOf } from '../reading';
import { readSchemaSources } from '../setup';
import { writeWhole } from '../write-whole';
import { schemaPlaces } from './named-files';

const flag = { type: 'boolean', default: false } as const;
export const SPECIFICATION = {
  help: { ...flag, short: 'h' },
  json: flag,
  encoding: { type: 'string' },
  only: { type: 'string', multiple: true },
  'parse-only': flag,
  'errors-only': flag,
  'chosen-diagnostics-only': flag,
  'skip-type-check': flag,
  'skip-expressions': flag,
  'skip-derived': flag,
  'skip-rules': flag,
  'allow-empty-selects': flag,
  'log-interfaced': flag,
  store: { type: 'string' },
  'store-despite-errors': flag,
  html: { type: 'string' },
  diagnostics: { type: 'string' },
  extensions: flag,
} as const;

/** `steplens compile`. Returns the exit status. */
export function runCompile(args: readonly string[]): number {
  const { values, positionals } = parseCall(args, SPECIFICATION);
  if (values.help) {
    console.log(COMMAND_HELP.compile);
    return 0;
  }
  if (positionals.length === 0) throw new UsageError('Name at least one EXPRESS file.');
  if (values.store !== undefined && values['parse-only']) throw new UsageError('--parse-only leaves nothing to store.');
  if (values.store === undefined && values['store-despite-errors'])
    throw new UsageError('--store-despite-errors needs --store.');
  const options: CompileOptions = {
    only: values.only?.flatMap((names) => names.split(',')).map((name) => name.trim()),
    parseOnly: values['parse-only'],
    errorsOnly: values['errors-only'],
    chosenDiagnosticsOnly: values['chosen-diagnostics-only'],
    skipTypeCheck: values['skip-type-check'],
    skipExpressions: values['skip-expressions'],
    skipDerived: values['skip-derived'],
    skipRules: values['skip-rules'],
    allowEmptySelects: values['allow-empty-selects'],
    extensions: values.extensions,
    logInterfaced: values['log-interfaced'],
    storeDespiteErrors: values['store-despite-errors'],
  };
  const sources = readSchemaSources(schemaPlaces(positionals), encodingOf(values));
  if (sources.length === 0) throw new UsageError(`There is no .exp file in ${positionals.join(', ')}.`);
  const compilation = compileSchemas(sources, options);
  const { summaries, errors, warnings, diagnostics, interfaced, notFound } = compilation;
  if (notFound.length > 0) throw new UsageError(`The files given have no schema "${notFound.join('", "')}".`);

  const lines = reportLines(compilation).map(printable);
  if (values.diagnostics !== undefined) write(values.diagnostics, `${lines.join('\n')}\n`, sources);
  if (values.json) {
    const log = options.logInterfaced && { interfaced };
    console.log(JSON.stringify({ schemas: summaries, errors, warnings, diagnostics, ...log }));
  } else console.log(values.diagnostics === undefined ? lines.join('\n') : tally(compilation));
  if (values.html !== undefined) write(values.html, htmlListing(sources, compilation), sources);
  if (values.store !== undefined) {
    store(compilation.schemas, values.store, sources);
    const left = summaries.length - compilation.schemas.length;
    if (left > 0) console.error(`Schemas not stored for their errors: ${left}. --store-despite-errors stores them.`);
  }
  return errors > 0 ? 1 : 0;
}

function reportLines(compilation: Compilation): string[] {
  return [
    ...compilation.diagnostics.flatMap(diagnosticText),
    ...compilation.interfaced.map(interfacedLine),
    ...compilation.summaries.map(summaryLine),
    tally(compilation),
  ];
}

function interfacedLine({ schema, name, kind, from, original, how }: InterfacedItem): string {
  const verb = { use: 'uses', reference: 'references', implicit: 'implicitly takes' }[how];
  return `${schema} ${verb} the ${kind} ${from}.${original}${name === original ? '' : ` as ${name}`}`;
}

function summaryLine({ name, entities, types, functions, rules }: SchemaSummary): string {
  return `${name}: entities ${entities}, types ${types}, functions ${functions}, rules ${rules}`;
}

/** A file for each schema. Editions that share a name are numbered. */
function store(schemas: readonly Schema[], folder: string, inputs: readonly Source[]): void {
  const editions = new Map<string, Set<string>>();
  for (const { name, text } of schemas.flatMap((schema) => schema.sources)) {
    editions.set(name, (editions.get(name) ?? new Set<string>()).add(text));
  }
  for (const [name, texts] of editions) {
    [...texts].forEach((text, i) => {
      write(path.join(folder, `${name}${i > 0 ? `_${i + 1}` : ''}.exp`), `${text.trim()}\n`, inputs);
    });
  }
}

function write(file: string, content: string, inputs: readonly Source[]): void {
  if (inputs.some(({ name }) => isSameFile(name, file)))
    throw new UsageError(`${file} is an input, so it is not written.`);
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    writeWhole(file, content);
  } catch (error) {
    throw new UsageError(`${file} cannot be written: ${causeOf(error)}.`);
  }
}
