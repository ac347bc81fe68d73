import { decodeWestern } from '../text/encodings';
import { BACKSLASH, QUOTE, isBreak } from './bytes';
import { decodeRaw } from './reading';
import type { Encoding } from './reading';

type Note = (kind: 'malformed-string' | 'raw-characters', message: string) => void;

/** How a file means its strings. The encoding is asked for only when one needs it, since guessing takes a pass. */
export interface Dialect {
  readonly encoding: Encoding | undefined;
  /** Raw UTF-8 is legal, and so are values from other files and a schema's constants. */
  readonly isEdition3: boolean;
}

export const PLAIN: Dialect = { encoding: undefined, isEdition3: false };

const ASCII = new TextDecoder();
export const UTF8: Encoding = { name: 'utf-8', isGuess: true };
const ESCAPE =
  /''|\\\\|\\S\\[ -~]|\\P[A-I]\\|\\X\\[0-9A-F]{2}|\\X2\\(?:[0-9A-F]{4})+\\X0\\|\\X4\\(?:[0-9A-F]{8})+\\X0\\|\\[NF]\\|\\/gi;

/** The text between two apostrophes. A malformed escape is kept as written. */
export function decodeString(bytes: Uint8Array, start: number, end: number, dialect = PLAIN, note?: Note): string {
  let text = '';
  for (let i = start; i < end; i++) {
    const byte = bytes[i];
    if (byte === BACKSLASH || byte === QUOTE || byte > 126)
      return unescape(characters(bytes, start, end, dialect, note), note);
    if (!isBreak(byte)) text += String.fromCharCode(byte);
  }
  return text;
}

/** A string with its escapes still in it. This comes first: half a character of GBK may look like a backslash. */
export function characters(bytes: Uint8Array, start: number, end: number, dialect: Dialect, note?: Note): string {
  const joined = bytes.subarray(start, end).filter((byte) => !isBreak(byte));
  if (joined.every((byte) => byte <= 127)) return ASCII.decode(joined);
  const { encoding = UTF8, isEdition3 } = dialect;
  const [text, name] = decodeRaw(joined, encoding) ?? [];
  if (text === undefined) {
    note?.('raw-characters', `A string holds bytes that are not ${encoding.name}; they are read as windows-1252.`);
    return decodeWestern(joined);
  }
  if (name !== 'utf-8') {
    const how = encoding.isGuess ? ', which is a guess' : '';
    note?.('raw-characters', `A string holds characters without an escape. They are read as ${name}${how}.`);
  } else if (!isEdition3) note?.('raw-characters', 'A string holds UTF-8 characters without an escape.');
  return text;
}

/** Any stretch of a file, line breaks and all. It may end in the middle of a character. */
export function rawText(bytes: Uint8Array, dialect: Dialect): string {
  const copy = new Uint8Array(bytes);
  if (copy.every((byte) => byte <= 127)) return ASCII.decode(copy);
  const { encoding = UTF8 } = dialect;
  return decodeRaw(copy, encoding)?.[0] ?? new TextDecoder(encoding.name, { ignoreBOM: true }).decode(copy);
}

export function unescape(text: string, note?: Note): string {
  let isoPart = 1;
  return text.replace(ESCAPE, (escape) => {
    if (escape === "''") return "'";
    if (escape === '\\\\') return '\\';
    switch (escape[1]?.toUpperCase()) {
      case 'S':
        return fromIso8859(escape.charCodeAt(3) + 128, isoPart);
      case 'P':
        isoPart = escape.toUpperCase().charCodeAt(2) - 64;
        return '';
      case 'X':
        if (escape[2] === '\\') return String.fromCharCode(parseInt(escape.slice(3), 16));
        return fromHex(escape.slice(4, -4), escape[2] === '2' ? 4 : 8);
      case undefined:
        note?.('malformed-string', 'A backslash in a string starts no valid escape; a plain one is written twice.');
        return escape;
      default:
        return ''; // \N\ and \F\ only control printing.
    }
  });
}

function fromIso8859(code: number, part: number): string {
  return part === 1 ? String.fromCharCode(code) : new TextDecoder(`iso-8859-${part}`).decode(Uint8Array.of(code));
}

function fromHex(digits: string, width: number): string {
  let text = '';
  for (let i = 0; i < digits.length; i += width) {
    const code = parseInt(digits.slice(i, i + width), 16);
    text += code > 0x10ffff ? '\uFFFD' : String.fromCodePoint(code);
  }
  return text;
}

/** A quoted Part 21 string of printable ASCII. */
export function encodeString(text: string): string {
  const escaped = text.replace(/['\\]|[^ -~]+/g, (run) => {
    if (run === "'" || run === '\\') return run + run;
    const codes = Array.from(run, (character) => character.codePointAt(0) ?? 0);
    const width = codes.some((code) => code > 0xffff) ? 8 : 4;
    const digits = codes.map((code) => code.toString(16).toUpperCase().padStart(width, '0'));
    return `\\X${width / 2}\\${digits.join('')}\\X0\\`;
  });
  return `'${escaped}'`;
}
