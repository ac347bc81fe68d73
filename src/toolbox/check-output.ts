import { DerivedKey } from '../base/derived';
import { isGrave } from '../check/finding';
import type { Finding } from '../check/finding';
import { CORE_SCHEMA } from '../express';
import type { OpenOptions } from '../session/options';
import { Session } from '../session/session';
import { ToolboxError } from './toolbox-error';

/** Above this many bytes, geometry is not held against topology: that takes as long as meshing, in source and output. */
const LARGEST_FULLY_CHECKED = 16e6;

export type OutputOptions = Pick<OpenOptions, 'signal' | 'onProgress' | 'pool'>;

const CODES_FOUND = new DerivedKey<ReadonlySet<string>>('codes found');

/** They are kept, since one model may give thousands of outputs. */
async function codesOf(source: Session, level: 1 | 2, options: OutputOptions): Promise<ReadonlySet<string>> {
  const { derived } = source.assembly;
  const inputs = [level, source.fileNamed().schema];
  const known = derived.get(CODES_FOUND, inputs);
  if (known) return known;
  return derived.set(CODES_FOUND, new Set((await source.check({ level }, options)).map(({ code }) => code)), inputs);
}

/**
 * Reads an output back, and rejects with a `ToolboxError` if it has a kind of error that none of its sources has.
 * The sources are checked only if the output has errors at all. Gives the output, opened.
 */
export async function checkOutput(
  name: string,
  bytes: Uint8Array,
  sources: readonly Session[],
  { signal, onProgress, pool, structureOnly }: OutputOptions & { readonly structureOnly?: boolean } = {},
): Promise<Session> {
  const options = { signal, onProgress };
  const schemas = (declared: readonly string[]) =>
    sources.find((source) => String(source.declaredSchemas[0]) === String(declared))?.fileNamed().schema ?? CORE_SCHEMA;
  const output = await Session.open(name, bytes, { ...options, pool, schemas });
  const largest = Math.max(bytes.length, ...sources.map((source) => source.fileNamed().model.file.bytes.length));
  const level = structureOnly || largest > LARGEST_FULLY_CHECKED ? 1 : 2;
  let added: Finding[] = (await output.check({ level }, options)).filter(isGrave);
  for (const source of sources) {
    if (added.length === 0) break;
    const known = await codesOf(source, level, options);
    added = added.filter(({ code }) => !known.has(code));
  }
  if (added.length === 0) return output;
  const [{ code, message }] = added;
  throw new ToolboxError(
    `${name} is not written, since it would have a fault that its source lacks (${code}): ${message}`,
  );
}
