import { Aggregate, EntityValue, Item, UNKNOWN, plain, show } from './datum';
import type { Datum } from './datum';

/**
 * One value in the result of a query. An instance is `'#12'`, an item of an enumeration is in capitals, and `null` is
 * no value.
 */
export type Cell = null | boolean | number | string | readonly Cell[];

export function cellOf(datum: Datum): Cell {
  const value = plain(datum);
  if (value === UNKNOWN) return 'UNKNOWN';
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof Aggregate) return value.items.map(cellOf);
  if (value instanceof Item) return value.name.toUpperCase();
  if (!(value instanceof EntityValue) || value.id >= 0) return show(value);
  // An expression has built it, so it has no number.
  const names = value.layout.records.map(({ name }) => name).join(' ');
  return `${names}(${value.values.flatMap((each) => (each === undefined ? [] : cellText(cellOf(each)))).join(', ')})`;
}

export function cellText(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'object') return String(cell);
  return cell === null ? '' : `(${cell.map((each) => (each === null ? '?' : cellText(each))).join(', ')})`;
}

export type SortKey = null | number | string | readonly SortKey[];

/** Instances go by their number, and logicals in the order FALSE, UNKNOWN, TRUE. */
export function sortKeyOf(datum: Datum): SortKey {
  const value = plain(datum);
  if (value instanceof EntityValue) return value.id;
  if (value instanceof Aggregate) return value.items.map(sortKeyOf);
  if (value === UNKNOWN) return 0.5;
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'object' && value !== null ? show(value) : value;
}

const rank = (key: SortKey) => (key === null ? 3 : ['number', 'string', 'object'].indexOf(typeof key));

export function compareKeys(a: SortKey, b: SortKey): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : Number(a > b);
  if (!Array.isArray(a) || !Array.isArray(b)) return rank(a) - rank(b);
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = compareKeys(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}
