import { Derived, DerivedKey } from '../base/derived';
import { atOnce } from '../base/work';
import type { Work } from '../base/work';
import { isA } from '../entities/entity';
import type { Model } from '../model/model';
import { Appearance } from './appearance';
import { Structure } from './assembly/structure';
import type { BodyItem } from './assembly/structure';
import type { Body } from './brep';
import { Flaws } from './flaw';
import type { Flaw } from './flaw';
import { GeometryReader } from './geometry/geometry-reader';
import { readBody } from './topology/body-reader';

/** Bytes. All the B-reps of a file up to this size fit in memory with ease. */
const SMALL_FILE = 12 << 20;
/**
 * How many elements the B-reps that are kept may have. Work goes through the bodies in turn, so a cache that cannot
 * hold them all is no use beyond the last few.
 */
const ROOM = { small: 400_000, large: 2000 };

/** What stays of a body when its B-rep is dropped, or was read in another thread. */
export interface BodyRecord {
  readonly item: BodyItem;
  /** What reading got round; absent until it has been read. */
  flaws?: readonly Flaw[];
  /** Each B-rep that is read of it has this as `recorded`. */
  readonly derived: Derived;
}

const SHAPES = new DerivedKey<Shapes>('shapes');

function weightOf({ shells, patches, wires, points }: Body): number {
  let weight = 1 + wires.length + points.length;
  for (const patch of patches) weight += patch.points.length / 8;
  for (const { faces } of shells)
    for (const { face } of faces) weight += face.loops.reduce((sum, loop) => sum + loop.uses.length, 1);
  return Math.ceil(weight);
}

/** Everything with a shape in one state of a model, read when first needed. */
export class Shapes {
  /** Of the structure and the styles. */
  readonly flaws = new Flaws();
  readonly derived = new Derived();
  private readonly records = new Map<string, BodyRecord>();
  /** Oldest first. */
  private readonly bodies = new Map<BodyRecord, { body: Body; weight: number }>();
  private weight = 0;
  private cachedStructure: Structure | undefined;
  private cachedAppearance: Appearance | undefined;
  private cachedItems: readonly BodyItem[] | undefined;

  /** The B-rep that was read last is kept even if it exceeds `room`. */
  constructor(
    readonly model: Model,
    private room = model.file.bytes.length <= SMALL_FILE ? ROOM.small : ROOM.large,
  ) {}

  /** The same object until the model is edited. */
  static of(model: Model): Shapes {
    return model.derived.obtain(SHAPES, () => new Shapes(model));
  }

  get structure(): Structure {
    return this.cachedStructure ?? atOnce(this.readStructure());
  }

  get appearance(): Appearance {
    return this.cachedAppearance ?? atOnce(this.readAppearance());
  }

  /** The same as `structure`, in steps between which a caller may pause or give up. */
  *readStructure(): Work<Structure> {
    return (this.cachedStructure ??= yield* new Structure(this.model, this.flaws.note).read());
  }

  *readAppearance(): Work<Appearance> {
    return (this.cachedAppearance ??= yield* new Appearance(this.model, this.flaws.note).read());
  }

  /** Each item with a shape once. */
  get items(): readonly BodyItem[] {
    if (!this.cachedItems) {
      const all = [...this.structure.parts.values()].flatMap((part) => part.bodies);
      this.cachedItems = [...new Map(all.map((item) => [item.id, item])).values()];
    }
    return this.cachedItems;
  }

  /** With those of the bodies read so far, in the order in which they were asked for, whoever read them and when. */
  get allFlaws(): Flaws {
    const all = new Flaws();
    for (const flaws of [this.flaws, ...Array.from(this.records.values(), (record) => record.flaws ?? [])])
      for (const { kind, message, instances } of flaws) all.note(kind, message, ...instances);
    return all;
  }

  recordOf(item: BodyItem): BodyRecord {
    const key = `${item.id} ${item.units.length} ${item.units.angle}`;
    let record = this.records.get(key);
    if (!record) this.records.set(key, (record = { item, derived: new Derived() }));
    return record;
  }

  body(item: BodyItem): Body {
    const record = this.recordOf(item);
    const kept = this.bodies.get(record);
    if (kept) return kept.body;
    const body = this.read(record);
    const weight = weightOf(body);
    this.weight += weight;
    for (const [oldest, entry] of this.bodies) {
      if (this.weight <= this.room) break;
      this.bodies.delete(oldest);
      this.weight -= entry.weight;
    }
    this.bodies.set(record, { body, weight });
    return body;
  }

  /** False for a large file, of which only the last few B-reps stay in memory. */
  get keepsAllBodies(): boolean {
    return this.room > ROOM.large;
  }

  /** Drops no B-rep from now on. Once the model is edited, one that was dropped could not be read as it was. */
  keepBodies(): void {
    this.room = Infinity;
  }

  private read(record: BodyRecord): Body {
    const { id, units, representation } = record.item;
    const flaws = new Flaws();
    if (units.assumed && representation !== undefined) {
      const message = `Representation #${representation} states no usable length unit; millimetres and radians are assumed.`;
      flaws.note('no-units', message, representation);
    }
    const body = readBody(id, new GeometryReader(this.model, units, flaws.note), record.derived);
    const isEmpty =
      body.patches.length + body.wires.length + body.points.length === 0 &&
      body.shells.every(({ faces }) => faces.length === 0);
    if (isEmpty && !isA(this.model, id, 'COORDINATES_LIST') && ![...flaws].some(({ kind }) => kind === 'not-drawn'))
      flaws.note('empty-item', `#${id} holds nothing that has bounds and can be drawn.`, id);
    record.flaws = [...flaws];
    return body;
  }
}
