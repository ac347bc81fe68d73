import { DerivedKey } from '../../base/derived';
import type { Work } from '../../base/work';
import { PARALLEL_GROUPS } from '../../check/shape-catalogue';
import type { BodyCheck, ShapeContext } from '../../check/shape-check';
import type { BodyItem } from '../../shape/assembly/structure';
import type { BodyRecord } from '../../shape/shapes';
import type { TaskOptions } from '../view-data';
import { isHuge } from './body-size';
import { Dispatch } from './dispatch';
import { BODY_CHECKS } from './jobs';
import type { Inspection } from './jobs';
import type { HelperGroup } from './pool';

/** What the checks that go with the mesh said when a body was last meshed. */
export const MESH_INSPECTIONS = new DerivedKey<readonly Inspection[]>('mesh inspections');

/** Runs several checks body by body, so that each body is read once, and then reports check by check. */
export class BodyChecks {
  readonly dispatch: Dispatch;
  private readonly items = new Map<BodyCheck, readonly BodyItem[] | { readonly error: unknown }>();
  private readonly inspections = new Map<BodyRecord, Inspection[]>();

  constructor(
    private readonly context: ShapeContext,
    private readonly group: HelperGroup | undefined,
    options?: TaskOptions,
  ) {
    this.dispatch = new Dispatch(group, options);
  }

  /** Gives the dispatch its jobs. */
  *plan(checks: readonly BodyCheck[]): Work {
    const { shapes } = this.context;
    yield* shapes.readStructure();
    const due = new Map<BodyRecord, { item: BodyItem; checks: number[] }>();
    for (const [done, check] of checks.entries()) {
      yield done / checks.length;
      const place = BODY_CHECKS.indexOf(check);
      for (const item of this.choose(check)) {
        const record = shapes.recordOf(item);
        if (check.withMesh && record.derived.get(MESH_INSPECTIONS)) continue;
        const listed = due.get(record)?.checks;
        if (!listed) due.set(record, { item, checks: [place] });
        else if (listed.at(-1) !== place) listed.push(place);
      }
    }
    for (const [record, { item, checks }] of due) {
      const gathered: Inspection[] = [];
      this.inspections.set(record, gathered);
      const parts = this.splitChecks(item, checks);
      for (const part of parts) {
        const job = { kind: 'check', item, order: { checks: part, limit: this.context.limit } } as const;
        this.dispatch.add(shapes, job, (found) => gathered.push(...found), 1 / parts.length);
      }
    }
  }

  /** What `check.run` would do, from the results of the jobs. Throws as it would, too. */
  *report(check: BodyCheck, context: ShapeContext): Work {
    const place = BODY_CHECKS.indexOf(check);
    const inspectionOf = (item: BodyItem) => {
      const record = context.shapes.recordOf(item);
      const all = (check.withMesh && record.derived.get(MESH_INSPECTIONS)) || this.inspections.get(record);
      return all?.find((inspection) => inspection.check === place);
    };
    const items = this.items.get(check) ?? [];
    if ('error' in items) throw items.error;
    for (const item of items) {
      const inspection = inspectionOf(item);
      for (const found of inspection?.findings ?? []) context.report(found);
      if (inspection?.fault !== undefined) throw inspection.fault;
    }
    yield* check.conclude?.(context, (item) => inspectionOf(item)?.note) ?? [];
  }

  private choose(check: BodyCheck): readonly BodyItem[] {
    try {
      const items = check.itemsIn?.(this.context) ?? this.context.shapes.items;
      this.items.set(check, items);
      return items;
    } catch (error) {
      this.items.set(check, { error });
      return [];
    }
  }

  /** The checks of a huge body are spread over the threads. */
  private splitChecks(item: BodyItem, checks: number[]): number[][] {
    if (!this.group || !isHuge(this.context.shapes, item, this.group)) return [checks];
    const partOf = (place: number) => PARALLEL_GROUPS.findIndex((part) => part.includes(BODY_CHECKS[place]));
    return [-1, ...PARALLEL_GROUPS.keys()]
      .map((part) => checks.filter((place) => partOf(place) === part))
      .filter((part) => part.length > 0);
  }
}
