import * as Byte from './bytes';
import { readNumber } from './decimal';
import { endOfString } from './scan/string-extent';

// Reads a list of parameters into the arrays below, and allocates nothing. It takes only what is plain: no comment,
// typed value, broken token or loose spelling. What it leaves in the arrays lasts until the next call.

// What may stand at a position: four bits for the parameter, four for its items, four for the items of those.
const BITS = 4;
export const REF = 1;
export const NUMBER = 2;
/** `.T.` or `.F.` */
export const FLAG = 4;
const LIST = 8;
export const REFS = LIST | (REF << BITS);
export const NUMBERS = LIST | (NUMBER << BITS);
export const REF_ROWS = LIST | (REFS << BITS);
export const NUMBER_ROWS = LIST | (NUMBERS << BITS);
const OMITTED = 1 << (3 * BITS);
/** Any other item of an enumeration. */
export const ENUMERATION = OMITTED << 1;
const OTHER = OMITTED << 2;
export const OPTIONAL_REF = REF | OMITTED;
export const ANYTHING = (OTHER << 1) - 1;

const POSITIONS = 16;
const CELLS = 8192;
/** So that a reference is always a small integer to the engine. */
const REFERENCE_DIGITS = 9;
const LETTER_F = 70, LETTER_T = 84; // prettier-ignore
/** Digits, capitals and the underscore. */
const IN_ITEM = new Uint8Array(256).fill(1, 48, 58).fill(1, 65, 91).fill(1, 95, 96);

/**
 * A parameter has the cell at its position. Here are references, -1 for `$`, 1 and 0 for flags, and the first letter of
 * any other item of an enumeration.
 */
export const refs = new Int32Array(CELLS);
export const numbers = new Float64Array(CELLS);
/** By the position of a list: the cell of its first item, and that after its last. Rows follow each other. */
export const firsts = new Int32Array(POSITIONS);
export const ends = new Int32Array(POSITIONS);
/** By the position of a list of rows: the length that all of them have. */
export const widths = new Int32Array(POSITIONS);

/** The next cell for an item of a list. */
let free = 0;

/** The references in the list at a position, to keep. */
export function refsAt(position: number): number[] {
  const list = [];
  for (let cell = firsts[position], end = ends[position]; cell < end; cell++) list.push(refs[cell]);
  return list;
}

/** The reference in the list at a position, if that is its only item; else -1. */
export const onlyRef = (position: number): number =>
  ends[position] - firsts[position] === 1 ? refs[firsts[position]] : -1;

/** One record of an instance: the length of its name, and the positions that its parameters get. */
export interface Span {
  readonly nameLength: number;
  readonly first: number;
  readonly end: number;
}

/** Whether the instance from `start` to `limit` is plain, has these records, and has what `kinds` allows at each position. */
export function readPlain(
  bytes: Uint8Array,
  start: number,
  limit: number,
  records: readonly Span[],
  kinds: Int32Array,
): boolean {
  // Every loop below stops at this semicolon.
  if (bytes[limit - 1] !== Byte.SEMICOLON) return false;
  let at = start + 1;
  for (let byte = bytes[at]; byte !== Byte.EQUALS; byte = bytes[++at])
    if (byte > Byte.NINE || byte === Byte.SLASH) return false;
  at++;
  free = POSITIONS;
  if (records.length > 1) return readRecords(bytes, at, limit, records, kinds);
  return readRecord(bytes, at, limit, records[0], kinds) === limit - 1;
}

function readRecords(
  bytes: Uint8Array,
  start: number,
  limit: number,
  records: readonly Span[],
  kinds: Int32Array,
): boolean {
  let at = Byte.skipBlanks(bytes, start, limit);
  if (bytes[at++] !== Byte.OPEN) return false;
  for (let i = 0; i < records.length && at > 0; i++) at = readRecord(bytes, at, limit, records[i], kinds);
  return at > 0 && bytes[at] === Byte.CLOSE && Byte.skipBlanks(bytes, at + 1, limit) === limit - 1;
}

