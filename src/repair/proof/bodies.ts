import { MultiMap } from '../../base/multi-map';
import type { Work } from '../../base/work';
import { isGrave } from '../../check/finding';
import type { Finding } from '../../check/finding';
import type { Limit } from '../../check/profile';
import type { Model } from '../../model/model';
import type { BodyItem } from '../../shape/assembly/structure';
import type { Body } from '../../shape/brep';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { Shapes } from '../../shape/shapes';
import type { BodyRecord } from '../../shape/shapes';
import { readBody } from '../../shape/topology/body-reader';
import { BodyState } from './body-state';

/** An edit of these can add a body, take one away or change its units. Those of pcurves lie within a body. */
const STRUCTURAL =
  /^(?!DEFINITIONAL|PARAMETRIC|GEOMETRIC_REPRESENTATION_CONTEXT$|REPRESENTATION_CONTEXT$).*(REPRESENTATION|CONTEXT|_UNIT)$/;
/** From a point to its body there are about ten steps; a longer chain is no part of one. */
const MOST_STEPS_UP = 64;
/** Of a finding's instances, the first may be new or shared; one of the next then tells the body. */
const INSTANCES_FOLLOWED = 2;

/** What some edits have done to the bodies. */
export interface Difference {
  /** The edited instances, and all in the bodies that refer to one, however indirectly. */
  readonly touched: ReadonlySet<number>;
  readonly before: readonly BodyState[];
  readonly after: readonly BodyState[];
  /** Every body, if there are now others. */
  readonly items?: readonly BodyItem[];
}

const sameUnits = ({ units: a }: BodyItem, { units: b }: BodyItem) =>
  a.length === b.length && a.angle === b.angle && a.uncertainty === b.uncertainty;

function rereader(model: Model, { item, derived }: BodyRecord): () => Body {
  return () => readBody(item.id, new GeometryReader(model, item.units, () => undefined), derived);
}

/** The bodies of a model during a run of repairs. Only those that an edit has touched are read and checked again. */
export class Bodies {
  /** Counts the differences taken in. */
  revision = 0;
  private states = new Map<number, BodyState>();

  constructor(
    private readonly model: Model,
    private readonly profile: Limit | undefined,
  ) {}

  get all(): BodyState[] {
    return [...this.states.values()];
  }

  /** All but the solids of a large file that are sound and that no repair would change. */
  get active(): BodyState[] {
    return this.all.filter((state) => !state.isAtRest);
  }

  /** The faces of all bodies. */
  faceIds(): Set<number> {
    const ids = new Set<number>();
    for (const state of this.states.values()) for (const id of state.faceIds) ids.add(id);
    return ids;
  }

  get(id: number): BodyState | undefined {
    return this.states.get(id);
  }

  /** Takes the bodies from the shapes that a check has just left, with what it has learnt of them. */
  *read(): Work<this> {
    const shapes = Shapes.of(this.model);
    const { items } = shapes;
    // The B-reps of a large file would take several times its size, so each is read when it is needed.
    const asRead = shapes.keepsAllBodies ? undefined : this.model.fork();
    for (const [done, item] of items.entries()) {
      const record = shapes.recordOf(item);
      if (!record.flaws) shapes.body(item);
      const source = asRead ? rereader(asRead, record) : shapes.body(item);
      this.states.set(item.id, new BodyState(item, source, record.flaws ?? [], this.profile));
      yield done / items.length;
    }
    return this;
  }

  /** Gives each body the findings of the file that concern it. */
  shareOut(findings: readonly Finding[]): void {
    const symptoms = new MultiMap<number, Finding>();
    const holders = new Map<number, readonly number[]>();
    const holdersOf = (id: number, depth = 0): readonly number[] => {
      let known = this.states.has(id) ? [id] : holders.get(id);
      if (known) return known;
      // Instances may refer to each other in a circle.
      holders.set(id, []);
      const users = this.isStructural(id) || depth > MOST_STEPS_UP ? [] : this.model.referrers(id);
      holders.set(id, (known = [...new Set(users.flatMap((user) => holdersOf(user, depth + 1)))]));
      return known;
    };
    for (const found of findings) {
      if (found.severity === 'remark') continue;
      const ids = found.instances.slice(0, INSTANCES_FOLLOWED).flatMap((id) => holdersOf(id));
      for (const id of new Set(ids)) symptoms.add(id, found);
    }
    for (const [id, state] of this.states) state.symptoms = symptoms.all(id);
  }

  /** Reads the bodies that edits of these instances have changed, made or removed. */
  *differenceBy(edited: readonly number[], structural = false): Work<Difference> {
    const { model, states, profile } = this;
    const touched = new Set(edited);
    for (const id of touched)
      if (!states.has(id) && !this.isStructural(id)) for (const user of model.referrers(id)) touched.add(user);
    structural ||= edited.some((id) => this.isStructural(id) || (states.has(id) && !model.typeOf(id)));
    const items = structural ? Shapes.of(model).items : undefined;
    const isKept = (item: BodyItem) => {
      const state = states.get(item.id);
      return state !== undefined && !touched.has(item.id) && sameUnits(state.item, item);
    };
    const changed = items?.filter((item) => !isKept(item)) ?? [...touched].flatMap((id) => states.get(id)?.item ?? []);
    const kept = items && new Set(items.filter(isKept).map(({ id }) => id));
    const before = kept
      ? this.all.filter(({ item }) => !kept.has(item.id))
      : changed.flatMap(({ id }) => this.get(id) ?? []);
    const after = [];
    for (const item of changed) {
      after.push(BodyState.read(model, item, profile));
      yield after.length / changed.length;
    }
    return { touched, before, after, items };
  }

  /** Takes in edits that need no proof on the bodies. A symptom that they may have cured is not kept. */
  *follow(edited: readonly number[]): Work {
    const difference = yield* this.differenceBy(edited, true);
    const changed = new Set(edited);
    const isOfShape = ({ code }: Finding) => /^(geometry|topology)\./.test(code);
    for (const state of difference.after) {
      const kept = this.get(state.item.id)?.symptoms.filter(({ instances }) => !changed.has(instances[0])) ?? [];
      state.symptoms = kept.some((found) => isOfShape(found) && isGrave(found))
        ? [...kept.filter((found) => !isOfShape(found)), ...(yield* state.findings(this.model))]
        : kept;
    }
    this.takeIn(difference);
  }

  /** For edits that may be undone. */
  save(): { restore(): void } {
    const states = new Map(this.states);
    return { restore: () => void (this.states = states) };
  }

  takeIn({ before, after, items }: Difference): void {
    if (before.length + after.length === 0) return;
    this.revision++;
    for (const state of after) this.states.set(state.item.id, state);
    if (items) this.states = new Map(items.map(({ id }) => [id, this.states.get(id) as BodyState]));
  }

  private isStructural(id: number): boolean {
    return this.model.typeOf(id)?.names.some((name) => STRUCTURAL.test(name)) ?? false;
  }
}
