import { count } from '../../base/wording';
import { Entity, idsOf, isA } from '../../entities/entity';
import type { Model } from '../../model/model';
import { declaredName } from '../../part21/schema-name';
import { Enum, Int, Ref } from '../../part21/value';
import type { Value } from '../../part21/value';
import type { Part } from '../../shape/assembly/structure';
import type { Repair } from '../repair';

/** What may refer to a shape without giving it a purpose, as an operand or a datum has. */
const INCIDENTAL =
  /^(STYLED_ITEM|OVER_RIDING_STYLED_ITEM|PRESENTATION_LAYER_ASSIGNMENT|(SHAPE_)?REPRESENTATION_RELATIONSHIP)$/;

const isLoose = (model: Model, id: number) =>
  model.referrers(id).every((user) => model.typeOf(user)?.names.some((name) => INCIDENTAL.test(name)));

/** Writes products in the words of the file's protocol, in the contexts that it has if it has any. */
class ProductWriter {
  private readonly isAp203: boolean;
  private readonly taken: Set<string>;

  constructor(private readonly model: Model) {
    this.isAp203 = /^\s*CONFIG_CONTROL_DESIGN/i.test(model.file.schemaNames[0] ?? '');
    this.taken = new Set(idsOf(model, 'PRODUCT').map((id) => Entity.read(model, id, 'PRODUCT').text(0)));
  }

  add(name: string, representation: number): void {
    let id = name;
    for (let number = 2; this.taken.has(id); number++) id = `${name} ${number}`;
    this.taken.add(id);
    const frame = this.context(['PRODUCT_CONTEXT', 'MECHANICAL_CONTEXT'], '', 'mechanical');
    const stage = this.context(['PRODUCT_DEFINITION_CONTEXT', 'DESIGN_CONTEXT'], 'part definition', 'design');
    const product = this.create('PRODUCT', id, id, '', [frame]);
    this.create('PRODUCT_RELATED_PRODUCT_CATEGORY', this.isAp203 ? 'detail' : 'part', null, [product]);
    const formation = this.isAp203
      ? this.create('PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE', '', '', product, new Enum('NOT_KNOWN'))
      : this.create('PRODUCT_DEFINITION_FORMATION', '', '', product);
    const definition = this.create('PRODUCT_DEFINITION', 'design', '', formation, stage);
    const shape = this.create('PRODUCT_DEFINITION_SHAPE', '', '', definition);
    this.create('SHAPE_DEFINITION_REPRESENTATION', shape, new Ref(representation));
  }

  private create(name: string, ...values: Value[]): Ref {
    return new Ref(this.model.create(name, values));
  }

  private context(entities: [general: string, ap203: string], name: string, kind: string): Ref {
    const [known] = this.model.idsNamed(...entities);
    return known === undefined
      ? this.create(entities[Number(this.isAp203)], name, this.application(), kind)
      : new Ref(known);
  }

  private application(): Ref {
    const [known] = this.model.idsNamed('APPLICATION_CONTEXT');
    if (known !== undefined) return new Ref(known);
    const context = this.create('APPLICATION_CONTEXT', 'mechanical design');
    const schema = declaredName(this.model.file.schemaNames[0] ?? '') || 'automotive_design';
    const year = this.isAp203 ? 1994 : schema.startsWith('ap242') ? 2014 : schema.startsWith('ap203') ? 2011 : 2001;
    this.create('APPLICATION_PROTOCOL_DEFINITION', 'international standard', schema, new Int(year), context);
    return context;
  }
}

/** The representation of a part that has no product. Without a context there are no units, and those are not guessed. */
function shapeOf(model: Model, { id, representations }: Part): number | undefined {
  if (representations.length > 0) return id;
  const [context] = idsOf(model, 'GLOBAL_UNIT_ASSIGNED_CONTEXT');
  const isModel = ['SOLID_MODEL', 'SHELL_BASED_SURFACE_MODEL', 'TESSELLATED_SOLID'].some((name) =>
    isA(model, id, name),
  );
  if (context === undefined || !isModel) return undefined;
  return model.create('SHAPE_REPRESENTATION', ['', [new Ref(id)], new Ref(context)]);
}

export const ADD_PRODUCT: Repair = {
  name: 'add-product',
  kind: 'safe',
  title: 'Add missing products',
  explanation:
    'A shape that belongs to no product, and serves nothing else, is given a product of its own, so that importers find it.',
  summarise: (mended) => `Gave ${count(mended, 'shape')} a product.`,
  mendFile({ model, shapes }) {
    // The product of a file that is cut short is in the part that is lost.
    if (model.file.problems.some(({ kind }) => kind === 'truncated')) return 0;
    const orphans = shapes.structure.roots.filter(
      ({ id, bodies, children }) =>
        !isA(model, id, 'PRODUCT_DEFINITION') && bodies.length + children.length > 0 && isLoose(model, id),
    );
    const writer = new ProductWriter(model);
    let mended = 0;
    for (const part of orphans) {
      const representation = shapeOf(model, part);
      if (representation === undefined) continue;
      writer.add(part.name || 'Part', representation);
      mended++;
    }
    return mended;
  },
};
