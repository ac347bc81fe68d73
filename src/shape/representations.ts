import type { Model } from '../model/model';
import { Entity, optional } from './entity';
import type { NoteFlaw } from './flaw';
import { GeometryReader } from './geometry-reader';
import { DEFAULT_UNITS, readUnits } from './units';
import type { Units } from './units';

export interface Representation {
  readonly id: number;
  readonly name: string;
  readonly items: readonly number[];
  readonly units: Units;
  /** False in a two-dimensional context, such as a drawing's. */
  readonly spatial: boolean;
}

/** Representations with their units, each read once. */
export class Representations {
  private readonly known = new Map<number, Representation>();
  private readonly contexts = new Map<number, Pick<Representation, 'units' | 'spatial'>>();

  constructor(
    readonly model: Model,
    private readonly note: NoteFlaw,
  ) {}

  /** One that is missing or malformed has no items. */
  get(id: number): Representation {
    let representation = this.known.get(id);
    if (!representation) {
      const entity = optional(() => Entity.readAny(this.model, id, 'REPRESENTATION'));
      const items = entity?.someRefs(1) ?? [];
      representation = { id, name: entity?.text(0) ?? '', items, ...this.context(entity?.optionalRef(2)) };
      this.known.set(id, representation);
    }
    return representation;
  }

  /** Reads geometry in the units of the representation. */
  reader(id: number): GeometryReader {
    return new GeometryReader(this.model, this.get(id).units, this.note);
  }

  context(id: number | undefined): Pick<Representation, 'units' | 'spatial'> {
    if (id === undefined) return { units: DEFAULT_UNITS, spatial: true };
    let context = this.contexts.get(id);
    if (!context) {
      const dimensions = optional(() => Entity.read(this.model, id, 'GEOMETRIC_REPRESENTATION_CONTEXT').number(2));
      this.contexts.set(id, (context = { units: readUnits(this.model, id), spatial: dimensions !== 2 }));
    }
    return context;
  }
}
