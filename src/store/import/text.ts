// Imports change the text of a file token by token, so that what they do not understand survives.

import { HASH, QUOTE, SLASH, ZERO, isBreak, isDigit, opensComment, skipComment } from '../../part21/bytes';
import { endOfString } from '../../part21/scan/string-extent';

export const ROWS_PER_STEP = 2048;

/** Bytes that grow at the end. */
export class Output {
  private buffer: Uint8Array;
  private length = 0;

  constructor(capacity: number) {
    this.buffer = new Uint8Array(capacity);
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  copy(source: Uint8Array, start = 0, end = source.length): void {
    this.reserve(end - start);
    const { buffer } = this;
    // Most pieces are a few bytes between two references, for which a view costs more than a loop.
    if (end - start < 64) for (let at = start; at < end; at++) buffer[this.length++] = source[at];
    else {
      buffer.set(source.subarray(start, end), this.length);
      this.length += end - start;
    }
  }

  ascii(text: string): void {
    this.reserve(text.length);
    for (let i = 0; i < text.length; i++) this.buffer[this.length++] = text.charCodeAt(i);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = new Uint8Array(Math.ceil((this.length + more) * 1.25));
    larger.set(this.bytes);
    this.buffer = larger;
  }
}

export interface TokenVisitor {
  /** With both its apostrophes. One that is never closed is passed over. */
  readonly string?: (start: number, end: number) => void;
  /** Each `#12`, the instance's own included. */
  readonly number?: (id: number, start: number, end: number) => void;
}

export function visitTokens(bytes: Uint8Array, start: number, end: number, visitor: TokenVisitor): void {
  for (let at = start; at < end;) {
    const first = at++;
    const byte = bytes[first];
    if (byte > SLASH) continue;
    if (byte === QUOTE) {
      at = Math.abs(endOfString(bytes, first, end));
      if (at > first + 1 && bytes[at - 1] === QUOTE) visitor.string?.(first, at);
    } else if (byte === HASH) {
      let id = 0;
      let last = first;
      for (; at < end && (isDigit(bytes[at]) || isBreak(bytes[at])); at++)
        if (isDigit(bytes[at])) id = id * 10 + (bytes[(last = at)] - ZERO);
      if (last > first) visitor.number?.(id, first, last + 1);
    } else if (opensComment(bytes, first)) at = skipComment(bytes, first, end);
  }
}
