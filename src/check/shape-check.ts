import type { Body } from '../shape/brep';
import type { Flaw } from '../shape/flaw';
import type { Shapes } from '../shape/shapes';
import type { BodyItem } from '../shape/structure';
import type { Check, ModelContext, Work } from './check';
import { limitFor } from './profile';
import type { Limit } from './profile';

export interface ShapeContext extends ModelContext {
  readonly shapes: Shapes;
  readonly limit?: Limit;
  /** What unfolding the assembly found wrong in this file. */
  readonly sceneFlaws: () => Iterable<Flaw>;
}

/** Runs `work` on each body, and makes one progress of theirs. */
export function* overBodies(shapes: Shapes, work: (body: Body, item: BodyItem) => Work | undefined): Work {
  const { items } = shapes;
  for (const [done, item] of items.entries()) {
    for (const share of work(shapes.body(item), item) ?? []) yield (done + share) / items.length;
    yield (done + 1) / items.length;
  }
}

/** A check that looks at one body at a time. `limit` is the profile's length for that body, in millimetres. */
export function bodyCheck(
  definition: Omit<Check, 'run'>,
  inspect: (body: Body, report: ModelContext['report'], limit: number) => Work | undefined,
): Check<ShapeContext> {
  return {
    ...definition,
    run: ({ shapes, report, limit }) => overBodies(shapes, (body) => inspect(body, report, limitFor(limit, body))),
  };
}
