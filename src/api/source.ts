// What the one-call functions take as a file, and the options that they share.

import { FUNCTION, TEXT, arrayOf, objectWith, optional, optionsOf, record, wrongArgument } from '../base/arguments';
import type { Rule } from '../base/arguments';
import { readBytes, toBytes } from '../base/bytes';
import type { ByteSource, Bytes } from '../base/bytes';
import type { PartFiles } from '../scene/part-files';
import type { ReadOptions } from '../scene/read-options';
import type { Session } from '../session/session';
import type { TaskOptions } from '../session/view-data';

/** A file with its name. A repaired, converted or merged file has this form, so it can be passed on as it is. */
export interface NamedFile {
  /** The name of the file, such as `part.stp`. It may have folders before it, with `/` between them. */
  readonly name: string;
  /** The content of the file. */
  readonly bytes: Bytes;
  /** The files among which the parts of an assembly are looked for. */
  readonly parts?: Parts;
}

/** The files that may hold the parts of an assembly: a list of them, or their paths and a function that reads one. */
export type Parts = PartFiles | readonly (NamedFile | (ByteSource & { readonly name: string }))[];

/**
 * A file in any of its usual forms: bytes, a `Blob` or `File`, the `Response` of a `fetch`, its text, or a `NamedFile`;
 * or a promise of one. It may be STEP, IGES or VDA-FS, and may be packed with gzip or zip. A string is never a path.
 */
export type StepSource = ByteSource | string | NamedFile | PromiseLike<ByteSource | string | NamedFile>;

/** The options of every call that reads a file. */
export interface SourceOptions extends TaskOptions, ReadOptions {
  /** The name to use in reports and for copies. The default is the file's own, or `model.stp` if it has none. */
  readonly name?: string;
}

export interface ReadSource {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly parts: PartFiles | undefined;
}

const DEFAULT_NAME = 'model.stp';
const KINDS = 'bytes, a Blob, a Response, the text of a file or { name, bytes }';

const has = <Key extends string>(value: unknown, key: Key): value is Record<Key, unknown> =>
  typeof value === 'object' && value !== null && key in value;

export const isSession = (value: unknown): value is Session => has(value, 'fileNamed');

const PART_LIST = arrayOf(objectWith('a File or { name, bytes }', 'name'));
const PART_SET = record({ read: FUNCTION });

/** `paths` is not looked at, since listing a folder is put off until an assembly needs it. */
export const PARTS: Rule = (value, name) => {
  if (Array.isArray(value)) return PART_LIST(value, name);
  objectWith('an array of files, or { paths, read }', 'paths', 'read')(value, name);
  return PART_SET(value, name);
};

const SOURCE_FIELDS = {
  name: TEXT,
  encoding: TEXT,
  shortNames: objectWith('the result of parseShortNames', 'get'),
  signal: objectWith('an AbortSignal', 'throwIfAborted'),
  onProgress: FUNCTION,
};

/** Each call has all its options in one object, so one that it does not know is a mistake. */
export const sourceOptions = (fields: Readonly<Record<string, Rule>> = {}): Rule =>
  optionsOf({ ...fields, ...SOURCE_FIELDS }, () => true);

function partFilesOf(parts: Parts | undefined): PartFiles | undefined {
  if (!parts || 'paths' in parts) return parts;
  const files = new Map(parts.map((file) => [file.name, isNamedFile(file) ? file.bytes : file]));
  return { paths: [...files.keys()], read: (path) => files.get(path) as ByteSource };
}

/** A `Blob` and a `Response` have `bytes` too, as a method. */
const isNamedFile = (value: unknown): value is NamedFile => has(value, 'bytes') && !has(value, 'arrayBuffer');

function nameInAddress(url: string): string {
  const name = /^(?:https?|file):[^?#]*\/([^/?#]+)(?:[?#]|$)/.exec(url)?.[1] ?? '';
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

async function contentOf(source: Awaited<StepSource>, argument: string): Promise<Partial<NamedFile>> {
  if (typeof source === 'string' || source instanceof URL) {
    // STEP has semicolons and the other formats have lines, so this could only be read as a file that is no model.
    if (typeof source !== 'string' || /^[^;\n]+$/.test(source)) {
      const expected = 'the content of a file and not its address (use fetch, or fromPath of steplens/node)';
      throw wrongArgument(argument, expected, String(source));
    }
    return { bytes: new TextEncoder().encode(source) };
  }
  if (isNamedFile(source)) {
    optional(TEXT)(source.name, `${argument}.name`);
    optional(PARTS)(source.parts, `${argument}.parts`);
    return { name: source.name, bytes: await readBytes(source.bytes, `${argument}.bytes`), parts: source.parts };
  }
  if (!has(source, 'arrayBuffer')) return { bytes: toBytes(source, argument, KINDS) };
  const { ok, status, url = '', name } = source as Partial<Response & File>;
  if (ok === false)
    throw new Error(
      `${argument} could not be fetched. The server answered with status ${status}${url && ` for ${url}`}.`,
    );
  return { name: name ?? nameInAddress(url), bytes: await source.arrayBuffer() };
}

/** `call` names the public function in messages. */
export async function readSource(
  call: string,
  source: Awaited<StepSource>,
  options: SourceOptions & { readonly parts?: Parts },
): Promise<ReadSource> {
  const { name, bytes, parts } = await contentOf(source, `${call}: source`);
  return {
    name: options.name || name || DEFAULT_NAME,
    bytes: toBytes(bytes as Bytes, `${call}: source`),
    parts: partFilesOf(options.parts ?? parts),
  };
}
