import { decodeAs, decodeWestern } from '../text/encodings';
import type { SyntaxProblem } from './problem';

/** What the bytes outside ASCII stand for. It holds for a whole file. */
export interface Encoding {
  /** As `TextDecoder` calls it. */
  readonly name: string;
  readonly isGuess: boolean;
}

/** Long names by short names, both in capitals. */
export type ShortNames = ReadonlyMap<string, string>;

/** What it takes to read a file besides its bytes. */
export interface Reading {
  /** Guessed if left out. */
  readonly encoding?: Encoding;
  /** They go before those that are built in. */
  readonly shortNames?: ShortNames;
  /** About the form in which the file came, and which its bytes no longer have. */
  readonly formerly?: readonly SyntaxProblem[];
}

const NOT_BY_CHANCE = /[\u0800-\uffff]|[\u0400-\u045f]{3}/;

/**
 * Raw text, and the encoding that it was read in; nothing if that does not allow the bytes. An assembly may join names
 * from several systems, so a guess gives way to UTF-8 where that is valid and unlikely to be so by chance. One
 * character of GBK in six is valid UTF-8 too, but hardly any starts a sequence of three bytes.
 */
export function decodeRaw(bytes: Uint8Array, { name, isGuess }: Encoding): [text: string, name: string] | undefined {
  const utf8 = isGuess ? decodeAs('utf-8', bytes) : undefined;
  if (utf8 !== undefined && (name === 'windows-1252' || NOT_BY_CHANCE.test(utf8))) return [utf8, 'utf-8'];
  const text = decodeAs(name, bytes);
  if (text !== undefined) return [text, name];
  return utf8 === undefined ? undefined : [utf8, 'utf-8'];
}

/** Text of any kind: in the encoding if that allows the bytes, else in Windows-1252. */
export function decodeLeniently(bytes: Uint8Array, encoding: Encoding | undefined): string {
  return (encoding && decodeRaw(bytes, encoding)?.[0]) ?? decodeWestern(bytes);
}
