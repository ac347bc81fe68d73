import type { Schema } from '../../../express';
import type { Declaration } from '../../../express/dictionary/declarations';
import type { Translation } from '../../../formats/foreign/translation';
import type { Model } from '../../../model/model';
import { Lines } from '../../../part21/lines';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Text to be read a few rows at a time. Every position in it counts bytes. */
export interface TextDocument {
  readonly language: 'part21' | 'express' | 'log' | 'foreign';
  readonly bytes: Uint8Array;
  readonly lines: Lines;
  /** Of Part 21. */
  readonly model?: Model;
  /** Of EXPRESS: where a declaration is, or with `entity.label` one of its rules or attributes. */
  readonly find?: (name: string) => Range | undefined;
  readonly declares?: (name: string) => boolean;
  /** Of IGES or VDA-FS: the record that an instance comes from, and the instance for the record that a line begins. */
  readonly translation?: Translation;
  readonly instanceAt?: ReadonlyMap<number, number>;
  /** Of our own log, whose lines begin with the part file that they are about. */
  readonly partFiles?: readonly string[];
}

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** One character for each byte, so that positions carry over. */
export const bytewise = (bytes: Uint8Array, start: number, end: number): string =>
  new TextDecoder('latin1').decode(bytes.slice(start, end));

export function stepDocument(model: Model): TextDocument {
  return { language: 'part21', bytes: model.file.bytes, lines: model.file.lines, model };
}

export function sourceDocument(translation: Translation): TextDocument {
  const { source: bytes, records, origins } = translation;
  const instanceAt = new Map<number, number>();
  // What a record stands for is written after its parts.
  origins.forEach((place, id) => place >= 0 && instanceAt.set(records[place].line, id));
  return { language: 'foreign', bytes, lines: new Lines(bytes), translation, instanceAt };
}

export function logDocument(bytes: Uint8Array, partFiles?: readonly string[]): TextDocument {
  return { language: 'log', bytes, lines: new Lines(bytes), partFiles };
}

/** In its source, without the remarks between it and the next declaration. */
export function spanOf({ scope, syntax }: Declaration): [number, number] {
  const [start, end] = scope.spanOf(syntax);
  const last = [...scope.schema.source.text.slice(start, end).matchAll(/\bEND_\w+\s*;/gi)].at(-1);
  return [start, last ? start + last.index + last[0].length : end];
}

/** The files that hold the schema and what it declares, one after the other. */
export function schemaDocument(schema: Schema): TextDocument {
  const scopes = [schema.scope, ...Array.from(schema.named.values(), ({ scope }) => scope)];
  const starts = new Map<object, number>();
  let text = '';
  for (const { source } of scopes.map((scope) => scope.schema)) {
    if (starts.has(source)) continue;
    starts.set(source, text.length);
    text += `${source.text}\n`;
  }
  const bytes = encode(text);
  const byteAt = (at: number) => (bytes.length === text.length ? at : encode(text.slice(0, at)).length);

  function find(name: string): Range | undefined {
    const [owner, label] = name.toLowerCase().split('.');
    const declaration = schema.named.get(owner);
    if (!declaration) return undefined;
    const { scope, syntax } = declaration;
    const base = starts.get(scope.schema.source) ?? 0;
    let [start, end] = spanOf(declaration);
    const rule = 'where' in syntax ? syntax.where.find((each) => each.label === label) : undefined;
    if (rule) [start, end] = [rule.at, rule.end];
    else if (label && /^\w+$/.test(label)) {
      const clause = new RegExp(`\\b${label}\\s*:[^;]*;`, 'i').exec(text.slice(base + start, base + end));
      if (clause) [start, end] = [start + clause.index, start + clause.index + clause[0].length];
    }
    return { start: byteAt(base + start), end: byteAt(base + end) };
  }

  return { language: 'express', bytes, lines: new Lines(bytes), find, declares: (name) => schema.named.has(name) };
}

/** The last index below `count` that passes a test which all lower ones pass too; -1 if there is none. */
export function lastWhere(count: number, passes: (index: number) => boolean): number {
  let [low, high] = [-1, count];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** The row in the instance table of the last instance that begins at or before a position; or -1. */
export function tableRowAt({ file: { table } }: Model, at: number): number {
  return lastWhere(table.count, (row) => table.starts[row] <= at);
}
