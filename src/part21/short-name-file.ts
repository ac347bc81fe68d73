import { TEXT } from '../base/arguments';
import type { ShortNames } from './reading';
import { LONG_NAMES } from './short-names';

const NAME = /^[A-Z]\w*$/;
const HEADING = /^(LONG|SHORT|ENTITY|NAME|ABBREV)\w*$/;
const COMMENT = /^(#|--|\/\/|\(\*|\/\*)/;

/** Each line that says something, as its fields in capitals. */
function rowsOf(text: string): { line: number; fields: string[] }[] {
  return text
    .toUpperCase()
    .split(/\r\n?|\n/)
    .map((row) => row.trim())
    .flatMap((row, index) => {
      const fields = row.split(/[\s,;=|"']+/).filter(Boolean);
      return fields.length === 0 || COMMENT.test(row) || /^SEP=/.test(row) ? [] : { line: index + 1, fields };
    });
}

/** The first two fields, the short name first. */
function pairIn([a, b = '']: readonly string[]): [short: string, long: string] | undefined {
  if (!NAME.test(a) || !NAME.test(b)) return undefined;
  return a.length < b.length ? [a, b] : [b, a];
}

/** The standard makes a short name from the letters of the long one. */
function abbreviates(fields: readonly string[]): boolean {
  const [short, long] = pairIn(fields) ?? [];
  return !!short && short.length <= 8 && !!long && new RegExp(`^${[...short].join('.*?')}`).test(long.slice(0, 80));
}

/** Whether the start of a text looks like a table of short names, as against any other list. */
export function looksLikeShortNames(head: string): boolean {
  const rows = rowsOf(head).slice(0, 50);
  const pairs = rows.filter(({ fields }) => abbreviates(fields) && fields[0] !== fields[1]);
  return pairs.some(({ fields }) => (fields[0] + fields[1]).includes('_')) && pairs.length >= rows.length / 2;
}

/**
 * A table with an entity or type and its short name on each line, in either order, between any usual separators.
 * Headings, comments and further columns are passed over. Throws a `RangeError` that names the line at fault.
 */
export function parseShortNames(text: string): ShortNames {
  TEXT(text, 'parseShortNames: text');
  const rows = rowsOf(text);
  const isHeading = (fields: readonly string[]) =>
    !abbreviates(fields) && (!pairIn(fields) || fields.length > 3 || fields.every((field) => HEADING.test(field)));
  // A title may stand above the headings.
  const first = rows.findIndex(({ fields }, index) => index > 2 || !isHeading(fields));
  const names = new Map<string, string>();
  for (const { line, fields } of first < 0 ? [] : rows.slice(first)) {
    const pair = pairIn(fields);
    if (!pair) throw new RangeError(`Line ${line} is not a name and its short name, such as CARTESIAN_POINT,CRTPNT.`);
    const [short, long] = pair;
    const other = names.get(short) ?? long;
    // Published tables give some subtypes the short name of their supertype. The standard's own entry settles that.
    const meant = other === long ? long : [other, long].find((name) => name === LONG_NAMES.get(short));
    if (!meant) throw new RangeError(`Line ${line} gives ${short} to ${long}, but ${other} has it already.`);
    names.set(short, meant);
  }
  if (names.size === 0) throw new RangeError('It holds no short names: no line is like CARTESIAN_POINT,CRTPNT.');
  return names;
}
