import { parseShortNames } from '../part21/short-name-file';
import type { ReadOptions } from '../scene/read-options';
import { encodingNamed } from '../text/encodings';
import { UsageError } from './options';
import { readTextInput } from './setup';

interface Flags {
  readonly encoding?: string;
  readonly 'short-names'?: string;
}

export function encodingOf({ encoding }: Flags): string | undefined {
  try {
    return encoding === undefined ? undefined : encodingNamed(encoding);
  } catch (error) {
    throw new UsageError(`--encoding: ${(error as Error).message}`);
  }
}

/** What `--encoding` and `--short-names` ask for. */
export function readOptionsOf(flags: Flags): ReadOptions {
  const file = flags['short-names'];
  const encoding = encodingOf(flags);
  if (file === undefined) return { encoding };
  const text = readTextInput(file, 'table of short names');
  try {
    return { encoding, shortNames: parseShortNames(text) };
  } catch (error) {
    throw new UsageError(`${file}: ${(error as Error).message}`);
  }
}
