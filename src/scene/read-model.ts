import { baseName, withoutPacking } from '../archive/loose-files';
import { UnusableArchive } from '../archive/zip';
import type { Work } from '../base/work';
import { finding } from '../check/finding';
import type { Finding } from '../check/finding';
import { EMPTY_FILE, NOT_STEP, UNREADABLE } from '../check/input';
import { foreignFormat } from '../formats/foreign/formats';
import type { FormatName } from '../formats/foreign/formats';
import { translate } from '../formats/foreign/translate';
import type { Reader, Translation } from '../formats/foreign/translation';
import { Model } from '../model/model';
import { refusal } from '../part21/detect/sniff';
import { ExchangeFile } from '../part21/exchange-file';
import type { Reading } from '../part21/reading';
import { narrow, wideEncoding } from '../text/encodings';
import { readingOf } from './read-options';
import type { ReadOptions } from './read-options';
import { OtherPackage, unpackOne } from './unpack';

/** Nothing of the file could be read. `finding` says why, with a code. */
export class UnreadableFile extends Error {
  override readonly name = 'UnreadableFile';

  constructor(readonly finding: Finding) {
    super(finding.message);
  }
}

/** The file is of a format whose reader was not given. A caller that can load it does so, and begins again. */
export class ReaderNeeded extends Error {
  constructor(readonly format: FormatName) {
    super(`The file is ${format}, for which no reader is loaded.`);
  }
}

export interface ModelOptions extends ReadOptions {
  /** They are passed in, so that a program which has no use for one does not carry it. */
  readonly readers?: Partial<Record<FormatName, Reader>>;
}

export interface ReadModel {
  readonly model: Model;
  /** Set if the file is IGES or VDA-FS; `model` is then its translation. */
  readonly translation: Translation | undefined;
}

/** Work on an archive, whose faults make the file unreadable. */
export function* unpacking<Result>(work: Work<Result>): Work<Result> {
  try {
    return yield* work;
  } catch (error) {
    if (!(error instanceof UnusableArchive)) throw error;
    throw new UnreadableFile(finding(error instanceof OtherPackage ? NOT_STEP : UNREADABLE, error.message, []));
  }
}

/** Takes plain STEP text only. */
export function* indexModel(path: string, bytes: Uint8Array, reading?: Reading): Work<Model> {
  const refused = refusal(bytes, withoutPacking(path));
  if (refused) throw new UnreadableFile(finding(refused.kind === 'empty' ? EMPTY_FILE : NOT_STEP, refused.message, []));
  return new Model(yield* ExchangeFile.read(bytes, reading));
}

/** One file, which may be packed, in UTF-16 or of a format that is translated. */
export function* readModel(path: string, content: Uint8Array, options: ModelOptions): Work<ReadModel> {
  const [, unpacked] = yield* unpacking(unpackOne(path, content));
  const isWide = wideEncoding(unpacked) !== undefined;
  const bytes = isWide ? yield* narrow(unpacked) : unpacked;
  const reading = readingOf(options, isWide);
  const format = foreignFormat(bytes)?.name;
  if (!format) return { model: yield* indexModel(path, bytes, reading), translation: undefined };
  const read = options.readers?.[format];
  if (!read) throw new ReaderNeeded(format);
  const translation = yield* translate(read, bytes, baseName(withoutPacking(path)), reading.encoding);
  return { model: yield* indexModel(path, translation.step), translation };
}
