import { TEXT, optional } from '../base/arguments';
import { toBytes } from '../base/bytes';
import type { Bytes } from '../base/bytes';
import { decodeAs, decodeWestern, markLength, wideEncoding } from '../text/encodings';
import { guessEncoding } from '../text/guess-encoding';

/**
 * The text of a schema or script, however an editor saved it: UTF-8 or UTF-16, with or without a byte order mark, or
 * else in a code page, which is guessed unless it is given. Every line ends in `\n`, and the end-of-file mark of DOS
 * is dropped.
 */
export function decodeSource(content: Bytes, codePage?: string): string {
  const bytes = toBytes(content, 'decodeSource: content');
  optional(TEXT)(codePage ?? undefined, 'decodeSource: codePage');
  const text = decode(bytes, codePage).replace(/\r\n?/g, '\n');
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

function decode(bytes: Uint8Array, codePage?: string): string {
  const isMarked = markLength(bytes) > 0;
  const declared = isMarked ? 'utf-8' : wideEncoding(bytes);
  if (declared) return new TextDecoder(declared).decode(bytes);
  return (
    decodeAs('utf-8', bytes) ?? decodeAs(codePage ?? guessEncoding(bytes) ?? 'utf-8', bytes) ?? decodeWestern(bytes)
  );
}
