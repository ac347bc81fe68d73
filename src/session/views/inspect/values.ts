import { Aggregate, EntityValue, Tagged, show } from '../../../express/evaluator/datum';
import type { Datum } from '../../../express/evaluator/datum';
import type { Model } from '../../../model/model';
import { formatValue } from '../../../part21/format';
import { Ref, Typed, Unreadable } from '../../../part21/value';
import type { Value } from '../../../part21/value';

/** A value as the inspector shows it. A list holds its first few items; the rest are asked for by their path. */
export type Shown =
  | { readonly kind: 'text'; readonly text: string }
  /** It has no entity if there is no such instance. */
  | { readonly kind: 'instance'; readonly id: number; readonly entity?: string; readonly name?: string }
  | { readonly kind: 'list'; readonly label?: string; readonly size: number; readonly items: readonly Shown[] };

/** The same before it is cut to size. Items are made when they are asked for. */
export type Lazy =
  | { readonly text: string }
  | { readonly id: number }
  | { readonly label?: string; readonly size: number; item(index: number): Lazy };

const LONGEST_TEXT = 1000;
/** Items given at first, by depth. */
const FIRST_ITEMS = [10, 4, 4];
const PAGE = 100;
/** Coordinates and the like stay on one line. */
const MOST_INLINE = 4;
/** An instance's name is looked for in this much of its text, so that no long list is decoded for it. */
const NAME_REACH = 200;

function listOf<Item>(items: readonly Item[], convert: (item: Item) => Lazy, label?: string): Lazy {
  return { label, size: items.length, item: (index) => convert(items[index]) };
}

export const instancesOf = (ids: readonly number[]): Lazy => listOf(ids, (id) => ({ id }));

export function fromValue(value: Value): Lazy {
  if (value instanceof Ref) return { id: value.id };
  if (Array.isArray(value)) return listOf(value, fromValue);
  if (value instanceof Typed) return listOf([value.value].flat(), fromValue, value.name);
  if (typeof value === 'string') return { text: `'${value}'` };
  if (value instanceof Unreadable) return { text: `${value.text} (unreadable)` };
  return { text: typeof value === 'number' && !Number.isFinite(value) ? String(value) : formatValue(value) };
}

export function fromDatum(datum: Datum): Lazy {
  if (datum instanceof Tagged) return fromDatum(datum.value);
  if (datum instanceof Aggregate) return { size: datum.size, item: (index) => fromDatum(datum.at(index)) };
  if (!(datum instanceof EntityValue)) return { text: show(datum) };
  if (datum.id >= 0) return { id: datum.id };
  const { records } = datum.layout;
  const values = records.flatMap(({ parameters }) => parameters.map(({ number }) => datum.values[number] ?? null));
  return listOf(values, fromDatum, records.at(-1)?.name);
}

function itemsOf(model: Model, value: Lazy, from: number, count: number, depth: number): Shown[] {
  if (!('size' in value)) return [];
  const length = Math.max(0, Math.min(count, value.size - from));
  return Array.from({ length }, (_, index) => shown(model, value.item(from + index), depth + 1));
}

export function shown(model: Model, value: Lazy, depth = 0): Shown {
  if ('text' in value) {
    const { text } = value;
    return { kind: 'text', text: text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text };
  }
  if ('id' in value) {
    const { id } = value;
    const name = /^[^(]*\w\s*\(\s*'([^'\\]+)'\s*,/.exec(model.textOf(id, NAME_REACH) ?? '')?.[1].trim();
    const entity = model.typeOf(id)?.names.join(' + ').toLowerCase();
    return { kind: 'instance', id, entity, name: name === 'NONE' ? undefined : name };
  }
  const { label, size } = value;
  const items = itemsOf(model, value, 0, FIRST_ITEMS[depth] ?? 0, depth);
  const texts = items.flatMap((item) => (item.kind === 'text' ? item.text : []));
  if (texts.length === size && size <= MOST_INLINE)
    return { kind: 'text', text: `${label ?? ''}(${texts.join(', ')})` };
  return { kind: 'list', label, size, items };
}

/** More items of the list that the indices lead to. */
export function pageOf(model: Model, root: Lazy, path: readonly number[], from: number): Shown[] {
  const list = path.reduce((value, index) => ('size' in value && index < value.size ? value.item(index) : value), root);
  return itemsOf(model, list, from, PAGE, 0);
}
