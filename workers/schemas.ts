import { expose } from 'comlink';
import { baseName, bytesOf } from '../src/archive/loose-files';
import type { LooseFile } from '../src/archive/loose-files';
import { LIMITS } from '../src/base/limits';
import type { Source } from '../src/express';
import { compileSchemas } from '../src/express/compile';
import type { CompileReport, SchemaWorker } from '../src/protocol/schemas';
import { readText } from '../src/session/files/read-text';
import { findSchemaSets } from '../src/session/schemas/schema-sets';

const MOST_DIAGNOSTICS = 100;

/** CATIA's exports are called .exp too, and can be far larger than any schema. */
async function sourceOf({ path, blob }: LooseFile): Promise<Source> {
  return { name: baseName(path), text: blob.size > LIMITS.textBytes ? '' : readText(await bytesOf(blob)) };
}

function reportOn(sources: readonly Source[]): CompileReport {
  const { diagnostics } = compileSchemas(sources);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  return {
    errors: errors.length,
    warnings: warnings.length,
    diagnostics: [...errors, ...warnings].slice(0, MOST_DIAGNOSTICS),
  };
}

const endpoint: SchemaWorker = {
  async read(given, compile) {
    const sources = await Promise.all(given.map(sourceOf));
    const sets = findSchemaSets(sources);
    return {
      sets: sets.map(({ files, schemas }) => ({
        // A copy, since a dropped file can no longer be read once it changes on disk.
        files: files.map(({ name, text }) => ({ name, content: new Blob([text]) })),
        schemas,
        report: compile ? reportOn(files) : undefined,
      })),
      rejected: sources.filter((source) => !sets.some(({ files }) => files.includes(source))).map(({ name }) => name),
    };
  },
};

expose(endpoint);
