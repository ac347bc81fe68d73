import { BACKSLASH, QUOTE, isBreak } from '../../../part21/bytes';
import { decodeLeniently } from '../../../part21/reading';
import { UTF8, decodeString } from '../../../part21/strings';
import { encode } from './document';
import type { Range, TextDocument } from './document';

/** The first or last match that begins in a range. */
export type Matcher = (start: number, end: number, takeLast: boolean) => Range | undefined;

/** Of a string or line, on either side of its first raw byte or escape. */
const REACH = 4096;

/** Matches a whole string of Part 21, or a whole line of another text, whose meaning holds the query in any case. */
export function decodedMatcher({ bytes, model, translation }: TextDocument, query: string): Matcher {
  const ends = model ? (byte: number) => byte === QUOTE : isBreak;
  const decode = (start: number, end: number) =>
    model
      ? decodeString(bytes, start, end, model.file)
      : decodeLeniently(bytes.slice(start, end), translation?.encoding ?? UTF8);
  const wanted = query.toLowerCase();
  const spelled = String.fromCharCode(...encode(query).subarray(0, REACH));
  return (from, limit, takeLast) => {
    let found;
    for (let at = from; at < Math.min(limit + REACH, bytes.length); at++) {
      if (bytes[at] <= 127 && (bytes[at] !== BACKSLASH || !model)) continue;
      let [start, end] = [at, at];
      while (start > Math.max(0, at - REACH) && !ends(bytes[start - 1])) start--;
      while (end < Math.min(bytes.length, at + REACH) && !ends(bytes[end])) end++;
      at = end;
      if (start < from || start >= limit || !decode(start, end).toLowerCase().includes(wanted)) continue;
      // What is spelled as it was typed is found to the letter by the search over bytes.
      if (String.fromCharCode(...bytes.subarray(start, end)).includes(spelled)) continue;
      found = { start, end };
      if (!takeLast) break;
    }
    return found;
  };
}
