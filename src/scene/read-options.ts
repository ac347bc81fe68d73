import type { Reading, ShortNames } from '../part21/reading';
import { encodingNamed } from '../text/encodings';

/** How to read what a file does not say of itself. They hold for the part files of an assembly too. */
export interface ReadOptions {
  /** What characters outside ASCII are written in, such as `gbk`. It is guessed for each file if left out. */
  readonly encoding?: string;
  /** Short entity names besides those that are built in, from `parseShortNames`. */
  readonly shortNames?: ShortNames;
}

/** Throws a `RangeError` for an unknown encoding. UTF-16 shows by itself, and is UTF-8 by the time it is indexed. */
export function readingOf({ encoding, shortNames }: ReadOptions, wasWide = false): Reading {
  const name = encoding === undefined ? undefined : encodingNamed(encoding);
  const message = 'The file is written in UTF-16, which Part 21 does not allow.';
  return {
    encoding: name === undefined || wasWide || name.startsWith('utf-16') ? undefined : { name, isGuess: false },
    shortNames,
    formerly: wasWide ? [{ kind: 'wide-text', message, offset: 0 }] : undefined,
  };
}
