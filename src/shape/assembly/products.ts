import { MultiMap } from '../../base/multi-map';
import { Entity, idsOf, isA, optional } from '../../entities/entity';
import type { Model } from '../../model/model';

/** One use of a product definition in an assembly. */
export interface Usage {
  readonly id: number;
  readonly name: string;
  readonly parent: number;
  readonly child: number;
  /** The representation relationships that place it, if it is placed that way. A quantified usage has several. */
  readonly relationships: number[];
}

const PLACEHOLDER = /^(none|unknown|unnamed|default|n\/?a|[^\p{L}\p{N}]*)$/iu;

/** The first of the names that says something. */
export function firstName(...names: (string | undefined)[]): string {
  return names.find((name) => name !== undefined && !PLACEHOLDER.test(name)) ?? '';
}

/** The product side of a model: which definitions use which, and which representations and files give their shapes. */
export class Products {
  /** Representations by the product definition or usage whose shape they are. */
  readonly shapes = new MultiMap<number, number>();
  /** Representations of shape aspects, by product definition. */
  readonly aspects = new MultiMap<number, number>();
  /** By parent. */
  readonly usages = new MultiMap<number, Usage>();
  /** Part files, by product definition. */
  readonly files = new MultiMap<number, { id: number; name: string }>();

  constructor(private readonly model: Model) {
    const usages = new Map<number, Usage>();
    this.each('NEXT_ASSEMBLY_USAGE_OCCURRENCE', (entity) => {
      const [parent, child] = [3, 4].map((index) => this.definedBy(entity.ref(index)));
      const usage: Usage = {
        id: entity.id,
        name: firstName(entity.text(1), entity.text(2), entity.text(0)),
        parent,
        child,
        relationships: [],
      };
      usages.set(usage.id, usage);
      this.usages.add(parent, usage);
    });
    this.each('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION', (entity) => {
      const usage = usages.get(this.definedBy(entity.ref(1)));
      if (usage && !usage.relationships.includes(entity.ref(0))) usage.relationships.push(entity.ref(0));
    });
    this.each('SHAPE_DEFINITION_REPRESENTATION', (entity) => {
      const subject = this.definedBy(entity.ref(0));
      if (!isA(model, subject, 'SHAPE_ASPECT')) return this.shapes.add(subject, entity.ref(1));
      this.aspects.add(this.definedBy(Entity.read(model, subject, 'SHAPE_ASPECT').ref(2)), entity.ref(1));
    });
    this.readFiles();
  }

  nameOf(definition: number): string {
    const product = optional(() =>
      Entity.readAny(this.model, definition, 'PRODUCT_DEFINITION')
        .follow(2, 'PRODUCT_DEFINITION_FORMATION')
        .follow(2, 'PRODUCT'),
    );
    return firstName(product?.text(1), product?.text(0));
  }

  private each(name: string, read: (entity: Entity) => void): void {
    for (const id of idsOf(this.model, name)) optional(() => read(Entity.read(this.model, id, name)));
  }

  /** What a shape or property is of; anything else stands for itself. */
  private definedBy(id: number): number {
    return isA(this.model, id, 'PROPERTY_DEFINITION') ? Entity.read(this.model, id, 'PROPERTY_DEFINITION').ref(2) : id;
  }

  private readFiles(): void {
    const assigned = new Map<number, string>();
    this.each('APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT', (entity) => {
      const source = optional(() => entity.follow(2, 'EXTERNAL_SOURCE').text(0)) ?? '';
      const name = entity.text(0);
      const path =
        name && source && !STEP_FILE.test(source) ? `${source.replace(/[\\/]$/, '')}/${name}` : name || source;
      for (const document of entity.someRefs(3)) assigned.set(document, path);
    });
    const link = (definition: number, id: number) => {
      if (!isA(this.model, id, 'DOCUMENT_FILE')) return;
      const document = Entity.read(this.model, id, 'DOCUMENT');
      const name = [assigned.get(id), document.text(0), document.text(1)].find((text) => text && STEP_FILE.test(text));
      if (name && !this.files.all(definition).some((file) => file.name === name))
        this.files.add(definition, { id, name });
    };
    this.each('APPLIED_DOCUMENT_REFERENCE', (entity) =>
      entity.someRefs(2).forEach((item) => link(item, entity.ref(0))),
    );
    this.each('PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS', (entity) =>
      entity.someRefs(4).forEach((id) => link(entity.id, id)),
    );
  }
}

/** Other documents, such as drawings and native models, are not parts to load. */
const STEP_FILE = /\.(stp|step|p21|stpz)(\.gz|\.zip)?$/i;
