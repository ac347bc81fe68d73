import type { Work } from '../../base/work';
import { BACKSLASH, LF, isBreak } from '../../part21/bytes';
import type { ExchangeFile } from '../../part21/exchange-file';
import { characters, encodeString, unescape } from '../../part21/strings';
import { encodingNamed } from '../../text/encodings';
import { LibraryError } from '../error';
import { Output, ROWS_PER_STEP, visitTokens } from './text';

const BYTES_PER_STEP = 1 << 18;

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(encodingNamed(label), { fatal: true });
  } catch (cause) {
    throw new LibraryError('invalid', (cause as Error).message, { cause });
  }
}

/** The line of the first byte that the encoding does not allow, which is known to be at `from` or soon after. */
function lineOfFault(bytes: Uint8Array, label: string, from: number): number {
  const decoder = decoderFor(label);
  let line = 1;
  try {
    for (let at = 0; at < bytes.length;) {
      const end = at < from ? at + BYTES_PER_STEP : at + 1;
      line += decoder.decode(bytes.subarray(at, end), { stream: true }).split('\n').length - 1;
      at = end;
    }
  } catch {
    // The count has reached the fault.
  }
  return line;
}

/** The whole file, and before it is scanned: in Shift JIS or GBK half a character may look like a backslash. */
export function* toUtf8(bytes: Uint8Array, label: string): Work<Uint8Array> {
  const decoder = decoderFor(label);
  const encoder = new TextEncoder();
  const output = new Output(bytes.length + 1024);
  for (let at = 0; at < bytes.length; at += BYTES_PER_STEP) {
    yield at / bytes.length;
    const stream = at + BYTES_PER_STEP <= bytes.length;
    try {
      // Always as a stream first: otherwise some releases of Node read Windows-1252 as Latin-1.
      const text = decoder.decode(bytes.subarray(at, at + BYTES_PER_STEP), { stream: true });
      output.copy(encoder.encode(stream ? text : text + decoder.decode()));
    } catch (cause) {
      const message = `Line ${lineOfFault(bytes, label, at)} holds bytes that are not ${decoder.encoding}.`;
      throw new LibraryError('invalid', `${message} Name another encoding, or none.`, { cause });
    }
  }
  return output.bytes;
}

/** Writes raw characters as escapes. Without `hasEscapes`, backslashes are raw characters too. Lines keep their numbers. */
export function* escapeStrings(file: ExchangeFile, hasEscapes: boolean): Work<Uint8Array> {
  const { bytes, table, header } = file;
  const output = new Output(bytes.length + 1024);
  const isRaw = (byte: number) => byte > 126 || (byte === BACKSLASH && !hasEscapes);
  let copied = 0;
  const string = (start: number, end: number) => {
    let at = start;
    while (at < end && !isRaw(bytes[at])) at++;
    if (at === end || start < copied) return;
    const raw = [...bytes.subarray(start + 1, end - 1)];
    const text = characters(bytes, start + 1, end - 1, file);
    output.copy(bytes, copied, start);
    output.ascii(encodeString(hasEscapes ? unescape(text) : text.replaceAll("''", "'")));
    if (raw.includes(LF)) output.copy(new Uint8Array(raw.filter(isBreak)));
    copied = end;
  };
  for (const { offset, end } of header) visitTokens(bytes, offset, end, { string });
  for (let row = 0; row < table.count; row++) {
    if (row % ROWS_PER_STEP === 0) yield row / table.count;
    visitTokens(bytes, table.starts[row], table.ends[row], { string });
  }
  if (copied === 0) return bytes;
  output.copy(bytes, copied);
  return output.bytes;
}
