import { LIMITS } from '../../base/limits';
import type { Complain } from '../diagnostics';
import type { Name, Statement } from './ast';
import { END, NAME, STRING, tokenize } from './lexer';
import type { Tokens } from './lexer';

/** Unwinds the parser to where it can resume. The fault has been reported by then. */
export class SyntaxFault extends Error {}

/** The parser's place in the tokens. */
export class Cursor {
  position = 0;
  /** Of the current token. */
  kind: string;
  /** Only in a script: the statements that it adds, by their first token, which they find taken. */
  readonly addedStatements?: ReadonlyMap<string, (cursor: Cursor, at: number) => Statement>;
  private readonly tokens: Tokens;
  private nesting = 0;

  constructor(
    text: string | Tokens,
    readonly complain: Complain,
    isSchema = true,
  ) {
    this.tokens = typeof text === 'string' ? tokenize(text, complain, isSchema) : text;
    this.kind = this.tokens.kinds[0];
  }

  get at(): number {
    return this.tokens.starts[this.position];
  }

  get text(): string {
    return this.tokens.texts[this.position];
  }

  moveTo(position: number): void {
    this.position = position;
    this.kind = this.tokens.kinds[position];
  }

  /** The kind of the token after the current one. */
  peek(): string {
    return this.tokens.kinds[this.position + 1] ?? END;
  }

  /** Moves on, and returns the text of the token left behind. */
  take(): string {
    const text = this.tokens.texts[this.position];
    if (this.kind !== END) this.kind = this.tokens.kinds[++this.position];
    return text;
  }

  is(kind: string): boolean {
    return this.kind === kind;
  }

  /** For the words that are reserved only since the second edition, which the lexer takes for names. */
  isWord(word: string): boolean {
    return this.kind === word || (this.kind === NAME && this.text === word);
  }

  accept(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.kind = this.tokens.kinds[++this.position];
    return true;
  }

  acceptWord(word: string): boolean {
    return this.isWord(word) && this.accept(this.kind);
  }

  expect(kind: string): void {
    if (!this.accept(kind) && !this.acceptWord(kind)) this.fail(`"${kind.toUpperCase()}"`);
  }

  /** A missing semicolon before a word is reported and read past: that keeps the declaration it is in. */
  semicolon(): void {
    if (this.accept(';')) return;
    if (this.kind !== NAME && !this.kind.startsWith('end_')) this.fail('";"');
    this.complain(this.at, this.expectation('";"'));
  }

  name(): Name {
    if (this.kind !== NAME) this.fail('a name');
    return { at: this.tokens.starts[this.position], name: this.take() };
  }

  /** One or more, with commas between. */
  list<Item>(item: (cursor: Cursor) => Item): Item[] {
    const items = [item(this)];
    while (this.accept(',')) items.push(item(this));
    return items;
  }

  bracketedList<Item>(item: (cursor: Cursor) => Item): Item[] {
    this.expect('(');
    const items = this.list(item);
    this.expect(')');
    return items;
  }

  /** Every recursive production goes through here. */
  nested<Result>(production: (cursor: Cursor) => Result): Result {
    if (this.nesting === LIMITS.expressNesting) this.giveUp(`This is nested more than ${LIMITS.expressNesting} deep.`);
    this.nesting++;
    try {
      return production(this);
    } finally {
      this.nesting--;
    }
  }

  fail(expected: string): never {
    this.giveUp(this.expectation(expected));
  }

  giveUp(message: string): never {
    this.complain(this.at, message);
    throw new SyntaxFault(message);
  }

  private expectation(expected: string): string {
    if (this.kind === END) return `Expected ${expected}, but the text ends.`;
    const found = this.kind === STRING ? 'a string' : `"${this.kind === NAME ? this.text : this.text.toUpperCase()}"`;
    return `Expected ${expected}, but found ${found}.`;
  }
}

export const parseName = (cursor: Cursor): Name => cursor.name();
