import { CR, LF, SPACE, isDigit } from '../../../part21/bytes';
import { markLength } from '../../../text/encodings';

const RECORD = 80;
const LETTER_COLUMN = 72;
const NUMBER_COLUMNS = 7;
const TAB = 9;

export type SectionLetter = 'S' | 'G' | 'D' | 'P' | 'T';

/** One character for each byte, since Hollerith strings count bytes. */
function byteText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4096) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 4096) as unknown as number[]);
  }
  return text;
}

/** The records of one section, as places in the file's bytes. */
export class Section {
  /** For each record: its start, the place of its section letter, and its line. */
  private readonly places: number[] = [];

  constructor(private readonly bytes: Uint8Array) {}

  get length(): number {
    return this.places.length / 3;
  }

  add(start: number, letter: number, line: number): void {
    this.places.push(start, letter, line);
  }

  /** What stands before the section letter: 72 columns, unless the line has been cut or stretched. */
  body(index: number): string {
    return byteText(this.bytes.subarray(this.places[3 * index], this.places[3 * index + 1]));
  }

  line(index: number): number {
    return this.places[3 * index + 2];
  }

  /** The index of the first record that is numbered as if some before it were lost, as are all after it. */
  firstGap(): number | undefined {
    let gap;
    for (let index = this.length - 1; index >= 0 && this.number(index) > index + 1; index--) gap = index;
    return gap;
  }

  /** 0 if there is none. */
  private number(index: number): number {
    const { bytes } = this;
    let at = this.places[3 * index + 1] + 1;
    const end = at + NUMBER_COLUMNS;
    while (at < end && bytes[at] === SPACE) at++;
    let number = 0;
    for (; at < end && isDigit(bytes[at]); at++) number = 10 * number + bytes[at] - 48;
    return number;
  }
}

export interface Sections extends Readonly<Record<SectionLetter, Section>> {
  /** Lines before the terminate record that belong to no section. */
  readonly strays: { count: number; first: number };
}

/** Blanks, and the padding and end-of-file marks of old systems. */
const isBlank = (byte: number) => byte === SPACE || byte === TAB || byte === 0 || byte === 26;
const isLetter = (byte: number) => 'SGDPT'.includes(String.fromCharCode(byte));

/** Where a record's section letter is: before its sequence number, or in column 73 if that number is damaged. */
function letterOf(bytes: Uint8Array, start: number, end: number): number | undefined {
  let at = end - 1;
  while (at >= start && isBlank(bytes[at])) at--;
  const last = at;
  while (at >= start && isDigit(bytes[at])) at--;
  const numbered = at < last;
  while (at >= start && bytes[at] === SPACE) at--;
  const column = start + LETTER_COLUMN;
  if (at >= start && isLetter(bytes[at]) && (numbered || at === column)) return at;
  return column < end && isLetter(bytes[column]) ? column : undefined;
}

/** The start and end of each line. A line that holds several records, as a file without breaks does, is cut up. */
function* recordsIn(bytes: Uint8Array): Generator<readonly [number, number]> {
  let start = markLength(bytes);
  while (start < bytes.length) {
    let end = start;
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    for (; end - start >= 2 * RECORD && isLetter(bytes[start + LETTER_COLUMN]); start += RECORD) {
      yield [start, start + RECORD];
    }
    yield [start, end];
    // A file that was converted twice has CR CR LF.
    if (bytes[end] === CR && bytes[end + 1] === CR && bytes[end + 2] === LF) end++;
    start = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
  }
}

export function readSections(bytes: Uint8Array): Sections {
  const section = () => new Section(bytes);
  const strays = { count: 0, first: 0 };
  const sections = { S: section(), G: section(), D: section(), P: section(), T: section(), strays };
  let line = 0;
  for (const [start, end] of recordsIn(bytes)) {
    line++;
    const at = letterOf(bytes, start, end);
    if (at !== undefined) sections[String.fromCharCode(bytes[at]) as SectionLetter].add(start, at, line);
    else if (!bytes.subarray(start, end).every(isBlank) && strays.count++ === 0) strays.first = line;
    if (sections.T.length > 0 && sections.D.length > 0) break;
  }
  return sections;
}
