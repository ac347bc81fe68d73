// The sections that edition 3 of Part 21 adds.

import { QUOTE, SEMICOLON, joinedText, keywordEnd, skipBlanks } from '../bytes';

const [LESS, GREATER] = [60, 62];
const LONGEST_ENTRY = 1 << 16;

/** A name by which other files may refer to instances of this one. */
export interface Anchor {
  readonly name: string;
  readonly ids: readonly number[];
  readonly offset: number;
}

export interface Entry {
  /** Without blanks and comments, except inside strings and addresses. */
  readonly text: string;
  readonly offset: number;
}

/** The statements of an ANCHOR or REFERENCE section, from after its keyword. `end` is -1 if it has no ENDSEC. */
export function readEntries(bytes: Uint8Array, from: number): { entries: Entry[]; end: number; stop: number } {
  const { length } = bytes;
  const entries = [];
  for (let at = skipBlanks(bytes, from, length); ; at = skipBlanks(bytes, at + 1, length)) {
    const offset = at;
    const closed = keywordEnd(bytes, at, 'ENDSEC');
    if (closed >= 0) return { entries, end: afterSemicolon(bytes, closed), stop: at };
    const isNext = ['DATA', 'REFERENCE', 'END-ISO'].some((keyword) => keywordEnd(bytes, offset, keyword) >= 0);
    if (isNext || at >= length) return { entries, end: -1, stop: Math.min(at, length) };
    let text = '';
    while (at < length && bytes[at] !== SEMICOLON) {
      // An address may hold a semicolon, or what looks like a comment.
      const closer = bytes[at] === LESS ? GREATER : bytes[at] === QUOTE ? QUOTE : undefined;
      const last =
        closer === undefined ? at : Math.max(at, at + 1 + bytes.subarray(at + 1, at + LONGEST_ENTRY).indexOf(closer));
      if (text.length < LONGEST_ENTRY) text += joinedText(bytes, at, last + 1);
      at = skipBlanks(bytes, last + 1, length);
    }
    if (text !== '') entries.push({ text, offset });
  }
}

/** Past the semicolon that follows, if one does. */
export function afterSemicolon(bytes: Uint8Array, at: number): number {
  const next = skipBlanks(bytes, at, bytes.length);
  return bytes[next] === SEMICOLON ? next + 1 : at;
}

export function anchorIn({ text, offset }: Entry): Anchor | undefined {
  const match = /^<([^<>]+)>=(.+)$/s.exec(text);
  if (!match) return undefined;
  const value = match[2].replace(/'[^']*'|<[^<>]*>/g, '');
  return { name: match[1], ids: Array.from(value.matchAll(/#(\d+)/g), ([, id]) => Number(id)), offset };
}

/** What `#12` or `@12` stands for: an instance or a value at some address. */
export function referenceIn({ text }: Entry): { id: number | undefined; address: string } | undefined {
  const match = /^([#@])(\d+)=<([^<>]*)>$/.exec(text);
  return match ? { id: match[1] === '#' ? Number(match[2]) : undefined, address: match[3] } : undefined;
}

/** The position after the ENDSEC of the signature that begins at `at`; -1 if it has none. */
export function endOfSignature(bytes: Uint8Array, at: number): number {
  for (; at < bytes.length; at++) {
    const end = keywordEnd(bytes, at, 'ENDSEC');
    if (end >= 0 && afterSemicolon(bytes, end) > end) return afterSemicolon(bytes, end);
  }
  return -1;
}
