import type { Work } from '../../base/work';
import { finding } from '../../check/finding';
import { IRREGULAR_RECORD } from '../../check/translation';
import { Lines } from '../../part21/lines';
import type { Encoding } from '../../part21/reading';
import { guessEncoding, nextRaw } from '../../text/guess-encoding';
import type { Reader, Translation } from './translation';

/** Runs a reader with the encoding that was chosen, or else with a guess that a finding names. */
export function* translate(read: Reader, bytes: Uint8Array, name: string, chosen?: Encoding): Work<Translation> {
  // The H that opens a string of IGES would count as a Latin letter of its first word.
  const isOpener = (at: number) => bytes[at] === 72 && bytes[at - 1] >= 48 && bytes[at - 1] <= 57;
  const first = chosen ? -1 : nextRaw(bytes, 0);
  const guess = first < 0 ? undefined : guessEncoding(bytes.map((byte, at) => (isOpener(at) ? 32 : byte)));
  const encoding = guess === undefined ? chosen : { name: guess, isGuess: true };
  const translation = { ...(yield* read(bytes, name, encoding)), encoding };
  if (guess === undefined || guess === 'utf-8') return translation;
  const message = `The file has characters outside ASCII, which are read as ${guess}. If names look wrong, choose the encoding before saving.`;
  const note = finding(IRREGULAR_RECORD, message, [], { line: new Lines(bytes).position(first).line });
  return { ...translation, findings: [...translation.findings, note] };
}
