import { partialRecord, ref, refs } from '../../entities/records';
import { frame } from '../../geometry/transform';
import type { Frame } from '../../geometry/transform';
import { ORIGIN } from '../../geometry/vec3';
import { Int } from '../../part21/value';
import type { Ref } from '../../part21/value';
import { ContextWriter } from '../../writer/context-writer';
import type { GeometryWriter } from '../../writer/geometry-writer';
import type { Instances } from './instances';
import type { SourceRecord } from './translation';

export interface Occurrence {
  readonly part: Part;
  /** Where the part's own axes lie in the assembly. STEP cannot mirror or scale here: bake that into another part. */
  readonly frame: Frame;
  readonly name?: string;
  readonly source?: SourceRecord;
}

/** A product and its shape. Fill the lists with instance numbers; it is written by `StepWriter.finish`. */
export class Part {
  readonly solids: number[] = [];
  readonly sheets: number[] = [];
  readonly curveSets: number[] = [];
  readonly occurrences: Occurrence[] = [];

  constructor(
    readonly name: string,
    readonly source?: SourceRecord,
  ) {}
}

interface Written {
  readonly definition: number;
  readonly representation: number;
  readonly origin: number;
}

export class ProductWriter {
  private readonly written = new Map<Part, Written>();
  private readonly products: number[] = [];
  private readonly ids = new Set<string>();
  private readonly contexts: ContextWriter;
  private readonly productContext: Ref;
  private readonly definitionContext: Ref;
  private usages = 0;

  constructor(
    private readonly out: Instances,
    private readonly geometry: GeometryWriter,
    uncertainty: number,
  ) {
    const application = ref(
      out.add('APPLICATION_CONTEXT', { application: 'core data for automotive mechanical design processes' }),
    );
    // Importers look for the first name, and a global rule of the official schema for the second.
    for (const schema of ['automotive_design', 'AUTOMOTIVE_DESIGN_LF']) {
      out.add('APPLICATION_PROTOCOL_DEFINITION', {
        status: 'international standard',
        applicationInterpretedModelSchemaName: schema,
        applicationProtocolYear: new Int(2010),
        application,
      });
    }
    const frameOfReference = application;
    this.productContext = ref(out.add('PRODUCT_CONTEXT', { frameOfReference, disciplineType: 'mechanical' }));
    this.definitionContext = ref(
      out.add('PRODUCT_DEFINITION_CONTEXT', { name: 'part definition', frameOfReference, lifeCycleStage: 'design' }),
    );
    this.contexts = new ContextWriter(out, uncertainty);
  }

  context(): number {
    return this.contexts.add();
  }

  /** Writes the part and all that it places. The occurrences must hold no cycle. */
  writeAll(root: Part, organisation = ''): void {
    const { out } = this;
    this.write(root);
    const products = refs(this.products);
    out.add('PRODUCT_RELATED_PRODUCT_CATEGORY', { name: 'part', description: null, products });
    const owner = ref(out.add('ORGANIZATION', { id: null, name: organisation, description: null }));
    const role = ref(out.add('ORGANIZATION_ROLE', { name: 'id owner' }));
    out.add('APPLIED_ORGANIZATION_ASSIGNMENT', { assignedOrganization: owner, role, items: products });
  }

  private write(part: Part): Written {
    let written = this.written.get(part);
    if (!written) {
      const children = part.occurrences.map((occurrence) => this.write(occurrence.part));
      this.written.set(part, (written = this.out.from(part.source, () => this.writePart(part, children))));
    }
    return written;
  }

  private writePart(part: Part, children: readonly Written[]): Written {
    const { out, geometry } = this;
    const { name } = part;
    let id = part.name;
    if (this.ids.has(id)) id = `${id} (${this.products.length + 1})`;
    this.ids.add(id);
    const product = out.add('PRODUCT', { id, name, frameOfReference: [this.productContext] });
    this.products.push(product);
    const formation = ref(out.add('PRODUCT_DEFINITION_FORMATION', { id: '', ofProduct: ref(product) }));
    const frameOfReference = this.definitionContext;
    const definition = out.add('PRODUCT_DEFINITION', { id: 'design', formation, frameOfReference });
    const contextOfItems = ref(this.context());
    const origin = geometry.placement(frame(ORIGIN));
    const places = part.occurrences.map((placed) => out.from(placed.source, () => geometry.placement(placed.frame)));
    const representation = out.add('SHAPE_REPRESENTATION', { name, items: refs([origin, ...places]), contextOfItems });
    const shape = ref(out.add('PRODUCT_DEFINITION_SHAPE', { definition: ref(definition) }));
    out.add('SHAPE_DEFINITION_REPRESENTATION', { definition: shape, usedRepresentation: ref(representation) });
    const kinds = [
      ['ADVANCED_BREP', part.solids],
      ['MANIFOLD_SURFACE', part.sheets],
      ['GEOMETRICALLY_BOUNDED_WIREFRAME', part.curveSets],
    ] as const;
    for (const [kind, items] of kinds.filter(([, items]) => items.length > 0)) {
      const holder = out.add(`${kind}_SHAPE_REPRESENTATION`, { name, items: refs(items), contextOfItems });
      out.add('SHAPE_REPRESENTATION_RELATIONSHIP', { rep1: ref(representation), rep2: ref(holder) });
    }
    const written = { definition, representation, origin };
    part.occurrences.forEach((placed, i) =>
      out.from(placed.source, () => this.place(placed.name ?? placed.part.name, written, children[i], places[i])),
    );
    return written;
  }

  private place(name: string, parent: Written, child: Written, placement: number): void {
    const { out } = this;
    const usage = out.add('NEXT_ASSEMBLY_USAGE_OCCURRENCE', {
      id: String(++this.usages),
      name,
      relatingProductDefinition: ref(parent.definition),
      relatedProductDefinition: ref(child.definition),
      referenceDesignator: null,
    });
    const placements = { transformItem1: ref(child.origin), transformItem2: ref(placement) };
    const transformationOperator = ref(out.add('ITEM_DEFINED_TRANSFORMATION', placements));
    const link = out.addComplex(
      partialRecord('REPRESENTATION_RELATIONSHIP', {
        rep1: ref(child.representation),
        rep2: ref(parent.representation),
      }),
      partialRecord('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION', { transformationOperator }),
      partialRecord('SHAPE_REPRESENTATION_RELATIONSHIP', {}),
    );
    out.add('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION', {
      representationRelation: ref(link),
      representedProductRelation: ref(out.add('PRODUCT_DEFINITION_SHAPE', { definition: ref(usage) })),
    });
  }
}
