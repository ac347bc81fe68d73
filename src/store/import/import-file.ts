import { count } from '../../base/wording';
import { isGrave } from '../../check/finding';
import type { Finding } from '../../check/finding';
import { findingLine } from '../../check/finding-line';
import { matchSchema } from '../../check/schema/context';
import { CORE_SCHEMA, declaredName } from '../../express';
import type { Schema } from '../../express';
import type { Model } from '../../model/model';
import type { ExchangeFile } from '../../part21/exchange-file';
import { newlineOf } from '../../part21/writer';
import { SourceFile } from '../../session/files/source-file';
import type { Session } from '../../session/session';
import { runTask } from '../../session/task';
import { versionInfo } from '../catalogue';
import type { Catalogue } from '../catalogue';
import { LibraryError, titleOf } from '../error';
import { headerOf } from '../header';
import { findSchema } from '../schemas';
import { jsonRecord } from '../storage';
import type { ModelName } from '../types';
import { enterVersion } from '../versions';
import type { StoredModel, Versions } from '../versions';
import type { IdMapping } from './id-mapping';
import type { ImportOptions, ImportResult } from './options';
import { appended, underHeader } from './outline';
import { readFile, reshape } from './read-file';
import type { InputFile } from './read-file';
import { instanceText, mappingFor, numbersIn } from './renumber';
import { selfContained } from './self-contained';

interface Outcome {
  readonly model: Model;
  readonly ids?: IdMapping;
}

const modelFrom = async (bytes: Uint8Array, options: ImportOptions) =>
  (await runTask('Reading the file', SourceFile.read('', bytes, []), options)).model;

/** The override; else a stored schema that FILE_SCHEMA names, unless the caller has given one that fits. */
async function schemaFor(session: Session, versions: Versions, catalogue: Catalogue, { schema }: ImportOptions) {
  if (typeof schema === 'string') return versions.schemas.load(findSchema(catalogue, schema));
  const given = schema ?? session.fileNamed().schema;
  const match = !schema && given === CORE_SCHEMA && matchSchema(session.summary.schemas, catalogue.schemas);
  if (!match) return given;
  const editions = catalogue.schemas.filter(({ name }) => name === match.name);
  session.useSchemas(await Promise.all(editions.map((each) => versions.schemas.load(each))));
  return session.fileNamed().schema;
}

function checkAgreement(name: ModelName, { info }: StoredModel, file: ExchangeFile, override?: Schema): void {
  const namesOf = (entries: readonly string[]) => [...new Set(entries.map(declaredName))].sort().join(', ');
  const own = namesOf(info.header.schemas);
  const offered = namesOf(override ? [override.name] : file.schemaNames);
  if (offered === own || offered === namesOf([info.schema.name])) return;
  const [model, added] = [own, offered].map((names) => names.toUpperCase() || 'no schema');
  throw new LibraryError('schema-mismatch', `The model ${titleOf(name)} has ${model}, but the file has ${added}.`);
}

async function renumbered(file: ExchangeFile, options: ImportOptions): Promise<Outcome> {
  const ids = await runTask('Numbering', mappingFor(file, 1), options);
  const text = await runTask('Numbering', instanceText(file, newlineOf(file.bytes), ids), options);
  return { model: await modelFrom(underHeader(file.bytes, text), options), ids };
}

async function addedTo(stored: StoredModel, file: ExchangeFile, options: ImportOptions): Promise<Outcome> {
  const base = (await modelFrom(stored.bytes, options)).file;
  let ids;
  if (options.keepIds) {
    const clash = file.table.ids.subarray(0, file.table.count).find((id) => base.table.rowOf(id) >= 0);
    if (clash !== undefined)
      throw new LibraryError('conflict', `The file cannot keep its numbers: the model has an instance #${clash} too.`);
  } else {
    const highest = (await runTask('Numbering', numbersIn(base), options)).reduce((a, b) => Math.max(a, b), 0);
    ids = await runTask('Numbering', mappingFor(file, highest + 1), options);
  }
  const text = await runTask('Numbering', instanceText(file, newlineOf(base.bytes), ids), options);
  const model = await modelFrom(appended(base, text), options);
  if (model.size !== base.table.count + file.table.count)
    throw new LibraryError(
      'invalid',
      'Faults of syntax would lose instances if the two were joined. Repair them first.',
    );
  model.names.load(stored.names);
  return { model, ids };
}

function logOf(findings: readonly Finding[]): Pick<ImportResult, 'findings' | 'warnings' | 'errors' | 'log'> {
  const errors = findings.filter(isGrave).length;
  const warnings = findings.filter(({ severity }) => severity === 'warning').length;
  const lines = findings.map((each) => `${each.severity}: ${findingLine(each)}\n`);
  return {
    findings,
    warnings,
    errors,
    log: `${lines.join('')}${count(errors, 'error')}, ${count(warnings, 'warning')}\n`,
  };
}

/** The caller holds the model's lock, unless nothing is to be stored. */
export async function importFile(
  versions: Versions,
  name: ModelName,
  input: InputFile,
  options: ImportOptions,
): Promise<ImportResult> {
  const { existing = 'refuse', parseOnly, comment, referenceIndex, level = 0 } = options;
  const catalogue = await versions.storage.catalogue();
  if (existing === 'refuse' && !parseOnly && catalogue.findModel(name))
    throw new LibraryError('exists', `There is a model ${titleOf(name)} already. Replace it, or add to it.`);
  const stored = existing === 'add' ? await versions.load({ ...name, version: 0 }) : undefined;

  const session = await readFile(input, options);
  const { stepName, model: read } = session.fileNamed();
  let schema = await schemaFor(session, versions, catalogue, options);
  if (stored) checkAgreement(name, stored, read.file, options.schema ? schema : undefined);
  schema = stored?.schema ?? schema;
  session.useSchemas([schema]);
  const found = await session.check({ level, heuristics: false }, options);
  const log = logOf(found.concat(await reshape(session, schema, options)));

  const text = await runTask('Writing the model', selfContained(read, stored !== undefined), options);
  const taken = text === read.file.bytes ? read : await modelFrom(text, options);
  let outcome: Outcome = { model: taken };
  if (stored) outcome = await addedTo(stored, taken.file, options);
  else if (options.keepIds === false) outcome = await renumbered(taken.file, options);
  const { model, ids } = outcome;
  const result = { header: headerOf(taken.file), instances: taken.size, ids, ...log };
  if (parseOnly) return result;

  const fileName = stored?.info.fileName ?? stepName;
  const mapping = ids && (await jsonRecord(ids.runs));
  const draft = await versions.draft({ fileName, model, schema, comment, referenceIndex, ids: mapping });
  const enter = (present: Catalogue) => {
    if (existing === 'replace' && present.findModel(name)) present.removeModel(name);
    return enterVersion(present, name, draft).versions;
  };
  const entries = await versions.storage.update(enter, draft.records, options.signal);
  return { ...result, version: versionInfo(entries[entries.length - 1]) };
}
