import type { Work } from '../base/work';
import { guessEncoding } from '../text/guess-encoding';
import { EQUALS, SLASH, skipBlanks } from './bytes';
import { Decoder } from './decoder';
import { Lines } from './lines';
import type { Complain, SyntaxProblem } from './problem';
import type { Encoding, Reading } from './reading';
import { dataSectionProblems } from './scan/data-sections';
import type { InstanceTable } from './scan/instance-table';
import { Scanner } from './scan/scanner';
import type { Anchor } from './scan/sections';
import { LONG_NAMES } from './short-names';
import { rawText } from './strings';
import type { EntityRecord, Instance } from './value';
import { applySplices } from './writer';

const BYTES_PER_STEP = 1 << 20;

export interface HeaderRecord extends EntityRecord {
  readonly offset: number;
  readonly end: number;
  readonly damaged?: boolean;
}

function scanned(bytes: Uint8Array, reading?: Reading): Scanner {
  const scanner = new Scanner(bytes, reading);
  scanner.scan();
  return scanner;
}

function withoutScopes({ bytes, reading, scopes }: Scanner): Scanner {
  const formerly = [...(reading.formerly ?? []), scopes.remark];
  return scanned(applySplices(bytes, scopes.splices), { ...reading, formerly });
}

/**
 * @internal An ISO 10303-21 file: its bytes, never changed, and an index into them. Instances are decoded when asked
 * for.
 */
export class ExchangeFile {
  readonly table: InstanceTable;
  readonly header: readonly HeaderRecord[];
  readonly lines: Lines;
  /** Problems with the file's outline and header. Those inside an instance show when it is decoded. */
  readonly problems: readonly SyntaxProblem[];
  /** Where new instances go; -1 if the data section is never closed. */
  readonly dataEnd: number;
  /** Where new header entities go; -1 if there is no header or it is never closed. */
  readonly headerEnd: number;
  /** The start of the statement in which the file breaks off, or -1. */
  readonly brokenOffAt: number;
  /** Some entity is written with a short name, so a name that no schema has may be another. */
  readonly usesShortNames: boolean;
  /** Where the first signature begins, or -1. */
  readonly signedAt: number;
  readonly anchors: readonly Anchor[];
  /** The addresses of the instances in other files that have a number in this one. */
  readonly externals: ReadonlyMap<number, string>;
  /** The later definitions of numbers that are defined more than once. They are not in the table. */
  readonly redefinitions: { readonly id: number; readonly start: number; readonly end: number }[] = [];
  readonly isEdition3: boolean = false;
  readonly bytes: Uint8Array;
  /** The same, but never a `Buffer`: code that is compiled for one class of array starts again when it meets another. */
  readonly bareBytes: Uint8Array;
  readonly reading: Reading;
  private readonly decoder: Decoder;
  private guess: { encoding: Encoding | undefined } | undefined;

  /** Indexes the bytes, in steps between which a caller may pause or give up. */
  static *read(bytes: Uint8Array, reading?: Reading): Work<ExchangeFile> {
    const scanner = new Scanner(bytes, reading);
    for (let until = BYTES_PER_STEP; !scanner.scan(until); until += BYTES_PER_STEP) yield until / bytes.length;
    return new ExchangeFile(scanner);
  }

  /** Takes bytes, or a scanner whose table is already filled. */
  constructor(source: Uint8Array | Scanner, reading?: Reading) {
    let scanner = source instanceof Scanner ? source : scanned(source, reading);
    if (scanner.scopes.splices.length > 0) scanner = withoutScopes(scanner);
    const { bytes, table, problems, words } = scanner;
    this.bytes = bytes;
    this.bareBytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    this.reading = scanner.reading;
    this.signedAt = scanner.signedAt;
    this.anchors = scanner.anchors;
    this.externals = scanner.externals;
    // A new instance must not take such a number.
    for (const id of this.externals.keys())
      if (Number.isSafeInteger(id)) table.highestId = Math.max(table.highestId, id);
    this.table = table;
    this.problems = problems;
    this.dataEnd = scanner.dataEnd;
    this.headerEnd = scanner.headerEnd;
    this.brokenOffAt = scanner.brokenOffAt;
    this.usesShortNames = words.usesShortNames === true;
    this.lines = new Lines(bytes);
    this.decoder = new Decoder(this.bareBytes, words, this);

    table.finish((first, offset, end) => {
      const id = table.ids[first];
      this.redefinitions.push({ id, start: offset, end });
      const { line } = this.lines.position(table.starts[first]);
      const message = `#${id} is defined again. The first definition, on line ${line}, is the one used.`;
      const original = bytes.subarray(table.starts[first], table.ends[first]);
      const isCopy = original.length === end - offset && original.every((byte, i) => byte === bytes[offset + i]);
      problems.push({ kind: 'duplicate-id', message, offset, id, cure: isCopy ? { end, text: '' } : undefined });
    });
    const headerRecord = (range: { start: number; end: number }, complain?: Complain) => {
      const { records, damaged } = this.decoder.instance(0, range.start, range.end, complain);
      return { ...records[0], offset: range.start, end: range.end, damaged };
    };
    const [first] = scanner.headerRanges.slice(0, 1).map((range) => headerRecord(range));
    // Its implementation levels are 4;1 to 4;3.
    this.isEdition3 = first?.name === 'FILE_DESCRIPTION' && /^\s*4;/.test(String(first.values[1]));
    const complain: Complain = (kind, message, offset) => problems.push({ kind, message, offset });
    this.header = scanner.headerRanges.map((range) => headerRecord(range, complain));
    problems.push(...dataSectionProblems(bytes, scanner.dataKeywords, this.schemaNames));
  }

  /** Nothing if none was given and all is ASCII. */
  get encoding(): Encoding | undefined {
    if (this.reading.encoding || this.guess) return this.reading.encoding ?? this.guess?.encoding;
    const name = guessEncoding(this.bytes);
    return (this.guess = { encoding: name === undefined ? undefined : { name, isGuess: true } }).encoding;
  }

  /** For other bytes that stem from these. A guess is kept, since less text might lead to another. */
  get derivedReading(): Reading {
    return { encoding: this.encoding, shortNames: this.reading.shortNames };
  }

  /** The entity that a name in capitals stands for in this file. */
  longName(name: string): string {
    return this.reading.shortNames?.get(name) ?? ((this.usesShortNames && LONG_NAMES.get(name)) || name);
  }

  /** Some of the file as it is written, for people to read. */
  text(start: number, end: number): string {
    return rawText(this.bytes.subarray(start, end), this);
  }

  /** The names in FILE_SCHEMA, as written. */
  get schemaNames(): string[] {
    const names = this.header.find((record) => record.name === 'FILE_SCHEMA')?.values[0];
    return (Array.isArray(names) ? names : [names]).filter((name) => typeof name === 'string');
  }

  decode(row: number, complain?: Complain): Instance {
    const { bytes, table } = this;
    const end = table.ends[row];
    let at = table.starts[row] + 1;
    // The scan has made sure that only digits, blanks, print directives and comments stand before the sign.
    for (let byte = bytes[at]; byte !== EQUALS && at < end; byte = bytes[at])
      at = byte === SLASH ? skipBlanks(bytes, at, end) : at + 1;
    return this.decoder.instance(table.ids[row], at + 1, end, complain);
  }
}
