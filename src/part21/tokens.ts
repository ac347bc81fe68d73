import * as Byte from './bytes';

// Splits an instance into tokens without decoding them or allocating. It takes only text of which `Decoder` would not
// complain, and not all of that: no comment, typed value, binary or escape. The arrays last until the next call.

export const OPEN = 0;
export const CLOSE = 1;
export const REFERENCE = 2;
export const REAL = 3;
export const INTEGER = 4;
export const STRING = 5;
export const ITEM = 6;
export const OMITTED = 7;
export const DERIVED = 8;

const MOST_TOKENS = 1 << 15;
const DEEPEST = 4;
/** So that a reference is a small integer, and a number is finite. */
const DIGITS = { reference: 9, mantissa: 100, exponent: 2 };
const LETTER_A = 65, LETTER_E = 69, LETTER_Z = 90; // prettier-ignore
/** Digits, capitals and the underscore. */
const IN_NAME = new Uint8Array(256).fill(1, 48, 58).fill(1, 65, 91).fill(1, 95, 96);
const IN_STRING = new Uint8Array(256).fill(1, Byte.SPACE, 127);
IN_STRING[Byte.QUOTE] = IN_STRING[Byte.BACKSLASH] = IN_STRING[Byte.SEMICOLON] = 0;

/** The parameters of each record, between `OPEN` and `CLOSE` like any other list. */
export const kinds = new Uint8Array(MOST_TOKENS + DEEPEST + 1);
/** Of a reference, its number. Of an item of an enumeration, the position of its first letter. */
export const values = new Int32Array(kinds.length);

let count = 0;

/** The number of tokens of the instance from `start` to `limit`, or 0 if it is not plainly well formed. */
export function tokenize(bytes: Uint8Array, start: number, limit: number): number {
  // Every loop below stops at this semicolon.
  if (bytes[limit - 1] !== Byte.SEMICOLON) return 0;
  let at = start + 1;
  for (let byte = bytes[at]; byte !== Byte.EQUALS; byte = bytes[++at])
    if (byte > Byte.NINE || byte === Byte.SLASH) return 0;
  do at++;
  while (bytes[at] <= Byte.SPACE);
  count = 0;
  if (bytes[at] !== Byte.OPEN) return record(bytes, at) === limit - 1 ? count : 0;
  at++;
  do at = record(bytes, at);
  while (at > 0 && bytes[at] !== Byte.CLOSE);
  if (at === 0) return 0;
  do at++;
  while (bytes[at] <= Byte.SPACE);
  return at === limit - 1 ? count : 0;
}

/** The position of what follows the record, or 0. */
function record(bytes: Uint8Array, at: number): number {
  while (bytes[at] <= Byte.SPACE) at++;
  if (bytes[at] < LETTER_A || bytes[at] > LETTER_Z) return 0;
  while (IN_NAME[bytes[at]] === 1) at++;
  while (bytes[at] <= Byte.SPACE) at++;
  if (bytes[at] !== Byte.OPEN) return 0;
  let next = count;
  let depth = 0;
  for (; ; at++) {
    let byte = bytes[at];
    while (byte <= Byte.SPACE) byte = bytes[++at];
    if (next >= MOST_TOKENS) return 0;
    if (byte === Byte.OPEN) {
      if (++depth > DEEPEST) return 0;
      kinds[next++] = OPEN;
      continue;
    }
    if (byte === Byte.HASH) {
      const first = ++at;
      let id = 0;
      for (byte = bytes[at]; byte >= Byte.ZERO && byte <= Byte.NINE; byte = bytes[++at])
        id = (id * 10 + (byte - Byte.ZERO)) | 0;
      if (at === first || at - first > DIGITS.reference) return 0;
      values[next] = id;
      kinds[next++] = REFERENCE;
    } else if (byte === Byte.QUOTE) {
      do at++;
      while (IN_STRING[bytes[at]] === 1);
      if (bytes[at++] !== Byte.QUOTE) return 0;
      kinds[next++] = STRING;
    } else if (byte === Byte.DOT) {
      values[next] = ++at;
      if (bytes[at] < LETTER_A || bytes[at] > LETTER_Z) return 0;
      while (IN_NAME[bytes[at]] === 1) at++;
      if (bytes[at++] !== Byte.DOT) return 0;
      kinds[next++] = ITEM;
    } else if (byte === Byte.DOLLAR || byte === Byte.STAR) {
      kinds[next++] = byte === Byte.STAR ? DERIVED : OMITTED;
      at++;
    } else if (byte !== Byte.CLOSE) {
      at = number(bytes, at, next++);
      if (at === 0) return 0;
    } else if (kinds[next - 1] !== OPEN) return 0;

    for (byte = bytes[at]; byte !== Byte.COMMA; byte = bytes[++at]) {
      if (byte <= Byte.SPACE) continue;
      if (byte !== Byte.CLOSE) return 0;
      kinds[next++] = CLOSE;
      if (--depth > 0) continue;
      count = next;
      do at++;
      while (bytes[at] <= Byte.SPACE);
      return at;
    }
  }
}

/** The position after the number, or 0. */
function number(bytes: Uint8Array, at: number, token: number): number {
  let byte = bytes[at];
  if (byte === Byte.MINUS || byte === Byte.PLUS) byte = bytes[++at];
  const first = at;
  while (byte >= Byte.ZERO && byte <= Byte.NINE) byte = bytes[++at];
  if (at === first || at - first > DIGITS.mantissa) return 0;
  kinds[token] = byte === Byte.DOT ? REAL : INTEGER;
  if (byte !== Byte.DOT) return at;
  do byte = bytes[++at];
  while (byte >= Byte.ZERO && byte <= Byte.NINE);
  if (byte !== LETTER_E) return at;
  byte = bytes[++at];
  if (byte === Byte.MINUS || byte === Byte.PLUS) byte = bytes[++at];
  const sign = at;
  // Some exporters pad every exponent to three digits.
  while (byte === Byte.ZERO) byte = bytes[++at];
  const exponent = at;
  while (byte >= Byte.ZERO && byte <= Byte.NINE) byte = bytes[++at];
  return at === sign || at - exponent > DIGITS.exponent ? 0 : at;
}
