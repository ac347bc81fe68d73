import { Entity, optional } from '../../entities/entity';
import type { Model } from '../../model/model';
import type { NoteFlaw } from '../flaw';
import { GeometryReader } from '../geometry/geometry-reader';
import { DEFAULT_UNITS, readUnits } from '../units';
import type { KnownUnits, Units } from '../units';

export interface Representation {
  readonly id: number;
  readonly name: string;
  readonly items: readonly number[];
  readonly units: Units;
}

/** Representations with their units, each read once. */
export class Representations {
  private readonly known = new Map<number, Representation>();
  private readonly itemSets = new Map<number, Set<number>>();
  private readonly contexts = new Map<number, Units>();
  private readonly units: KnownUnits = new Map();

  constructor(
    readonly model: Model,
    private readonly note: NoteFlaw,
  ) {}

  /** One that is missing or malformed has no items. */
  get(id: number): Representation {
    let representation = this.known.get(id);
    if (!representation) {
      const entity = optional(() => Entity.readAny(this.model, id, 'REPRESENTATION'));
      const items = entity?.someRefs('items') ?? [];
      representation = {
        id,
        name: entity?.text('name') ?? '',
        items,
        units: this.unitsOf(entity?.optionalRef('contextOfItems')),
      };
      this.known.set(id, representation);
    }
    return representation;
  }

  has(representation: number, item: number): boolean {
    let items = this.itemSets.get(representation);
    if (!items) this.itemSets.set(representation, (items = new Set(this.get(representation).items)));
    return items.has(item);
  }

  /** Reads geometry in the units of the representation. */
  reader(id: number): GeometryReader {
    return new GeometryReader(this.model, this.get(id).units, this.note);
  }

  unitsOf(context: number | undefined): Units {
    if (context === undefined) return DEFAULT_UNITS;
    let units = this.contexts.get(context);
    if (!units) this.contexts.set(context, (units = readUnits(this.model, context, this.units)));
    return units;
  }
}
