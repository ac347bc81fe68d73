import { LIMITS } from '../base/limits';
import * as Byte from './bytes';
import { readNumber } from './decimal';
import type { Complain, ProblemKind } from './problem';
import { endOfString } from './scan/string-extent';
import type { Words } from './scan/words';
import { PLAIN, decodeString } from './strings';
import { Binary, DERIVED, Enum, FALSE, Int, Ref, TRUE, Typed, Unreadable } from './value';
import type { EntityRecord, Instance, Value } from './value';

const STRICT_NUMBER = /^[+-]?\d+(\.\d*(E[+-]?\d+)?)?$/;
const LOOSE_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ED][+-]?\d+)?$/i;
const PLAIN_NAME = /^[\w ]{1,32}$/;
const NUMBER = new Float64Array(1);

const isDelimiter = (byte: number) =>
  byte === Byte.COMMA || byte === Byte.CLOSE || byte === Byte.SEMICOLON || byte === Byte.OPEN;

/** Nothing but white space stands before the next delimiter. */
function endsToken(bytes: Uint8Array, at: number): boolean {
  while (bytes[at] <= Byte.SPACE) at++;
  return isDelimiter(bytes[at]);
}

/** Turns the bytes of one instance into values. It never throws: what it cannot read it marks and complains of. */
export class Decoder {
  private at = 0;
  private limit = 0;
  private damaged = false;
  private complain: Complain | undefined;
  /** The last short string that gave no cause for complaint, and where it stands with its apostrophes. */
  private lastString = '';
  private lastOpen = 0;
  private lastLength = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly words: Words,
    private readonly dialect = PLAIN,
  ) {}

  /** Decodes the text from after `#id=` up to `limit`. */
  instance(id: number, start: number, limit: number, complain?: Complain): Instance {
    this.at = start;
    this.limit = limit;
    this.damaged = false;
    this.complain = complain;
    const complex = this.peek() === Byte.OPEN;
    const records = complex ? this.recordList() : [this.record()];
    if (!this.damaged && this.peek() !== Byte.SEMICOLON && this.at < limit) this.expected('";"');
    return { id, complex, records, damaged: this.damaged };
  }

  /** The next significant byte, or -1 at the end. */
  private peek(): number {
    const byte = this.bytes[this.at];
    if (byte > Byte.SPACE && byte !== Byte.SLASH && byte !== Byte.BACKSLASH && this.at < this.limit) return byte;
    this.at = Byte.skipBlanks(this.bytes, this.at, this.limit);
    return this.at < this.limit ? this.bytes[this.at] : -1;
  }

  private expected(what: string): void {
    const found = this.peek() < 0 ? 'the instance ends' : `found ${Byte.excerpt(this.bytes, this.at, this.limit)}`;
    this.giveUp(`Expected ${what}, but ${found}.`, this.at);
  }

  private giveUp(message: string, offset: number, kind: ProblemKind = 'malformed-instance'): void {
    if (!this.damaged) this.complain?.(kind, message, offset);
    this.damaged = true;
    this.at = this.limit;
  }

  private recordList(): EntityRecord[] {
    const records = [];
    this.at++;
    do records.push(this.record());
    while (!this.damaged && this.peek() !== Byte.CLOSE);
    this.at++;
    return records;
  }

  private record(): EntityRecord {
    const first = this.peek();
    if (!Byte.isLetter(first) && first !== Byte.BANG) {
      this.expected('an entity name');
      return { name: '', values: [] };
    }
    const name = this.keyword();
    if (this.peek() === Byte.OPEN) return { name, values: this.list(0) };
    this.expected(`"(" after ${name}`);
    return { name, values: [] };
  }

  private keyword(): string {
    const word = this.words.read(this.at, this.limit);
    if (this.complain && word.text !== word.spelling) {
      this.complain('loose-spelling', `${word.spelling} must be written in capitals.`, this.at);
    }
    this.at = this.words.end;
    return word.entity;
  }

  private list(depth: number): Value[] {
    const values: Value[] = [];
    if (depth > LIMITS.listNesting) {
      this.giveUp(`Lists are nested more than ${LIMITS.listNesting} deep.`, this.at, 'beyond-limit');
      return values;
    }
    this.at++;
    if (this.peek() !== Byte.CLOSE) {
      for (;;) {
        values.push(this.value(depth));
        const next = this.peek();
        if (next === Byte.CLOSE) break;
        if (next !== Byte.COMMA) {
          this.expected('"," or ")"');
          return values;
        }
        this.at++;
      }
    }
    this.at++;
    return values;
  }

  private value(depth: number): Value {
    const byte = this.peek();
    switch (byte) {
      case Byte.HASH:
        return this.reference();
      case Byte.QUOTE:
        return this.string();
      case Byte.OPEN:
        return this.list(depth + 1);
      case Byte.DOT:
        return Byte.isDigit(this.bytes[this.at + 1]) ? this.unusualToken() : this.enumeration();
      case Byte.DOLLAR:
        this.at++;
        return null;
      case Byte.STAR:
        this.at++;
        return DERIVED;
      default:
        if (Byte.isDigit(byte) || byte === Byte.MINUS || byte === Byte.PLUS) return this.number();
        return Byte.isLetter(byte) || byte === Byte.BANG ? this.typed(depth) : this.unusualToken();
    }
  }

  private reference(): Value {
    const { bytes, limit } = this;
    let id = 0;
    let at = this.at + 1;
    for (let byte = bytes[at]; byte >= Byte.ZERO && byte <= Byte.NINE && at < limit; byte = bytes[++at])
      id = id * 10 + (byte - Byte.ZERO);
    if (at === this.at + 1 || !endsToken(bytes, at) || id > LIMITS.instanceNumber) return this.unusualToken();
    this.at = at;
    return new Ref(id);
  }

  private string(): Value {
    const { bytes, at: open } = this;
    if (bytes[open + 1] === Byte.QUOTE && bytes[open + 2] === Byte.COMMA) {
      this.at += 2;
      return '';
    }
    // Some exporters give every instance the same name.
    if (this.lastLength > 0 && this.repeatsLastString(open)) {
      this.at += this.lastLength;
      return this.lastString;
    }
    return this.newString(open);
  }

  private repeatsLastString(open: number): boolean {
    const { bytes, lastOpen, lastLength } = this;
    if (open + lastLength >= this.limit) return false;
    for (let i = 1; i < lastLength; i++) if (bytes[open + i] !== bytes[lastOpen + i]) return false;
    const next = bytes[open + lastLength];
    return (next === Byte.SPACE ? bytes[open + lastLength + 1] : next) === Byte.COMMA;
  }

  private newString(open: number): Value {
    const { bytes, complain } = this;
    const extent = endOfString(bytes, open, this.limit);
    this.at = Math.abs(extent);
    if (extent < 0) {
      if (bytes[this.at - 1] !== Byte.QUOTE || this.at === open + 1) {
        this.giveUp(`The string ${Byte.excerpt(bytes, open, this.at)} is never closed.`, open);
        return new Unreadable(Byte.joinedText(bytes, open, -extent));
      }
      complain?.('malformed-string', 'An apostrophe inside a string must be written twice.', open);
    }
    const end = this.at;
    const note = complain && ((kind: ProblemKind, message: string) => complain(kind, message, open));
    const text = decodeString(bytes, open + 1, end - 1, this.dialect, note);
    if (text.length === end - open - 2 && PLAIN_NAME.test(text)) {
      this.lastString = text;
      this.lastOpen = open;
      this.lastLength = end - open;
    }
    return text;
  }

  private enumeration(): Value {
    const { bytes, at } = this;
    if (bytes[at + 2] === Byte.DOT && (bytes[at + 1] === 84 || bytes[at + 1] === 70)) {
      this.at += 3;
      return bytes[at + 1] === 84 ? TRUE : FALSE;
    }
    if (!Byte.isLetter(bytes[at + 1])) return this.unusualToken();
    const word = this.words.read(at + 1, this.limit);
    if (bytes[this.words.end] !== Byte.DOT || word.text !== word.spelling) return this.unusualToken();
    this.at = this.words.end + 1;
    return new Enum(word.text);
  }

  private typed(depth: number): Value {
    const start = this.at;
    const name = this.keyword();
    if (this.peek() !== Byte.OPEN) {
      this.at = start;
      return this.unusualToken();
    }
    const values = this.list(depth + 1);
    if (values.length === 1) return new Typed(name, values[0]);
    return this.unreadable(start, `The typed parameter ${name} needs exactly one value, not ${values.length}.`);
  }

  /** A well-formed number that a delimiter follows at once. Anything else takes the slow way. */
  private number(): Value {
    const end = readNumber(this.bytes, this.at, NUMBER, 0);
    if (end === 0 || !endsToken(this.bytes, Math.abs(end))) return this.unusualToken();
    this.at = Math.abs(end);
    return end > 0 ? NUMBER[0] : new Int(NUMBER[0]);
  }

  /** Binaries, tokens broken over lines or followed by comments, loose spellings and rubbish. */
  private unusualToken(): Value {
    const { bytes, at: start } = this;
    let end = start;
    for (; end < this.limit && !isDelimiter(bytes[end]); end++) {
      if (bytes[end] <= Byte.SPACE && !Byte.isBreak(bytes[end])) break;
      if (Byte.opensComment(bytes, end) || Byte.endOfDirective(bytes, end) >= 0) break;
    }
    this.at = end;
    const text = Byte.joinedText(bytes, start, end);
    if (text === '') {
      if (bytes[end] === Byte.COMMA || bytes[end] === Byte.CLOSE) {
        return this.unreadable(start, 'A parameter is empty; an omitted value is written "$".');
      }
      this.expected('a parameter');
      return new Unreadable('');
    }
    if (/^#\d+$/.test(text)) {
      const id = Number(text.slice(1));
      if (id <= LIMITS.instanceNumber) return new Ref(id);
      return this.unreadable(start, `It refers to an instance number above ${LIMITS.instanceNumber}.`, 'beyond-limit');
    }
    if (/^\.[A-Z_]\w*\.$/i.test(text)) {
      const name = text.slice(1, -1).toUpperCase();
      if (!text.includes(name)) this.complain?.('loose-spelling', `${text} must be written in capitals.`, start);
      return new Enum(name);
    }
    if (this.dialect.isEdition3 && /^(@\d+|[#@][A-Z_][A-Z\d_]*)$/.test(text)) {
      this.complain?.('external-value', `${text} stands for a value that is defined outside the file.`, start);
      return new Unreadable(text);
    }
    if (/^"(0|[0-3][0-9A-F]+)"$/i.test(text)) {
      if (/[a-f]/.test(text)) this.complain?.('loose-spelling', `${text} must be written in capitals.`, start);
      const nibbles = Array.from(text.slice(2, -1), (digit) => parseInt(digit, 16).toString(2).padStart(4, '0'));
      return new Binary(nibbles.join('').slice(Number(text[1])));
    }
    const value = LOOSE_NUMBER.test(text) ? Number(text.replace(/d/i, 'e')) : NaN;
    if (!Number.isFinite(value)) return this.unreadable(start, `${Byte.excerpt(bytes, start, end)} is not a value.`);
    if (!STRICT_NUMBER.test(text)) {
      this.complain?.('loose-spelling', `The real ${text} needs a digit, then a point, and a capital E.`, start);
    }
    return /^[+-]?\d+$/.test(text) ? new Int(value) : value;
  }

  private unreadable(start: number, message: string, kind: ProblemKind = 'malformed-value'): Unreadable {
    if (!this.damaged) this.complain?.(kind, message, start);
    return new Unreadable(Byte.joinedText(this.bytes, start, this.at));
  }
}
