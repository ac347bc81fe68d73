import { Recent } from '../../../base/recent';
import { Aggregate, EMPTY_SET, EntityValue, keyOf } from '../datum';
import type { Datum, Key } from '../datum';
import { distinct } from '../operations/aggregates';
import type { Budget, Runtime } from '../runtime';

/** What an expression gives for one value; empty if that is no aggregate. */
export type Elements = (value: Datum, runtime: Runtime) => Aggregate;

/** Depth first, each node once, and never through one in `seen`. */
export function reachable(start: Datum, next: Elements, seen: Set<Key>, runtime: Runtime): Datum[] {
  const found: Datum[] = [];
  const pending = next(start, runtime).items.toReversed();
  seen.add(keyOf(start));
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    runtime.budget.spend(1);
    if (node === null || seen.size === seen.add(keyOf(node)).size) continue;
    found.push(node);
    for (const step of next(node, runtime).items.toReversed()) pending.push(step);
  }
  return found;
}

const NODES_KEPT = 262_144;
/** Leaves most of the stack to the caller. */
const MAX_DEPTH = 100;

function merged(parts: readonly Aggregate[], budget: Budget): Aggregate {
  if (parts.length > 0 && parts.every((part) => part === parts[0])) return parts[0];
  const different = [...new Set(parts)].filter((part) => part.size > 0);
  if (different.length <= 1) return different[0] ?? EMPTY_SET;
  const items = different.flatMap((part) => part.items);
  budget.spend(items.length);
  const all = distinct(items);
  return all.length === different[0].size ? different[0] : new Aggregate('set', all);
}

/**
 * The marks on a node and on all that can be reached from it, in depth-first order. A node's answer is put together from
 * its neighbours', and is mostly the very same set, so all nodes together cost one pass over the graph.
 */
export class ReachableMarks {
  private readonly known = new Recent<number, Aggregate>(NODES_KEPT);

  constructor(
    private readonly marks: Elements,
    private readonly next: Elements,
    private readonly runtime: Runtime,
  ) {}

  from(node: Datum): Aggregate {
    const composed = this.compose(node, []);
    if (composed) return composed;
    const { runtime } = this;
    const nodes: Datum[] = [node, ...reachable(node, this.next, new Set(), runtime)];
    return new Aggregate('set', distinct(nodes.flatMap((each) => this.marks(each, runtime).items)));
  }

  /** Nothing if the walk meets a cycle, where answers depend on each other, or goes too deep. */
  private compose(node: Datum, trail: number[]): Aggregate | undefined {
    if (!(node instanceof EntityValue)) return undefined;
    const known = this.known.get(node.id);
    if (known) return known;
    if (trail.length > MAX_DEPTH || trail.includes(node.id)) return undefined;
    const { runtime } = this;
    const marks = this.marks(node, runtime).items;
    const steps = this.next(node, runtime).items;
    runtime.budget.spend(1 + marks.length + steps.length);
    const parts = marks.length > 0 ? [new Aggregate('set', distinct(marks))] : [];
    trail.push(node.id);
    for (const step of steps) {
      const part = this.compose(step, trail);
      if (!part) return undefined;
      parts.push(part);
    }
    trail.pop();
    return this.known.set(node.id, merged(parts, runtime.budget));
  }
}
