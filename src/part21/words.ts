import { isBreak, isWordByte, joinedText } from './bytes';
import { LONG_NAMES, hasShortNames } from './short-names';

const IS_WORD = Uint8Array.from({ length: 256 }, (_, byte) => Number(isWordByte(byte)));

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

/** Reads keywords straight from the bytes and makes a string only the first time each is seen. */
export class Words {
  /** The position after the word last read. */
  end = 0;
  /** Unknown until a word looks like a short name. */
  usesShortNames: boolean | undefined;
  private readonly table = new Map<number, Word>();

  constructor(private readonly bytes: Uint8Array) {}

  /** The first byte always belongs to the word, which lets it be the `!` of a user-defined name. */
  read(start: number, limit: number): Word {
    const { bytes } = this;
    let hash = bytes[start];
    let end = start + 1;
    for (; end < limit; end++) {
      const byte = bytes[end];
      if (IS_WORD[byte]) hash = (hash * 31 + byte) & 0xffffff;
      else if (!isBreak(byte)) break;
    }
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
    const long = LONG_NAMES.get(text);
    return long !== undefined && (this.usesShortNames ??= hasShortNames(this.bytes)) ? long : text;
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
