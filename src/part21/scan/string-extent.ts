import {
  BACKSLASH,
  CLOSE,
  COMMA,
  QUOTE,
  SEMICOLON,
  following,
  isBreak,
  keywordEnd,
  skipBlanks,
  startsInstance,
} from '../bytes';

const LETTER_S = 83;

/**
 * Finds the end of the string that opens at `open`: the position after its closing apostrophe.
 * If the string is malformed the result is negated: it is then the best place to go on from.
 */
export function endOfString(bytes: Uint8Array, open: number, limit: number): number {
  let nextInstance = 0;
  for (let i = open + 1; i < limit; i++) {
    const byte = bytes[i];
    if (byte === QUOTE) {
      let next = i + 1;
      while (isBreak(bytes[next])) next++;
      if (bytes[next] === QUOTE) i = next;
      else if (endsParameter(bytes, next, limit)) return i + 1;
      else break;
    } else if (byte === BACKSLASH) {
      // The character after \S\ is data even when it is an apostrophe.
      const second = following(bytes, i);
      const third = following(bytes, second);
      if (bytes[second] === BACKSLASH) i = second;
      else if (bytes[second] === LETTER_S && bytes[third] === BACKSLASH) i = following(bytes, third);
    } else if (byte === SEMICOLON && endsInstance(bytes, i, limit)) {
      // Text may quote one instance; a string that runs over two has lost its closing apostrophe.
      if (++nextInstance > 1) break;
    }
  }
  return -endOfMalformedString(bytes, open, limit);
}

function endOfMalformedString(bytes: Uint8Array, open: number, limit: number): number {
  for (let i = open + 1; i < limit; i++) {
    if (bytes[i] === QUOTE && endsParameter(bytes, i + 1, limit)) return i + 1;
    if (bytes[i] === SEMICOLON && endsInstance(bytes, i, limit)) return i;
  }
  return limit;
}

function endsParameter(bytes: Uint8Array, at: number, limit: number): boolean {
  const byte = bytes[skipBlanks(bytes, at, limit)];
  return byte === COMMA || byte === CLOSE;
}

function endsInstance(bytes: Uint8Array, semicolon: number, limit: number): boolean {
  if (!isBreak(bytes[semicolon + 1])) return false;
  const next = skipBlanks(bytes, semicolon + 1, limit);
  return startsInstance(bytes, next, limit) || keywordEnd(bytes, next, 'ENDSEC;') >= 0;
}
