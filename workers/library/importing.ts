import { plainHead } from '../../src/archive/gzip';
import { bytesOf } from '../../src/archive/loose-files';
import { CORE_SCHEMA } from '../../src/express';
import { ExchangeFile } from '../../src/part21/exchange-file';
import type { SchemaOffer } from '../../src/protocol/schemas';
import type { ImportOutcome, ImportRequest } from '../../src/protocol/tools/library';
import { LibraryError } from '../../src/store';
import type { ModelName, WriteOptions } from '../../src/store';
import { unpackInput } from '../../src/store/import/read-file';
import { BlobWriter } from '../blob-writer';
import { SchemaCache } from '../schema-cache';
import { dropUnusedSchemas, library, writableLibrary } from './browser-library';

/** The log that is saved has them all. */
const MOST_FINDINGS = 100;

function idTable(pairs: Iterable<[number, number]>, name: string): File {
  const writer = new BlobWriter();
  const rows = ['file,model\r\n'];
  const flush = () => writer.take(new TextEncoder().encode(rows.splice(0).join('')));
  for (const pair of pairs) if (rows.push(`${pair.join()}\r\n`) > 10_000) flush();
  flush();
  return writer.file(name, 'text/csv');
}

export async function importInto(
  name: ModelName,
  file: File,
  request: ImportRequest,
  offer: SchemaOffer,
  options: WriteOptions,
): Promise<ImportOutcome> {
  const target = request.parseOnly ? library : writableLibrary();
  const input = await unpackInput({ fileName: file.name, bytes: await bytesOf(file) }, options);
  const declared = new ExchangeFile(plainHead(input.bytes)).schemaNames;
  // A cache of its own, so that the open model keeps what is compiled for it.
  const { choose, problem } = await new SchemaCache().provide([declared], offer, options);
  if (problem) throw new LibraryError('invalid', problem);
  const schema = offer.choice === 'automatic' ? undefined : offer.choice === 'core' ? CORE_SCHEMA : choose(declared);
  const settings = { ...request, ...options, schemas: choose, schema };
  const { version, header, instances, warnings, errors, ...rest } = await target.import(
    name,
    input.fileName,
    input.bytes,
    settings,
  );
  if (request.existing === 'replace' && version) await dropUnusedSchemas();
  const stem = input.fileName.replace(/(?<=.)\.[^.]*$/, '');
  return {
    version,
    header,
    instances,
    warnings,
    errors,
    findings: rest.findings.slice(0, MOST_FINDINGS),
    findingCount: rest.findings.length,
    log: new File([rest.log], `${stem}-import.log`, { type: 'text/plain' }),
    ids: rest.ids && idTable(rest.ids, `${stem}-numbers.csv`),
  };
}
