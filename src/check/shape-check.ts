import type { Body } from '../shape/brep';
import type { Flaw } from '../shape/flaw';
import type { Shapes } from '../shape/shapes';
import type { Check, ModelContext, Work } from './check';

export interface ShapeContext extends ModelContext {
  readonly shapes: Shapes;
  /** What unfolding the assembly found wrong in this file. */
  readonly sceneFlaws: () => Iterable<Flaw>;
}

/** Runs `work` on each body, and makes one progress of theirs. */
export function* overBodies(shapes: Shapes, work: (body: Body) => Work | undefined): Work {
  const { items } = shapes;
  for (const [done, item] of items.entries()) {
    for (const share of work(shapes.body(item)) ?? []) yield (done + share) / items.length;
    yield (done + 1) / items.length;
  }
}

/** A check that looks at one body at a time. */
export function bodyCheck(
  definition: Omit<Check, 'run'>,
  inspect: (body: Body, report: ModelContext['report']) => Work | undefined,
): Check<ShapeContext> {
  return { ...definition, run: ({ shapes, report }) => overBodies(shapes, (body) => inspect(body, report)) };
}
