import { isBreak, isWordByte, joinedText } from '../bytes';
import type { ShortNames } from '../reading';
import { LONG_NAMES, hasShortNames, isTelling } from '../short-names';

const GOES_ON = Uint8Array.from({ length: 256 }, (_, byte) => Number(isWordByte(byte) || isBreak(byte)));

export interface Word {
  /** Upper case, without line breaks. */
  readonly text: string;
  /** The entity that the word names: itself, unless it is a short name. */
  readonly entity: string;
  readonly spelling: string;
  /** The number of the simple instance type with this name, once one has been seen; else -1. */
  type: number;
  readonly collision: Word | undefined;
}

/** Where a word stands whole, to compare others with it four bytes at a time. */
interface Pattern {
  readonly word: Word;
  readonly start: number;
  readonly length: number;
  /** Another whose first four bytes have the same hash. */
  readonly next: Pattern | undefined;
}

const PATTERN_BITS = 10;
/** A file with more words than this is no model, and takes the slow way for the rest. */
const MAX_PATTERNS = 512;

const bucketOf = (firstFour: number) => Math.imul(firstFour, 0x9e3779b1) >>> (32 - PATTERN_BITS);

/** Reads keywords straight from the bytes and makes a string only the first time each is seen. */
export class Words {
  /** The position after the word last read. */
  end = 0;
  /** Unknown until a word looks like a short name. */
  usesShortNames: boolean | undefined;
  private readonly table = new Map<number, Word>();

  private readonly patterns = new Array<Pattern | undefined>(1 << PATTERN_BITS).fill(undefined);
  private patternCount = 0;
  readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly shortNames?: ShortNames,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** The first byte always belongs to the word, which lets it be the `!` of a user-defined name. */
  read(start: number, limit: number): Word {
    const { bytes, view } = this;
    let pattern = start + 4 < limit ? this.patterns[bucketOf(view.getInt32(start, true))] : undefined;
    for (; pattern; pattern = pattern.next) {
      const end = start + pattern.length;
      if (end >= limit || GOES_ON[bytes[end]] === 1) continue;
      const shift = pattern.start - start;
      let at = start;
      while (at < end - 4 && view.getInt32(at, true) === view.getInt32(at + shift, true)) at += 4;
      if (at < end - 4 || view.getInt32(end - 4, true) !== view.getInt32(end - 4 + shift, true)) continue;
      this.end = end;
      return pattern.word;
    }
    const word = this.readByBytes(start, limit);
    const length = this.end - start;
    if (length >= 4 && length === word.spelling.length && this.end < limit && this.patternCount++ < MAX_PATTERNS) {
      const bucket = bucketOf(view.getInt32(start, true));
      this.patterns[bucket] = { word, start, length, next: this.patterns[bucket] };
    }
    return word;
  }

  private readByBytes(start: number, limit: number): Word {
    const { bytes } = this;
    let hash = bytes[start];
    let end = start + 1;
    for (; end < limit && GOES_ON[bytes[end]] === 1; end++)
      if (!isBreak(bytes[end])) hash = (hash * 31 + bytes[end]) & 0xffffff;
    this.end = end;
    const first = this.table.get(hash);
    for (let word = first; word; word = word.collision) if (this.spells(word.spelling, start, end)) return word;
    const spelling = joinedText(bytes, start, end);
    const text = spelling.toUpperCase();
    const word = { text, entity: this.entityNamed(text), spelling, type: -1, collision: first };
    this.table.set(hash, word);
    return word;
  }

  private entityNamed(text: string): string {
    const given = this.shortNames?.get(text);
    if (given !== undefined) return given;
    const long = LONG_NAMES.get(text);
    return long !== undefined && (this.usesShortNames ??= isTelling(text) || hasShortNames(this.bytes)) ? long : text;
  }

  private spells(spelling: string, start: number, end: number): boolean {
    const { bytes } = this;
    let matched = 0;
    for (let i = start; i < end; i++) {
      if (bytes[i] === spelling.charCodeAt(matched)) matched++;
      else if (!isBreak(bytes[i])) return false;
    }
    return matched === spelling.length;
  }
}
