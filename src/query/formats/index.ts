import { Gzip } from 'fflate';
import type { Table } from '../query';
import { checkFor } from './arguments';
import { part28 } from './part28';
import type { Part28Settings } from './part28';
import { csv, html, json, text, xml } from './tables';

/** The formats in which the result of a query can be written, by name. */
export const QUERY_FORMATS = {
  text: { extension: 'txt', write: text },
  csv: { extension: 'csv', write: csv },
  json: { extension: 'json', write: json },
  html: { extension: 'html', write: html },
  xml: { extension: 'xml', write: xml },
  part28: { extension: 'xml', write: part28 },
};

/** The name of a format for the result of a query. */
export type QueryFormat = keyof typeof QUERY_FORMATS;

/** The settings of `formatTable`. All but `format` concern `part28` only. */
export interface FormatSettings extends Part28Settings {
  readonly format: QueryFormat;
}

/** The settings of `tableChunks`. */
export interface FileSettings extends FormatSettings {
  readonly gzip?: boolean;
}

const checkArguments = checkFor(QUERY_FORMATS);

const CHARACTERS_PER_CHUNK = 1 << 16;
/** Rows can be dear, and a caller can pause only between chunks. */
const PIECES_PER_CHUNK = 64;

/** The result of `queryTable` as one string: aligned text, unless another format is asked for. */
export function formatTable(table: Table, settings: Partial<FormatSettings> = {}): string {
  checkArguments('formatTable', { table, settings });
  return [...QUERY_FORMATS[settings.format ?? 'text'].write(table, settings)].join('');
}

/** The bytes of a file, in chunks of which some may be empty. A CSV file begins with the mark that Excel needs. */
export function* tableChunks(table: Table, settings: Partial<FileSettings> = {}): Generator<Uint8Array<ArrayBuffer>> {
  checkArguments('tableChunks', { table, settings });
  const encoder = new TextEncoder();
  const packed: Uint8Array<ArrayBuffer>[] = [];
  const gzip = settings.gzip ? new Gzip({ mtime: 0 }, (chunk) => packed.push(chunk)) : undefined;
  function* send(content: string, isLast: boolean): Generator<Uint8Array<ArrayBuffer>> {
    if (!gzip) return yield encoder.encode(content);
    gzip.push(encoder.encode(content), isLast);
    yield* packed.length > 0 ? packed.splice(0) : [new Uint8Array()];
  }
  let held = settings.format === 'csv' ? '\ufeff' : '';
  let pieces = 0;
  for (const piece of QUERY_FORMATS[settings.format ?? 'text'].write(table, settings)) {
    held += piece;
    if (held.length < CHARACTERS_PER_CHUNK && ++pieces < PIECES_PER_CHUNK) continue;
    yield* send(held, false);
    [held, pieces] = ['', 0];
  }
  yield* send(held, true);
}
