import type { Work } from '../base/work';
import type { BodyItem } from '../shape/assembly/structure';
import type { Body } from '../shape/brep';
import type { Flaw } from '../shape/flaw';
import type { Shapes } from '../shape/shapes';
import type { Check, ModelContext } from './check';
import { limitFor } from './profile';
import type { Limit } from './profile';

export interface ShapeContext extends ModelContext {
  readonly shapes: Shapes;
  readonly limit?: Limit;
  /** What unfolding the assembly found wrong in this file. */
  readonly sceneFlaws: () => Iterable<Flaw>;
  /** Whether no schema is at hand that can judge the file. */
  readonly lacksSchema?: () => boolean;
}

/** In a helper thread, `model` holds only the instances that the body reaches. */
export interface BodyContext extends ModelContext {
  readonly item: BodyItem;
  /** The profile's length for this body, in millimetres. */
  readonly limit: number;
}

interface BodySteps<Note> {
  /** The bodies to look at; all, if left out. */
  itemsIn?(context: ShapeContext): readonly BodyItem[];
  /** May run in any thread. What it returns must be plain data. */
  inspect(body: Body, context: BodyContext): Work<Note> | undefined;
  /** For a check that compares bodies or adds them up: goes on from what `inspect` returned for each. */
  conclude?(context: ShapeContext, noteOn: (item: BodyItem) => Note): Work;
}

/** A check that looks at one body at a time, so that it can run with all the others while that body is at hand. */
export interface BodyCheck<Note = unknown> extends Check<ShapeContext>, BodySteps<Note> {}

export const isBodyCheck = (check: object): check is BodyCheck => 'inspect' in check;

/** Runs `work` on each body, and makes one progress of theirs. */
export function* overBodies(
  shapes: Shapes,
  work: (body: Body, item: BodyItem) => Work | undefined,
  items = shapes.items,
): Work {
  for (const [done, item] of items.entries()) {
    for (const share of work(shapes.body(item), item) ?? []) yield (done + share) / items.length;
    yield (done + 1) / items.length;
  }
}

/** Adds the way to run the check on its own. */
export function stepwiseCheck<Note>(definition: Omit<Check, 'run'> & BodySteps<Note>): BodyCheck<Note> {
  return {
    ...definition,
    *run(context) {
      const { model, shapes, report } = context;
      const notes = new Map<object, Note | undefined>();
      function* inspect(body: Body, item: BodyItem): Work {
        const work = definition.inspect(body, { model, item, report, limit: limitFor(context.limit, body) });
        notes.set(shapes.recordOf(item), work && (yield* work));
      }
      yield* overBodies(shapes, inspect, definition.itemsIn?.(context));
      yield* definition.conclude?.(context, (item) => notes.get(shapes.recordOf(item)) as Note) ?? [];
    },
  };
}

/** A check that needs nothing but each body. `limit` is the profile's length for that body, in millimetres. */
export function bodyCheck(
  definition: Omit<Check, 'run'> & Pick<BodySteps<void>, 'itemsIn'>,
  inspect: (body: Body, report: ModelContext['report'], limit: number) => Work | undefined,
): BodyCheck {
  return stepwiseCheck({ ...definition, inspect: (body, { report, limit }) => inspect(body, report, limit) });
}
