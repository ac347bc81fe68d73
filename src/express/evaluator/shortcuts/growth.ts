/** Schemas build aggregates by `x := x + item` in a loop. Copying at every turn would take quadratic time. */
import type { AggregateKind } from '../../syntax/ast';
import { bulkOfAll } from '../bulk';
import { Aggregate, elementKey, keyOf } from '../datum';
import type { Bounds, Datum, Key } from '../datum';
import type { Budget } from '../runtime';

/** Elements that several aggregates share. They are only ever added to. */
class SharedElements {
  readonly items: Datum[] = [];
  /** Where each key first occurs. */
  readonly offsets = new Map<Key, number>();
  private readonly distinct: Set<Key> | undefined;

  constructor(kind: AggregateKind) {
    this.distinct = kind === 'set' ? new Set() : undefined;
  }

  add(items: readonly Datum[], budget: Budget): this {
    budget.spend(items.length + bulkOfAll(items));
    for (const item of items) {
      if (this.distinct && this.distinct.size === this.distinct.add(elementKey(item)).size) continue;
      const key = keyOf(item);
      if (!this.offsets.has(key)) this.offsets.set(key, this.items.length);
      this.items.push(item);
    }
    return this;
  }
}

/** The first `length` of the shared elements. */
class SharedPrefix extends Aggregate {
  private copy?: readonly Datum[];

  constructor(
    kind: AggregateKind,
    readonly shared: SharedElements,
    private readonly length: number,
    bounds?: Bounds,
  ) {
    super(kind, shared.items, bounds);
  }

  override get items(): readonly Datum[] {
    return (this.copy ??= this.shared.items.slice(0, this.length));
  }

  override get size(): number {
    return this.length;
  }

  override has(key: Key): boolean {
    return (this.shared.offsets.get(key) ?? Infinity) < this.length;
  }

  override withBounds(bounds: Bounds | undefined): Aggregate {
    return new SharedPrefix(this.kind, this.shared, this.length, bounds);
  }
}

/** It costs only what is added, unless something has been appended to the same aggregate before. */
export function appended(start: Aggregate, added: readonly Datum[], budget: Budget): Aggregate {
  const isLatest = start instanceof SharedPrefix && start.size === start.shared.items.length;
  const shared = (isLatest ? start.shared : new SharedElements(start.kind).add(start.items, budget)).add(added, budget);
  return new SharedPrefix(start.kind, shared, shared.items.length);
}
