import { CLOSE, COMMA, HASH, NINE, QUOTE, SEMICOLON, SLASH, SPACE, ZERO } from '../bytes';
import { endOfString } from './string-extent';

const found: number[] = [];

/**
 * Visits the numbers that an instance refers to, without decoding it. If its text has a comment, a faulty string or a
 * reference in an odd form, it visits none and returns false: only the decoder can tell what those mean.
 */
export function scanReferences(bytes: Uint8Array, start: number, end: number, visit: (id: number) => void): boolean {
  if (bytes[end - 1] !== SEMICOLON) return false;
  let count = 0;
  for (let at = start + 1; at < end;) {
    const byte = bytes[at++];
    if (byte > SLASH) continue;
    if (byte === HASH) {
      const first = at;
      let id = 0;
      for (; bytes[at] >= ZERO && bytes[at] <= NINE; at++) id = id * 10 + (bytes[at] - ZERO);
      if (at === first) return false;
      while (bytes[at] <= SPACE) at++;
      if (bytes[at] !== COMMA && bytes[at] !== CLOSE) return false;
      found[count++] = id;
    } else if (byte === QUOTE) {
      at = bytes[at] === QUOTE && bytes[at + 1] === COMMA ? at + 1 : endOfString(bytes, at - 1, end);
      if (at < 0) return false;
    } else if (byte === SLASH) return false;
  }
  for (let i = 0; i < count; i++) visit(found[i]);
  return true;
}
