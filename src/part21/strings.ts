import { BACKSLASH, QUOTE, isBreak } from './bytes';

type Note = (kind: 'malformed-string' | 'raw-characters', message: string) => void;

const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const WINDOWS_1252 = new TextDecoder('windows-1252');
const ESCAPE =
  /''|\\\\|\\S\\[ -~]|\\P[A-I]\\|\\X\\[0-9A-F]{2}|\\X2\\(?:[0-9A-F]{4})+\\X0\\|\\X4\\(?:[0-9A-F]{8})+\\X0\\|\\[NF]\\|\\/gi;

/** The text between two apostrophes. A malformed escape is kept as written. */
export function decodeString(bytes: Uint8Array, start: number, end: number, note?: Note): string {
  let text = '';
  for (let i = start; i < end; i++) {
    const byte = bytes[i];
    if (byte === BACKSLASH || byte === QUOTE || byte > 126) return unescape(characters(bytes, start, end, note), note);
    if (!isBreak(byte)) text += String.fromCharCode(byte);
  }
  return text;
}

function characters(bytes: Uint8Array, start: number, end: number, note?: Note): string {
  const joined = bytes.slice(start, end).filter((byte) => !isBreak(byte));
  try {
    const text = UTF8.decode(joined);
    if (text.length < joined.length) note?.('raw-characters', 'A string holds UTF-8 characters without an escape.');
    return text;
  } catch {
    note?.('raw-characters', 'A string holds bytes that are neither ASCII nor UTF-8; they are read as Windows-1252.');
    return WINDOWS_1252.decode(joined);
  }
}

function unescape(text: string, note?: Note): string {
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
