import { OPEN_FIELDS } from '../session/arguments/session';
import type { OpenOptions } from '../session/options';
import { Session } from '../session/session';
import { PARTS, isSession, readSource, sourceOptions } from './source';
import type { Parts, ReadSource, SourceOptions, StepSource } from './source';

/** The options of `openStep` and `measureStep`. */
export interface OpenStepOptions extends SourceOptions, OpenOptions {
  /** The files among which the parts of an assembly are looked for. A zip and `fromPath` bring their own. */
  readonly parts?: Parts;
}

export const OPEN_STEP_FIELDS = { ...OPEN_FIELDS, parts: PARTS };

const OPTIONS = sourceOptions(OPEN_STEP_FIELDS);

export async function openRead({ name, bytes, parts }: ReadSource, options: OpenStepOptions): Promise<Session> {
  const { schemas, pool, encoding, shortNames, signal, onProgress } = options;
  const session = await Session.open(name, bytes, { schemas, pool, encoding, shortNames, signal, onProgress });
  if (parts) await session.loadParts(parts, { signal, onProgress });
  return session;
}

/** The session itself, if one is given. */
export async function sessionOf(
  call: string,
  source: StepSource | Session | PromiseLike<Session>,
  options: OpenStepOptions,
): Promise<Session> {
  const given = await source;
  OPTIONS(options, `${call}: options`);
  return isSession(given) ? given : openRead(await readSource(call, given, options), options);
}

/**
 * Opens a file and its part files for several jobs, such as queries, edits, exports and measurements, so that it is read
 * only once. Rejects with `UnreadableFile` if it holds no model.
 */
export function openStep(source: StepSource, options: OpenStepOptions = {}): Promise<Session> {
  return sessionOf('openStep', source, options);
}
