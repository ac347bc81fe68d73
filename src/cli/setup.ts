import fs from 'node:fs';
import path from 'node:path';
import { UnusableArchive } from '../archive/zip';
import { LIMITS } from '../base/limits';
import { findingLine } from '../check/finding-line';
import { CORE_SCHEMA } from '../express';
import type { Source } from '../express';
import { DEFAULT_COLOURS, isConfiguration, readConfiguration } from '../index';
import type { SchemaChooser } from '../index';
import { readText } from '../session/files/read-text';
import { lazyChooser } from '../session/schemas/schema-chooser';
import { findSchemaSets, hasSchemaName } from '../session/schemas/schema-sets';
import type { SchemaSet } from '../session/schemas/schema-sets';
import { printable } from '../text/printable';
import { causeOf } from './files';
import { UsageError } from './options';
import type { Options } from './options';
import { readWithin } from './read-files';

const DEFAULT_CONFIGURATION = 'lv_cfg.stp';
const MAX_DIAGNOSTICS = 10;
/** A rule that prints does so for each instance. */
const MAX_PRINTED = 1 << 20;

export function readInput(file: string, what: string): Buffer {
  try {
    return readWithin(file, what === 'file' ? LIMITS.fileBytes : LIMITS.textBytes);
  } catch (error) {
    throw new UsageError(`The ${what} ${file} cannot be read: ${causeOf(error)}.`);
  }
}

/** A schema, script or table, however it was saved or packed. */
export function readTextInput(file: string, what: string, codePage?: string): string {
  return unpacked(file, what, () => readText(readInput(file, what), codePage));
}

function unpacked<Result>(file: string, what: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof UnusableArchive
      ? new UsageError(`The ${what} ${file} cannot be read. ${error.message}`)
      : error;
  }
}

/** The configuration file in force, if any. Its faults go to standard error and never change the exit status. */
export function findConfiguration({ config }: Options): string | undefined {
  const file = config ?? DEFAULT_CONFIGURATION;
  if (config === undefined && !fs.existsSync(file)) return undefined;
  const bytes = readInput(file, 'configuration');
  if (!isConfiguration(bytes)) {
    const message = `${file} is not a configuration: its FILE_SCHEMA is not LV_CONFIGURATION.`;
    if (config !== undefined) throw new UsageError(message);
    console.error(message);
    return undefined;
  }
  for (const finding of unpacked(file, 'configuration', () => readConfiguration(bytes, DEFAULT_COLOURS)).findings)
    console.error(findingLine({ ...finding, file }));
  return file;
}

/** The files named, and the EXPRESS files in the folders named. */
export function schemaFiles(places: readonly string[]): string[] {
  const files = places.flatMap((place) => {
    if (!fs.statSync(place, { throwIfNoEntry: false })?.isDirectory()) return [place];
    return fs
      .readdirSync(place)
      .filter(hasSchemaName)
      .sort()
      .map((name) => path.join(place, name));
  });
  return [...new Set(files)];
}

/** The names of the sources are paths. */
export function readSchemaSources(places: readonly string[], codePage?: string): Source[] {
  return schemaFiles(places).map((name) => ({ name, text: readTextInput(name, 'schema', codePage) }));
}

export function findSchemas({ schemas: places }: Pick<Options, 'schemas'>): SchemaSet<Source>[] {
  const sets = findSchemaSets(readSchemaSources(places));
  if (places.length > 0 && sets.length === 0)
    throw new UsageError(`No EXPRESS schema was found in ${places.join(', ')}.`);
  return sets;
}

const warn = (line: string) => console.error(printable(line));

/** Makes lines of what a schema's `xpxPrintf` prints. One that is left open ends when the work next pauses. */
export function schemaPrinter(onLine = warn): (text: string) => void {
  let [open, total] = ['', 0];
  const flush = () => {
    if (open) onLine(open);
    open = '';
  };
  return (text) => {
    if (total > MAX_PRINTED) return;
    total += text.length;
    const end = total > MAX_PRINTED ? `\nThe schema's output is cut after ${MAX_PRINTED} characters.\n` : '';
    const lines = (open + text + end).split(/\r?\n/);
    open = lines.pop() ?? '';
    for (const line of lines) onLine(line);
    if (open) queueMicrotask(flush);
  };
}

/** `onFault` gets a line for each of the first errors in a set, when that is compiled, and those that its rules print. */
export function chooserOf(sets: readonly SchemaSet<Source>[], onFault: (line: string) => void): SchemaChooser {
  const choose = lazyChooser(sets, (diagnostics) => {
    const errors = diagnostics.filter((diagnostic) => diagnostic.severity === 'error');
    for (const { file, line, column, message } of errors.slice(0, MAX_DIAGNOSTICS))
      onFault(`${file}:${line}:${column}: ${message}`);
  });
  return (declared) => {
    const schema = choose(declared);
    if (schema !== CORE_SCHEMA) schema.onPrint ??= schemaPrinter(onFault);
    return schema;
  };
}

export function loadSchemas(options: Pick<Options, 'schemas'>): SchemaChooser {
  return chooserOf(findSchemas(options), warn);
}
