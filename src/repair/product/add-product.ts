import { count } from '../../base/wording';
import { Entity, idsOf, isA } from '../../entities/entity';
import { ref } from '../../entities/records';
import type { Model } from '../../model/model';
import { declaredName } from '../../part21/schema-name';
import { Enum, Int } from '../../part21/value';
import type { Ref } from '../../part21/value';
import type { Part } from '../../shape/assembly/structure';
import { ModelWriter } from '../../writer/model-writer';
import type { Repair } from '../repair';

/** What may refer to a shape without giving it a purpose, as an operand or a datum has. */
const INCIDENTAL =
  /^(STYLED_ITEM|OVER_RIDING_STYLED_ITEM|PRESENTATION_LAYER_ASSIGNMENT|(SHAPE_)?REPRESENTATION_RELATIONSHIP)$/;

const isLoose = (model: Model, id: number) =>
  model.referrers(id).every((user) => model.typeOf(user)?.names.some((name) => INCIDENTAL.test(name)));

/** Writes products in the words of the file's protocol, in the contexts that it has if it has any. */
class ProductWriter {
  private readonly out: ModelWriter;
  private readonly isAp203: boolean;
  private readonly taken: Set<string>;

  constructor(private readonly model: Model) {
    this.out = new ModelWriter(model);
    this.isAp203 = /^\s*CONFIG_CONTROL_DESIGN/i.test(model.file.schemaNames[0] ?? '');
    this.taken = new Set(idsOf(model, 'PRODUCT').map((id) => Entity.read(model, id, 'PRODUCT').text('id')));
  }

  add(name: string, representation: number): void {
    let id = name;
    for (let number = 2; this.taken.has(id); number++) id = `${name} ${number}`;
    this.taken.add(id);
    const { out, isAp203 } = this;
    const frame =
      this.known('PRODUCT_CONTEXT', 'MECHANICAL_CONTEXT') ??
      out.add(isAp203 ? 'MECHANICAL_CONTEXT' : 'PRODUCT_CONTEXT', {
        frameOfReference: this.application(),
        disciplineType: 'mechanical',
      });
    const stage =
      this.known('PRODUCT_DEFINITION_CONTEXT', 'DESIGN_CONTEXT') ??
      out.add(isAp203 ? 'DESIGN_CONTEXT' : 'PRODUCT_DEFINITION_CONTEXT', {
        name: 'part definition',
        frameOfReference: this.application(),
        lifeCycleStage: 'design',
      });
    const ofProduct = ref(out.add('PRODUCT', { id, name: id, frameOfReference: [ref(frame)] }));
    const category = isAp203 ? 'detail' : 'part';
    out.add('PRODUCT_RELATED_PRODUCT_CATEGORY', { name: category, description: null, products: [ofProduct] });
    const version = { id: '', ofProduct };
    const formation = isAp203
      ? out.add('PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE', { ...version, makeOrBuy: new Enum('NOT_KNOWN') })
      : out.add('PRODUCT_DEFINITION_FORMATION', version);
    const definition = ref(
      out.add('PRODUCT_DEFINITION', { id: 'design', formation: ref(formation), frameOfReference: ref(stage) }),
    );
    const shape = ref(out.add('PRODUCT_DEFINITION_SHAPE', { definition }));
    out.add('SHAPE_DEFINITION_REPRESENTATION', { definition: shape, usedRepresentation: ref(representation) });
  }

  private known(...names: string[]): number | undefined {
    return this.model.idsNamed(...names).at(0);
  }

  private application(): Ref {
    const known = this.known('APPLICATION_CONTEXT');
    if (known !== undefined) return ref(known);
    const application = ref(this.out.add('APPLICATION_CONTEXT', { application: 'mechanical design' }));
    const schema = declaredName(this.model.file.schemaNames[0] ?? '') || 'automotive_design';
    const year = this.isAp203 ? 1994 : schema.startsWith('ap242') ? 2014 : schema.startsWith('ap203') ? 2011 : 2001;
    this.out.add('APPLICATION_PROTOCOL_DEFINITION', {
      status: 'international standard',
      applicationInterpretedModelSchemaName: schema,
      applicationProtocolYear: new Int(year),
      application,
    });
    return application;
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
  return new ModelWriter(model).add('SHAPE_REPRESENTATION', { items: [ref(id)], contextOfItems: ref(context) });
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
