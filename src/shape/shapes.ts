import type { Model } from '../model/model';
import { Appearance } from './appearance';
import { readBody } from './body-reader';
import type { Body } from './brep';
import { Flaws } from './flaw';
import { GeometryReader } from './geometry-reader';
import { Structure } from './structure';
import type { BodyItem } from './structure';

const current = new WeakMap<Model, Shapes>();

/** Everything with a shape in one state of a model, read when first needed. */
export class Shapes {
  readonly flaws = new Flaws();
  private readonly revision: number;
  private readonly bodies = new Map<string, Body>();
  private cachedStructure: Structure | undefined;
  private cachedAppearance: Appearance | undefined;

  private constructor(readonly model: Model) {
    this.revision = model.revision;
  }

  /** The same object until the model is edited. */
  static of(model: Model): Shapes {
    let shapes = current.get(model);
    if (shapes?.revision !== model.revision) current.set(model, (shapes = new Shapes(model)));
    return shapes;
  }

  get structure(): Structure {
    return (this.cachedStructure ??= new Structure(this.model, this.flaws.note));
  }

  get appearance(): Appearance {
    return (this.cachedAppearance ??= new Appearance(this.model, this.flaws.note));
  }

  /** Each item with a shape once. */
  get items(): BodyItem[] {
    const all = [...this.structure.parts.values()].flatMap((part) => part.bodies);
    return [...new Map(all.map((item) => [item.id, item])).values()];
  }

  body({ id, units, representation }: BodyItem): Body {
    const key = `${id} ${units.length} ${units.angle}`;
    let body = this.bodies.get(key);
    if (!body) {
      if (units.assumed && representation !== undefined) {
        const message = `Representation #${representation} states no usable length unit; millimetres and radians are assumed.`;
        this.flaws.note('no-units', message, representation);
      }
      this.bodies.set(key, (body = readBody(id, new GeometryReader(this.model, units, this.flaws.note))));
    }
    return body;
  }
}
