import { MultiMap } from '../../base/multi-map';
import type { EntityName } from '../../entities/attributes';
import { Entity, idsOf, isA, optional } from '../../entities/entity';
import type { EntityOf } from '../../entities/entity';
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
      const parent = this.definedBy(entity.ref('relatingProductDefinition'));
      const child = this.definedBy(entity.ref('relatedProductDefinition'));
      const usage: Usage = {
        id: entity.id,
        name: firstName(entity.text('name'), entity.text('description'), entity.text('id')),
        parent,
        child,
        relationships: [],
      };
      usages.set(usage.id, usage);
      this.usages.add(parent, usage);
    });
    this.each('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION', (entity) => {
      const usage = usages.get(this.definedBy(entity.ref('representedProductRelation')));
      if (usage && !usage.relationships.includes(entity.ref('representationRelation')))
        usage.relationships.push(entity.ref('representationRelation'));
    });
    this.each('SHAPE_DEFINITION_REPRESENTATION', (entity) => {
      const subject = this.definedBy(entity.ref('definition'));
      if (!isA(model, subject, 'SHAPE_ASPECT')) return this.shapes.add(subject, entity.ref('usedRepresentation'));
      this.aspects.add(
        this.definedBy(Entity.read(model, subject, 'SHAPE_ASPECT').ref('ofShape')),
        entity.ref('usedRepresentation'),
      );
    });
    this.readFiles();
  }

  nameOf(definition: number): string {
    const product = optional(() =>
      Entity.readAny(this.model, definition, 'PRODUCT_DEFINITION')
        .follow('formation', 'PRODUCT_DEFINITION_FORMATION')
        .follow('ofProduct', 'PRODUCT'),
    );
    return firstName(product?.text('name'), product?.text('id'));
  }

  private each<Name extends EntityName>(name: Name, read: (entity: EntityOf<Name>) => void): void {
    for (const id of idsOf(this.model, name)) optional(() => read(Entity.read(this.model, id, name)));
  }

  /** What a shape or property is of; anything else stands for itself. */
  private definedBy(id: number): number {
    return isA(this.model, id, 'PROPERTY_DEFINITION')
      ? Entity.read(this.model, id, 'PROPERTY_DEFINITION').ref('definition')
      : id;
  }

  private readFiles(): void {
    const assigned = new Map<number, string>();
    this.each('APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT', (entity) => {
      const source = optional(() => entity.follow('source', 'EXTERNAL_SOURCE').text('sourceId')) ?? '';
      const name = entity.text('assignedId');
      const path =
        name && source && !STEP_FILE.test(source) ? `${source.replace(/[\\/]$/, '')}/${name}` : name || source;
      for (const document of entity.someRefs('items')) assigned.set(document, path);
    });
    const link = (definition: number, id: number) => {
      if (!isA(this.model, id, 'DOCUMENT_FILE')) return;
      const document = Entity.read(this.model, id, 'DOCUMENT');
      const name = [assigned.get(id), document.text('id'), document.text('name')].find(
        (text) => text && STEP_FILE.test(text),
      );
      if (name && !this.files.all(definition).some((file) => file.name === name))
        this.files.add(definition, { id, name });
    };
    this.each('APPLIED_DOCUMENT_REFERENCE', (entity) =>
      entity.someRefs('items').forEach((item) => link(item, entity.ref('assignedDocument'))),
    );
    this.each('PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS', (entity) =>
      entity.someRefs('documentationIds').forEach((id) => link(entity.id, id)),
    );
  }
}

/** Other documents, such as drawings and native models, are not parts to load. */
const STEP_FILE = /\.(stp|step|p21|stpz)(\.gz|\.zip)?$/i;
