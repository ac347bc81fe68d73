import { isBreak } from '../../../part21/bytes';
import { decodeRaw } from '../../../part21/reading';
import { decodeAs } from '../../../text/encodings';
import { colour } from './colouring';
import type { Span, Tone } from './colouring';
import { bytewise, tableRowAt } from './document';
import type { Range, TextDocument } from './document';
import { Wrapper } from './wrap';

export interface Token {
  readonly text: string;
  readonly tone?: Tone;
  /** The whole instance number or name, of which the row may hold only a part. */
  readonly link?: string;
}

export interface Row extends Range {
  readonly line: number;
  readonly startsLine: boolean;
  readonly tokens: readonly Token[];
  /** The columns that the marked range takes. */
  readonly mark?: Range;
  /** What has happened to its instance since the file was read. */
  readonly change?: 'changed' | 'deleted';
  /** The part file that its instance numbers hold in, if the text itself says so. */
  readonly file?: string;
  /** In the source of a translation: what the record that begins here has become. */
  readonly instance?: number;
}

export interface RowRequest {
  /** The first row is `shift` rows after the one that holds this position, but none is wasted below the end. */
  readonly at: number;
  readonly shift: number;
  readonly count: number;
  readonly columns: number;
  readonly mark?: Range;
}

const LONGEST_PATH = 1024;

/** Control characters must not reorder or hide what stands beside them. */
function textOf({ bytes, model, translation }: TextDocument, start: number, end: number): string {
  const piece = bytes.slice(start, end);
  const encoding = piece.some((byte) => byte > 127) ? (translation?.encoding ?? model?.file.encoding) : undefined;
  const text = (encoding ? decodeRaw(piece, encoding)?.[0] : decodeAs('utf-8', piece)) ?? bytewise(bytes, start, end);
  return text.replaceAll('\t', ' ').replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, '\ufffd');
}

function tokensOf(document: TextDocument, spans: readonly Span[], { start, end }: Range): Token[] {
  const tokens: Token[] = [];
  let at = start;
  const take = (until: number, looks?: Omit<Token, 'text'>): void => {
    if (until <= at) return;
    tokens.push({ text: textOf(document, at, until), ...looks });
    at = until;
  };
  for (const span of spans) {
    if (span.start >= end) break;
    if (span.end <= start) continue;
    const { tone } = span;
    const link = tone === 'instance' || tone === 'name' ? textOf(document, span.start, span.end) : undefined;
    take(span.start);
    take(Math.min(span.end, end), { tone, link });
  }
  take(end);
  return tokens;
}

function changeAt({ model }: TextDocument, { start, end }: Range): Row['change'] {
  if (!model?.isModified) return undefined;
  const { ids, ends } = model.file.table;
  const row = tableRowAt(model, end - 1);
  if (row < 0 || ends[row] <= start) return undefined;
  if (model.changes.get(ids[row]) === null) return 'deleted';
  return model.changes.has(ids[row]) ? 'changed' : undefined;
}

export function fileAt({ partFiles, bytes }: TextDocument, lineStart: number): string | undefined {
  if (!partFiles?.length) return undefined;
  const head = new TextDecoder().decode(bytes.slice(lineStart, lineStart + LONGEST_PATH)).trimStart();
  return partFiles.find((path) => head.startsWith(`${path}, line `) || head.startsWith(`${path}: `));
}

function rangesOf(wrapper: Wrapper, length: number, { at, shift, count }: RowRequest): Range[] {
  let top = wrapper.rowStart(at);
  for (let left = shift; left < 0 && top > 0; left++) top = wrapper.rowStart(top - 1);
  for (let left = shift; left > 0 && top < length; left--) top = wrapper.rowEnd(top);
  const ranges: Range[] = [];
  for (let start = top; ranges.length < count && start < length; start = ranges[ranges.length - 1].end)
    ranges.push({ start, end: wrapper.rowEnd(start) });
  for (; ranges.length < count && top > 0; top = ranges[0].start)
    ranges.unshift({ start: wrapper.rowStart(top - 1), end: top });
  return ranges;
}

/** A screenful. Its cost does not depend on the size of the text, once the lines before it have been counted. */
export function readRows(document: TextDocument, request: RowRequest): Row[] {
  const { bytes, lines } = document;
  const { mark } = request;
  const wrapper = new Wrapper(document, request.columns);
  const ranges = rangesOf(wrapper, bytes.length, request);
  if (ranges.length === 0) return [];
  const spans = colour(document, {
    start: wrapper.paragraphStart(ranges[0].start),
    end: ranges[ranges.length - 1].end,
  });
  return ranges.map((range) => {
    const { start } = range;
    let { end } = range;
    while (end > start && isBreak(bytes[end - 1])) end--;
    const { line, column } = lines.position(start);
    const columnAt = (at: number) => textOf(document, start, Math.max(start, Math.min(at, end))).length;
    const isMarked = mark && mark.start < range.end && mark.end > start;
    return {
      ...range,
      line,
      startsLine: column === 1,
      tokens: tokensOf(document, spans, { start, end }),
      mark: isMarked ? { start: columnAt(mark.start), end: columnAt(mark.end) } : undefined,
      change: changeAt(document, range),
      file: fileAt(document, start - column + 1),
      instance: column === 1 ? document.instanceAt?.get(line) : undefined,
    };
  });
}
