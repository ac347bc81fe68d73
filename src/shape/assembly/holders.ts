import { DerivedKey } from '../../base/derived';
import { isA } from '../../entities/entity';
import type { Shapes } from '../shapes';
import type { BodyItem } from './structure';

/** A shared point can lead to half the file, and any one body that has it will do. */
const MAX_VISITS = 5000;
const MOST_HOLDERS = 8;

const ITEMS_BY_ID = new DerivedKey<ReadonlyMap<number, BodyItem>>('items by id');

/** Some of the bodies that an instance is part of, nearest first, found without reading any. */
export function holdersOf(shapes: Shapes, start: number): BodyItem[] {
  const { model } = shapes;
  const items = shapes.derived.obtain(ITEMS_BY_ID, () => new Map(shapes.items.map((item) => [item.id, item])));
  const itself = items.get(start);
  if (itself) return [itself];
  const holders: BodyItem[] = [];
  const seen = new Set([start]);
  // Depth first, so that the visits are not all spent on the many users of one point.
  const pending = [start];
  for (let visits = 0; visits < MAX_VISITS && holders.length < MOST_HOLDERS; visits++) {
    const id = pending.pop();
    if (id === undefined) break;
    const item = items.get(id);
    if (item) holders.push(item);
    if (isA(model, id, 'REPRESENTATION')) continue;
    for (const user of model.referrers(id).toReversed()) if (!seen.has(user) && seen.add(user)) pending.push(user);
  }
  return holders;
}