/** The position of what follows the record, or 0. */
function readRecord(bytes: Uint8Array, at: number, limit: number, record: Span, kinds: Int32Array): number {
  while (bytes[at] <= Byte.SPACE) at++;
  if (bytes[at] <= Byte.NINE || bytes[at] === Byte.BACKSLASH) return 0;
  // The scan has read the name. If a line break makes it longer, a letter stands in place of the parenthesis.
  at += record.nameLength;
  while (bytes[at] <= Byte.SPACE) at++;
  if (at >= limit || bytes[at] !== Byte.OPEN) return 0;
  const { end } = record;
  let position = record.first;
  let next = free;
  let rowStart = 0;
  /** `BITS` for each list that is open within the parameters. */
  let shift = 0;
  for (let isFirst = true; ;) {
    let byte = bytes[++at];
    while (byte <= Byte.SPACE) byte = bytes[++at];
    if (byte !== Byte.CLOSE || !isFirst) {
      if (position === end || next === CELLS) return 0;
      if (byte === Byte.OPEN) {
        if (shift === 2 * BITS || (kinds[position] & (LIST << shift)) === 0) return 0;
        if (shift === 0) firsts[position] = next;
        rowStart = next;
        shift += BITS;
        isFirst = true;
        continue;
      }
      const cell = shift === 0 ? position : next++;
      let kind = OTHER;
      let value = -1;
      if (byte === Byte.HASH) {
        const first = ++at;
        value = 0;
        for (byte = bytes[at]; byte >= Byte.ZERO && byte <= Byte.NINE; byte = bytes[++at])
          value = (value * 10 + (byte - Byte.ZERO)) | 0;
        if (at === first || at - first > REFERENCE_DIGITS) return 0;
        kind = REF << shift;
      } else if (byte === Byte.QUOTE) {
        at = bytes[at + 1] === Byte.QUOTE && bytes[at + 2] === Byte.COMMA ? at + 2 : endOfString(bytes, at, limit);
      } else if (byte === Byte.DOT) {
        const first = ++at;
        while (IN_ITEM[bytes[at]] === 1) at++;
        value = bytes[first];
        if (value <= Byte.NINE || bytes[at] !== Byte.DOT) return 0;
        kind = ENUMERATION;
        if (at++ === first + 1 && (value === LETTER_T || value === LETTER_F)) {
          kind = FLAG << shift;
          value = value === LETTER_T ? 1 : 0;
        }
      } else if (byte === Byte.DOLLAR || byte === Byte.STAR) {
        kind = byte === Byte.STAR ? OTHER : OMITTED;
        at++;
      } else {
        at = Math.abs(readNumber(bytes, at, numbers, cell));
        kind = NUMBER << shift;
      }
      if (at <= 0 || (kinds[position] & kind) === 0) return 0;
      refs[cell] = value;
      if (shift === 0) position++;
    }
    isFirst = false;
    for (byte = bytes[at]; byte !== Byte.COMMA; byte = bytes[++at]) {
      if (byte <= Byte.SPACE) continue;
      if (byte !== Byte.CLOSE) return 0;
      if (shift === 0) {
        do at++;
        while (bytes[at] <= Byte.SPACE);
        free = next;
        return position === end ? at : 0;
      }
      shift -= BITS;
      if (shift === 0) ends[position++] = next;
      else if (rowStart === firsts[position] && next > rowStart) widths[position] = next - rowStart;
      else if (next === rowStart || next - rowStart !== widths[position]) return 0;
    }
  }
}

const EVERYTHING =
  "#1 = ( A ( '', 'a' ,#1,$,*,.T.,.F.,.AB.,(),((-1.5E-3,+2,1.E2),(1.E30,6.1E-33,0.12345678901234567891)) ) B() ) ;";
let isRehearsed = false;

/**
 * Takes every branch above. The engine compiles only the branches that it has seen taken, and starts again at each new
 * one: a file would show it styles, then points, then flags, then rows, and be read slowly between.
 */
export function rehearse(): void {
  if (isRehearsed) return;
  isRehearsed = true;
  const bytes = new TextEncoder().encode(EVERYTHING);
  const records = [0, 10].map((first) => ({ nameLength: 1, first, end: 10 }));
  const kinds = new Int32Array(POSITIONS).fill(ANYTHING);
  for (let i = 0; i < 16; i++) readPlain(bytes, 0, bytes.length, records, kinds);
}
