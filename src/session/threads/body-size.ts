import { DerivedKey } from '../../base/derived';
import { forEachReference } from '../../part21/value';
import type { BodyItem } from '../../shape/assembly/structure';
import type { Shapes } from '../../shape/shapes';
import type { HelperGroup } from './pool';

/** Bytes of all copies together. Each thread that works on a body has its text and a B-rep of its own. */
const MOST_COPIED = 400 << 20;

/** Stands in for the text of an instance that is not in the file. */
const TYPICAL_LENGTH = 60;

const WEIGHTS = new DerivedKey<{ readonly weights: ReadonlyMap<number, number>; readonly total: number }>(
  'body weights',
);

/** The text of the item and of what it lists. That of a shell grows with its faces, and costs nothing to measure. */
function weightOf({ model }: Shapes, item: number): number {
  const { table } = model.file;
  let weight = 0;
  const add = (id: number) => {
    const row = table.rowOf(id);
    weight += row < 0 ? TYPICAL_LENGTH : table.ends[row] - table.starts[row];
  };
  for (const { values } of model.get(item)?.records ?? []) forEachReference(values, add);
  return weight || TYPICAL_LENGTH;
}

/** A guess at how many of the file's bytes belong to a body, by which work is shared out. */
export function sizeOf(shapes: Shapes, { id }: BodyItem): number {
  const sizes = shapes.derived.obtain(WEIGHTS, () => {
    const weights = new Map(shapes.items.map((item) => [item.id, weightOf(shapes, item.id)]));
    return { weights, total: [...weights.values()].reduce((sum, weight) => sum + weight, 0) };
  });
  return (shapes.model.file.bytes.length * (sizes.weights.get(id) ?? TYPICAL_LENGTH)) / sizes.total;
}

/** Whether a body is so much more than one thread's share of its file that the work on it is worth splitting. */
export function isHuge(shapes: Shapes, item: BodyItem, group: HelperGroup): boolean {
  const copied = sizeOf(shapes, item) * (group.size + 1);
  return copied > 1.25 * shapes.model.file.bytes.length && copied <= MOST_COPIED;
}
