import type { Work } from '../../base/work';
import { IRREGULAR_RECORD, MALFORMED_RECORD } from '../../check/translation';
import { CR, LF } from '../../part21/bytes';
import { decodeLeniently } from '../../part21/reading';
import type { Encoding } from '../../part21/reading';
import { markLength } from '../../text/encodings';
import type { Instances } from '../foreign/instances';
import type { SourceRecord } from '../foreign/translation';

/** `name = COMMAND / parameters`. Its text stays in the file's bytes until it is needed. */
export interface Statement extends SourceRecord {
  readonly name: string;
  readonly command: string;
  readonly start: number;
  end: number;
  lastLine: number;
}

export interface Line {
  readonly text: string;
  readonly number: number;
  readonly start: number;
  readonly end: number;
}

export const DATA_COLUMNS = 72;
const COLUMNS = 80;
const LINES_PER_STEP = 2000;
const LONGEST_QUOTE = 40;
/** The slash is left to `Fields` if it stands on the next line. */
export const OPENING = /^\s*([^\s=,]*)\s*=\s*([^\s/,]*)/;
const decoder = new TextDecoder('latin1');

export const quoted = (text: string): string =>
  `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;

export function* linesOf(bytes: Uint8Array, start: number, end: number, number: number): Generator<Line> {
  while (start < end) {
    let stop = start;
    while (stop < end && bytes[stop] !== LF && bytes[stop] !== CR) stop++;
    const next = Math.min(end, stop + (bytes[stop] === CR && bytes[stop + 1] === LF ? 2 : 1));
    yield { text: decoder.decode(bytes.subarray(start, stop)), number: number++, start, end: next };
    start = next;
  }
}

/** Whether what follows column 72 is data, which the format forbids, and no sequence number. */
function overflows(text: string): boolean {
  if (text.length <= DATA_COLUMNS) return false;
  const { length } = text.trimEnd();
  const tail = text.slice(DATA_COLUMNS, length);
  const cutsNumber = length < COLUMNS && /^[\w.+-]{2}/.test(text.slice(DATA_COLUMNS - 1));
  return length > COLUMNS || /[,.=/]/.test(tail) || cutsNumber;
}

/** Without its sequence number; empty for a comment. DOS ends a file with the character 26. */
export function dataOf(text: string): string {
  if (text.trimStart().startsWith('$$')) return '';
  return (overflows(text) ? text : text.slice(0, DATA_COLUMNS)).replaceAll('\x1a', '').trimEnd();
}

/** Without its sequence number. Columns count bytes for an exporter, and characters for an editor. */
function freeText(line: Uint8Array, encoding: Encoding | undefined): string {
  const text = decodeLeniently(line, encoding);
  return line.length <= COLUMNS
    ? text.slice(0, text.length - Math.max(0, line.length - DATA_COLUMNS))
    : text.slice(0, DATA_COLUMNS);
}

export interface Outline {
  readonly statements: readonly Statement[];
  /** The free text under HEADER. */
  readonly headerLines: readonly string[];
}

/** Finds where each statement begins and ends. */
export function* readOutline(bytes: Uint8Array, out: Instances, encoding?: Encoding): Work<Outline> {
  const statements: Statement[] = [];
  const headerLines: string[] = [];
  let open: Statement | undefined;
  let freeLines = 0;
  let [toldWide, toldStray] = [false, false];
  for (const { text, number, start, end } of linesOf(bytes, markLength(bytes), bytes.length, 1)) {
    if (number % LINES_PER_STEP === 0) yield start / bytes.length;
    if (freeLines > 0) {
      freeLines--;
      headerLines.push(freeText(bytes.subarray(start, start + text.length), encoding));
      continue;
    }
    const data = dataOf(text);
    if (!data) continue;
    const here = { label: '', line: number };
    if (!toldWide && overflows(text)) {
      toldWide = true;
      out.note(IRREGULAR_RECORD, 'Data runs past column 72. It is read here and in all such lines.', here);
    }
    const opening = OPENING.exec(data);
    if (opening) {
      const [name, command] = opening.slice(1).map((word) => word.slice(0, LONGEST_QUOTE).toUpperCase());
      open = { name, command, label: `${command} ${name}`, line: number, lastLine: number, start, end };
      statements.push(open);
      toldStray = false;
      if (command !== 'HEADER') continue;
      const count = /^\s*\/\s*(\d+)$/.exec(data.slice(opening[0].length));
      if (count) freeLines = Number(count[1]);
      else out.note(MALFORMED_RECORD, 'it does not give the number of its lines.', open);
      open = undefined;
    } else if (open) [open.end, open.lastLine] = [end, number];
    else if (!toldStray) {
      toldStray = true;
      out.note(IRREGULAR_RECORD, `The text ${quoted(data.trim())} belongs to no statement and is passed over.`, here);
    }
  }
  if (freeLines > 0)
    out.note(MALFORMED_RECORD, `the file ends ${freeLines} lines before its text does.`, statements.at(-1));
  return { statements, headerLines };
}
