import { Entity, idsOf } from '../../entities/entity';
import { ref } from '../../entities/records';
import type { Model } from '../../model/model';
import { declaredName } from '../../part21/schema-name';
import { Enum, Int } from '../../part21/value';
import type { Ref } from '../../part21/value';
import { ModelWriter } from '../../writer/model-writer';

/** As much of the way from a product to its shape as a file has. */
export interface ProductChain {
  readonly product?: number;
  readonly formation?: number;
  readonly definition?: number;
  readonly shape?: number;
}

/** Writes products in the words of the file's protocol, in the contexts that it has if it has any. */
export class ProductWriter {
  private readonly out: ModelWriter;
  private readonly isAp203: boolean;
  private readonly contexts = new Map<string, number>();
  private taken: Set<string> | undefined;

  constructor(private readonly model: Model) {
    this.out = new ModelWriter(model);
    this.isAp203 = /^\s*CONFIG_CONTROL_DESIGN/i.test(model.file.schemaNames[0] ?? '');
  }

  add(name: string, representation: number, known: ProductChain = {}): void {
    const { out } = this;
    const formation = () => known.formation ?? this.formation(known.product ?? this.product(name));
    const definition = () =>
      known.definition ??
      out.add('PRODUCT_DEFINITION', { id: 'design', formation: ref(formation()), frameOfReference: this.stage() });
    const shape = known.shape ?? out.add('PRODUCT_DEFINITION_SHAPE', { definition: ref(definition()) });
    out.add('SHAPE_DEFINITION_REPRESENTATION', { definition: ref(shape), usedRepresentation: ref(representation) });
  }

  frame(): Ref {
    return this.context(['PRODUCT_CONTEXT', 'MECHANICAL_CONTEXT'], () =>
      this.out.add(this.isAp203 ? 'MECHANICAL_CONTEXT' : 'PRODUCT_CONTEXT', {
        frameOfReference: this.application(),
        disciplineType: 'mechanical',
      }),
    );
  }

  stage(): Ref {
    return this.context(['PRODUCT_DEFINITION_CONTEXT', 'DESIGN_CONTEXT'], () =>
      this.out.add(this.isAp203 ? 'DESIGN_CONTEXT' : 'PRODUCT_DEFINITION_CONTEXT', {
        name: 'part definition',
        frameOfReference: this.application(),
        lifeCycleStage: 'design',
      }),
    );
  }

  application(): Ref {
    return this.context(['APPLICATION_CONTEXT'], () => {
      const application = this.out.add('APPLICATION_CONTEXT', { application: 'mechanical design' });
      if (idsOf(this.model, 'APPLICATION_PROTOCOL_DEFINITION').length > 0) return application;
      const schema = declaredName(this.model.file.schemaNames[0] ?? '') || 'automotive_design';
      const year = this.isAp203 ? 1994 : schema.startsWith('ap242') ? 2014 : schema.startsWith('ap203') ? 2011 : 2001;
      this.out.add('APPLICATION_PROTOCOL_DEFINITION', {
        status: 'international standard',
        applicationInterpretedModelSchemaName: schema,
        applicationProtocolYear: new Int(year),
        application: ref(application),
      });
      return application;
    });
  }

  private context(names: readonly string[], write: () => number): Ref {
    let id = this.contexts.get(names[0]);
    // One that was written may have been rolled back since.
    if (id === undefined || !this.model.typeOf(id)?.names.some((name) => names.includes(name)))
      this.contexts.set(names[0], (id = this.model.idsNamed(...names).at(0) ?? write()));
    return ref(id);
  }

  private product(name: string): number {
    const { model, out } = this;
    this.taken ??= new Set(idsOf(model, 'PRODUCT').map((id) => Entity.read(model, id, 'PRODUCT').text('id')));
    let id = name;
    for (let number = 2; this.taken.has(id); number++) id = `${name} ${number}`;
    this.taken.add(id);
    const product = out.add('PRODUCT', { id, name: id, frameOfReference: [this.frame()] });
    const category = this.isAp203 ? 'detail' : 'part';
    out.add('PRODUCT_RELATED_PRODUCT_CATEGORY', { name: category, description: null, products: [ref(product)] });
    return product;
  }

  private formation(product: number): number {
    const version = { id: '', ofProduct: ref(product) };
    return this.isAp203
      ? this.out.add('PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE', {
          ...version,
          makeOrBuy: new Enum('NOT_KNOWN'),
        })
      : this.out.add('PRODUCT_DEFINITION_FORMATION', version);
  }
}
