import type { Work } from '../../../base/work';
import type { Finding } from '../../../check/finding';
import { findingLine } from '../../../check/finding-line';
import { recordOf } from '../../../formats/foreign/translation';
import type { SourceRecord } from '../../../formats/foreign/translation';
import { isDigit } from '../../../part21/bytes';
import { decodedMatcher } from './decoded-matcher';
import type { Matcher } from './decoded-matcher';
import { encode, lastWhere } from './document';
import type { Range, TextDocument } from './document';
import { fileAt } from './rows';

/** Something to go to in a text. */
export type Target =
  | { readonly instance: number; readonly file?: string }
  | { readonly line: number; readonly column?: number }
  /** A declaration of the schema, or `entity.label`. */
  | { readonly name: string }
  | { readonly finding: Finding };

const BYTES_PER_STEP = 1 << 20;
const LOWER = Uint8Array.from({ length: 256 }, (_, byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));

/** Horspool's search, over bytes and blind to ASCII case. It gives the first or last match that begins in a range. */
function matcher(bytes: Uint8Array, query: string): Matcher {
  const wanted = encode(query).map((byte) => LOWER[byte]);
  const last = wanted.length - 1;
  const skips = new Uint32Array(256).fill(wanted.length);
  for (let k = 0; k < last; k++) skips[wanted[k]] = last - k;
  // #12 does not mean #123.
  const isNumber = /^#\d+$/.test(query);
  return (start, end, takeLast) => {
    let found = -1;
    const limit = Math.min(end, bytes.length - last);
    for (let at = start; at < limit; at += skips[LOWER[bytes[at + last]]]) {
      let k = last;
      while (k >= 0 && LOWER[bytes[at + k]] === wanted[k]) k--;
      if (k >= 0 || (isNumber && isDigit(bytes[at + last + 1]))) continue;
      found = at;
      if (!takeLast) break;
    }
    return found < 0 ? undefined : { start: found, end: found + wanted.length };
  };
}

/** The nearest match that begins at or after `from`, or with `backwards` before it. It goes round the end. */
export function* search(bytes: Uint8Array, query: string, from: number, backwards = false): Work<Range | undefined> {
  return query === '' ? undefined : yield* searchWith(matcher(bytes, query), bytes, from, backwards);
}

/** Like `search`, but letters outside ASCII are found in any case, and however the file has written them. */
export function searchText(
  document: TextDocument,
  query: string,
  from: number,
  backwards = false,
): Work<Range | undefined> {
  const { bytes } = document;
  if (!/[^\0-\x7f]/.test(query)) return search(bytes, query, from, backwards);
  const [plain, decoded] = [matcher(bytes, query), decodedMatcher(document, query)];
  const either: Matcher = (start, end, takeLast) => {
    const found = [plain, decoded].flatMap((match) => match(start, end, takeLast) ?? []);
    return found.sort((a, b) => a.start - b.start).at(takeLast ? -1 : 0);
  };
  return searchWith(either, bytes, from, backwards);
}

function* searchWith(match: Matcher, bytes: Uint8Array, from: number, backwards: boolean): Work<Range | undefined> {
  const steps: Range[] = [];
  for (const [first, limit] of [
    [from, bytes.length],
    [0, from],
  ])
    for (let start = first; start < limit; start += BYTES_PER_STEP)
      steps.push({ start, end: Math.min(limit, start + BYTES_PER_STEP) });
  if (backwards) steps.reverse();
  for (const [done, { start, end }] of steps.entries()) {
    const found = match(start, end, backwards);
    if (found) return found;
    yield done / steps.length;
  }
  return undefined;
}

/** Counts the lines up to a position in steps; the first look at the end of a large file would do so in one. */
export function* countLines({ lines }: TextDocument, until: number): Work<void> {
  for (let at = 0; at < until; at += 4 * BYTES_PER_STEP) {
    lines.position(at);
    yield at / until;
  }
}

function* lineRange(document: TextDocument, line: number, column = 1): Work<Range | undefined> {
  const { bytes, lines } = document;
  let limit = 0;
  for (; limit < bytes.length && lines.position(limit).line <= line; limit += BYTES_PER_STEP) yield 0;
  const endOf = (last: number) => 1 + lastWhere(Math.min(limit, bytes.length), (at) => lines.position(at).line <= last);
  const [start, end] = [endOf(line - 1), endOf(line)];
  return start < end ? { start: Math.min(start + column - 1, end - 1), end } : undefined;
}

function* recordRange(document: TextDocument, { line, lastLine = line }: SourceRecord): Work<Range | undefined> {
  const [first, last] = [yield* lineRange(document, line), yield* lineRange(document, lastLine)];
  return first && { start: first.start, end: (last ?? first).end };
}

function* locateFinding(document: TextDocument, finding: Finding): Work<Range | undefined> {
  const { line, column, rule, file, instances } = finding;
  const { language, bytes } = document;
  if (document.translation && line !== undefined) {
    const record = recordOf(document.translation, instances[0]);
    return yield* recordRange(document, record?.line === line ? record : { label: '', line });
  }
  const own = document.partFiles && (yield* search(bytes, findingLine(finding), 0));
  if (own) return own;
  if (language === 'express' && rule) return document.find?.(rule);
  const found = instances.length > 0 ? yield* locate(document, { instance: instances[0], file }) : undefined;
  if (language !== 'part21' || line === undefined || (found && column === undefined)) return found;
  return yield* lineRange(document, line, column);
}

function* firstMention(document: TextDocument, id: number, file: string | undefined): Work<Range | undefined> {
  for (let from = 0; ;) {
    const found = yield* search(document.bytes, `#${id}`, from);
    if (!found || found.start < from) return undefined;
    if (fileAt(document, found.start - document.lines.position(found.start).column + 1) === file) return found;
    from = found.end;
    yield 0;
  }
}

export function* locate(document: TextDocument, target: Target): Work<Range | undefined> {
  if ('finding' in target) return yield* locateFinding(document, target.finding);
  if ('line' in target) return yield* lineRange(document, target.line, target.column);
  if ('name' in target) return document.find?.(target.name);
  if (document.language === 'log') return yield* firstMention(document, target.instance, target.file);
  const record = document.translation && recordOf(document.translation, target.instance);
  if (record) return yield* recordRange(document, record);
  const table = document.model?.file.table;
  const row = table?.rowOf(target.instance) ?? -1;
  return table && row >= 0 ? { start: table.starts[row], end: table.ends[row] } : undefined;
}
