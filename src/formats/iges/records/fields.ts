import { decodeLeniently } from '../../../part21/reading';
import type { Encoding } from '../../../part21/reading';

/** A Hollerith string, as against the text of a number. */
export class Hollerith {
  constructor(readonly bytes: string) {}

  /** IGES allows only ASCII, but names arrive in UTF-8 and in code pages. */
  text(encoding: Encoding | undefined): string {
    if (!encoding) return this.bytes.trim();
    const bytes = Uint8Array.from(this.bytes, (character) => character.charCodeAt(0));
    return decodeLeniently(bytes, encoding).trim();
  }
}

/** A number; a string; `undefined` for a field left to its default; or, as written, what is none of these. */
export type Field = number | Hollerith | undefined | string;

export interface Delimiters {
  readonly field: string;
  readonly record: string;
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const STRING_START = / *(\d{1,9})H/y;

function numberIn(written: string): Field {
  const text = written.trim();
  if (text === '') return undefined;
  // Fortran writes D before a double's exponent, and no letter before an exponent of three digits.
  const plain = NUMBER.test(text)
    ? text
    : text
        .replaceAll(' ', '')
        .replace(/d/i, 'e')
        .replace(/(?<=[\d.])(?=[+-])/, 'e');
  const value = NUMBER.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : text;
}

/** The fields of free-format data, up to the record delimiter. What follows that is comment. */
export function splitFields(text: string, { field, record }: Delimiters): Field[] {
  const fields: Field[] = [];
  const delimiterFrom = (from: number) => {
    while (from < text.length && text[from] !== field && text[from] !== record) from++;
    return from;
  };
  for (let at = 0; at < text.length;) {
    STRING_START.lastIndex = at;
    const count = STRING_START.exec(text)?.[1];
    const start = count === undefined ? at : STRING_START.lastIndex;
    // A count that falls short, as when it counts characters of UTF-8, is stretched to the next delimiter.
    const end = delimiterFrom(Math.min(start + Number(count ?? 0), text.length));
    const written = text.slice(start, end);
    fields.push(count === undefined ? numberIn(written) : new Hollerith(written));
    if (text[end] === record) break;
    at = end + 1;
  }
  return fields;
}
