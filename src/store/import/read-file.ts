import { plainHead } from '../../archive/gzip';
import { UnusableArchive } from '../../archive/zip';
import type { Finding } from '../../check/finding';
import type { Schema } from '../../express';
import { foreignFormat } from '../../formats/foreign/formats';
import { refusal } from '../../part21/detect/sniff';
import { isPacked, unpackOne } from '../../scene/unpack';
import { Session } from '../../session/session';
import { runTask } from '../../session/task';
import type { TaskOptions } from '../../session/view-data';
import { narrow, wideEncoding } from '../../text/encodings';
import { LibraryError } from '../error';
import { conformTo } from './conformance';
import { escapeStrings, toUtf8 } from './encoding';
import type { ImportOptions } from './options';
import { underHeader } from './outline';
import { selectUserDefined } from './user-defined';

export interface InputFile {
  readonly fileName: string;
  readonly bytes: Uint8Array;
}

export async function unpackInput(input: InputFile, options: TaskOptions): Promise<InputFile> {
  if (!isPacked(input.bytes)) return input;
  try {
    const [fileName, bytes] = await runTask('Unpacking', unpackOne(input.fileName, input.bytes), options);
    return { fileName, bytes };
  } catch (cause) {
    throw cause instanceof UnusableArchive ? new LibraryError('invalid', cause.message, { cause }) : cause;
  }
}

/** The file as plain Part 21 text. Lines and instances keep their numbers, so the log fits the file. */
export async function readFile(input: InputFile, options: ImportOptions): Promise<Session> {
  const { encoding, escapes = true, headerOnly, shortNames, schemas, signal, onProgress } = options;
  const { fileName: name, bytes: unpacked } = await unpackInput(input, options);
  let bytes = unpacked;
  // Other formats count their columns and strings in bytes.
  const isForeign = foreignFormat(bytes) !== undefined;
  if (encoding !== undefined && !isForeign && !wideEncoding(bytes))
    bytes = await runTask('Decoding the file', toUtf8(bytes, encoding), options);
  if (headerOnly && !refusal(plainHead(bytes)))
    bytes = underHeader(await runTask('Decoding the file', narrow(bytes), options));
  const opening = { shortNames, schemas, signal, onProgress };
  const session = await Session.open(name, bytes, { ...opening, encoding: isForeign ? encoding : undefined });
  if (encoding === undefined && escapes) return session;
  const { file } = session.fileNamed().model;
  const escaped = await runTask('Encoding strings', escapeStrings(file, escapes), options);
  return escaped === file.bytes ? session : Session.open(name, escaped, opening);
}

/** Applies the options that choose and reshape instances. Returns what the log should say of that. */
export async function reshape(session: Session, schema: Schema, options: ImportOptions): Promise<Finding[]> {
  const { model } = session.fileNamed();
  const { userDefined = 'include', conformanceClass } = options;
  const findings = [];
  model.begin();
  if (userDefined !== 'include')
    findings.push(...(await runTask('Choosing instances', selectUserDefined(model, userDefined), options)));
  if (conformanceClass)
    findings.push(...(await runTask('Mapping instances', conformTo(model, schema, conformanceClass), options)));
  model.commit();
  return findings;
}
