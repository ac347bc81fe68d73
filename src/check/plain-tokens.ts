import * as Byte from '../part21/bytes';
import type { ExchangeFile } from '../part21/exchange-file';

/** Each is a bit, so that a number can stand for a set of them. */
export const REFERENCE = 1;
export const REAL = 2;
export const INTEGER = 4;
export const STRING = 8;
export const ENUMERATION = 16;
export const OMITTED = 32;
export const DERIVED = 64;
export const LIST = 128;
export const END_OF_LIST = 256;

/** Within these bounds no number overflows, and no instance number or nesting is beyond a limit. */
const MAX_NUMBER_LENGTH = 100;
const MAX_EXPONENT = 200;
const MAX_ID_DIGITS = 9;
const MAX_DEPTH = 4;

const { CLOSE, COMMA, DOT, MINUS, NINE, OPEN, PLUS, QUOTE, SEMICOLON, SPACE, ZERO } = Byte;
const LETTER_E = 69;
const TILDE = 126;

const isCapital = (byte: number) => byte >= 65 && byte <= 90;
const IN_KEYWORD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(isCapital(byte) || Byte.isDigit(byte) || byte === 95),
);

/** The position after the keyword in capitals at `at`, or 0. */
function endOfKeyword(bytes: Uint8Array, at: number): number {
  if (!isCapital(bytes[at])) return 0;
  while (IN_KEYWORD[bytes[at]] === 1) at++;
  return at;
}

/** The position after the string that opens at `at`, or 0 unless it is ASCII without escapes and semicolons. */
function endOfPlainString(bytes: Uint8Array, at: number): number {
  let byte = bytes[++at];
  while (byte !== QUOTE && byte <= TILDE && byte !== Byte.BACKSLASH && byte !== SEMICOLON) byte = bytes[++at];
  return byte === QUOTE ? at + 1 : 0;
}

/** The position after the strictly written number at `start`, negated for an integer, or 0. */
function endOfNumber(bytes: Uint8Array, start: number): number {
  let at = start;
  let byte = bytes[at];
  if (byte === MINUS || byte === PLUS) byte = bytes[++at];
  if (!(byte >= ZERO && byte <= NINE)) return 0;
  while (byte >= ZERO && byte <= NINE) byte = bytes[++at];
  if (at - start > MAX_NUMBER_LENGTH) return 0;
  if (byte !== DOT) return -at;
  do byte = bytes[++at];
  while (byte >= ZERO && byte <= NINE);
  if (byte !== LETTER_E) return at;
  byte = bytes[++at];
  if (byte === MINUS || byte === PLUS) byte = bytes[++at];
  if (!(byte >= ZERO && byte <= NINE)) return 0;
  let exponent = 0;
  for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) exponent = exponent * 10 + (byte - ZERO);
  return exponent > MAX_EXPONENT ? 0 : at;
}

/**
 * Reads an instance that is plainly written into the kinds of its parameters, without making a value of any. Such an
 * instance gives the decoder no cause for complaint. It declines all else, legal or not: escapes, typed parameters,
 * binaries, tokens broken over lines.
 */
export class PlainTokens {
  /** Of the instance last read. Each record is one list. */
  count = 0;
  kinds = new Uint16Array(256);
  /** The number that a reference names, or the position of an enumeration's first letter. */
  values = new Uint32Array(256);
  readonly bytes: Uint8Array;

  constructor(private readonly file: ExchangeFile) {
    this.bytes = file.bareBytes;
  }

  read(row: number): boolean {
    const { bytes } = this;
    const { table } = this.file;
    const end = table.ends[row];
    let at = table.starts[row] + 1;
    while (bytes[at] <= NINE && bytes[at] !== Byte.SLASH) at++;
    if (bytes[at] !== Byte.EQUALS) return false;
    at = this.skipBlanks(at + 1, end);
    this.count = 0;
    const complex = bytes[at] === OPEN;
    if (complex) at = this.skipBlanks(at + 1, end);
    do {
      at = endOfKeyword(bytes, at);
      if (at === 0) return false;
      at = this.skipBlanks(at, end);
      at = bytes[at] === OPEN ? this.parameters(at, end) : 0;
      if (at === 0) return false;
      at = this.skipBlanks(at, end);
    } while (complex && bytes[at] !== CLOSE);
    if (complex) at = this.skipBlanks(at + 1, end);
    return at < end && bytes[at] === SEMICOLON;
  }

  private skipBlanks(at: number, end: number): number {
    while (this.bytes[at] <= SPACE && at < end) at++;
    return at;
  }

  /** The position after the list that opens at `at`, or 0. */
  private parameters(at: number, end: number): number {
    const { bytes } = this;
    let { count, kinds, values } = this;
    let depth = 0;
    let isValueDue = true;
    while (at < end) {
      let byte = bytes[at];
      if (byte <= SPACE || (byte === COMMA && !isValueDue)) {
        if (byte === COMMA) isValueDue = true;
        at++;
        continue;
      }
      if (byte === Byte.SLASH && bytes[at + 1] === Byte.STAR) {
        at = Byte.skipComment(bytes, at, end);
        continue;
      }
      if (count === kinds.length) ({ kinds, values } = this.grow());
      let kind;
      if (byte === CLOSE) {
        if (isValueDue && kinds[count - 1] !== LIST) return 0;
        kind = END_OF_LIST;
        depth--;
        at++;
      } else if (!isValueDue) return 0;
      else if (byte === Byte.HASH) {
        const first = ++at;
        let id = 0;
        for (byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) id = id * 10 + (byte - ZERO);
        if (at === first || at - first > MAX_ID_DIGITS) return 0;
        kind = REFERENCE;
        values[count] = id;
      } else if (byte === OPEN) {
        if (++depth > MAX_DEPTH) return 0;
        kind = LIST;
        at++;
      } else if (byte === QUOTE) {
        kind = STRING;
        at = endOfPlainString(bytes, at);
      } else if (byte === DOT) {
        kind = ENUMERATION;
        values[count] = at + 1;
        at = endOfKeyword(bytes, at + 1);
        if (at === 0 || bytes[at++] !== DOT) return 0;
      } else if (byte === Byte.DOLLAR || byte === Byte.STAR) {
        kind = byte === Byte.STAR ? DERIVED : OMITTED;
        at++;
      } else {
        at = endOfNumber(bytes, at);
        kind = at < 0 ? INTEGER : REAL;
        if (at < 0) at = -at;
      }
      if (at === 0) return 0;
      kinds[count++] = kind;
      isValueDue = kind === LIST;
      if (depth === 0) {
        this.count = count;
        return at;
      }
    }
    return 0;
  }

  private grow(): this {
    const { kinds, values } = this;
    (this.kinds = new Uint16Array(2 * kinds.length)).set(kinds);
    (this.values = new Uint32Array(2 * values.length)).set(values);
    return this;
  }
}
