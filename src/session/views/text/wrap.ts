import { COMMA, CR, HASH, LF, SEMICOLON, SPACE, isBreak, startsInstance } from '../../../part21/bytes';
import type { TextDocument } from './document';

/** A stretch with no break of its own is cut about this often, so that wrapping never has to begin far back. */
const BLOCK = 8192;
/** How far after the start of its block a cut looks for the end of a word. */
const CUT_REACH = 64;

const continuesCharacter = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** Breaks a text into rows. Where they lie depends only on the bytes nearby, so no index of them is needed. */
export class Wrapper {
  private readonly bytes: Uint8Array;

  constructor(
    private readonly document: TextDocument,
    private readonly columns: number,
  ) {
    this.bytes = document.bytes;
  }

  /** Of the row that holds this position. */
  rowStart(at: number): number {
    at = Math.max(0, Math.min(at, this.bytes.length - 1));
    let start = this.paragraphStart(at);
    for (let end = this.rowEnd(start); end <= at && end > start; end = this.rowEnd(start)) start = end;
    return start;
  }

  /** After its line break, if it has one. */
  rowEnd(start: number): number {
    const { bytes, columns } = this;
    let soft = 0;
    for (let at = start + 1; at < bytes.length; at++) {
      if (this.startsParagraph(at)) return at;
      if (isBreak(bytes[at])) continue;
      if (this.endsWord(at)) soft = at;
      if (at - start >= columns) return soft || this.characterStart(at);
    }
    return bytes.length;
  }

  paragraphStart(at: number): number {
    while (!this.startsParagraph(at)) at--;
    return at;
  }

  startsLine(at: number): boolean {
    const { bytes } = this;
    return at === 0 || bytes[at - 1] === LF || (bytes[at - 1] === CR && bytes[at] !== LF);
  }

  private startsParagraph(at: number): boolean {
    return this.isOwnBreak(at) || (at % BLOCK < CUT_REACH && this.isCut(at));
  }

  /** Instances that share a line each get a row. */
  private isOwnBreak(at: number): boolean {
    const { bytes, document } = this;
    if (this.startsLine(at)) return true;
    if (bytes[at] !== HASH || document.language !== 'part21') return false;
    return bytes[at - (bytes[at - 1] === SPACE ? 2 : 1)] === SEMICOLON && startsInstance(bytes, at, bytes.length);
  }

  private isCut(at: number): boolean {
    const block = at - (at % BLOCK);
    let cut = block;
    while (cut < block + CUT_REACH - 4 && !this.endsWord(cut)) cut++;
    if (at !== this.characterStart(cut) || isBreak(this.bytes[at])) return false;
    for (let before = at - 1; before > at - BLOCK / 2; before--) if (this.isOwnBreak(before)) return false;
    return true;
  }

  private endsWord(at: number): boolean {
    const before = this.bytes[at - 1];
    return before === COMMA || before === SPACE || this.bytes[at] === HASH;
  }

  private characterStart(at: number): number {
    for (let back = 0; back < 4; back++) if (!continuesCharacter(this.bytes[at - back])) return at - back;
    return at;
  }
}
