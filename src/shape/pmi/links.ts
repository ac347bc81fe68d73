import { isA } from '../../entities/entity';
import type { Model } from '../../model/model';
import { declared, isLike, relation } from './records';

const USAGE = 'ITEM_IDENTIFIED_REPRESENTATION_USAGE';
const GEOMETRY_USAGE = /^(GEOMETRIC_ITEM_SPECIFIC_USAGE|ITEM_IDENTIFIED_REPRESENTATION_USAGE)$/;
const ASSOCIATION = /^DRAUGHTING_MODEL_ITEM_ASSOCIATION/;
const RELATIONSHIP = 'SHAPE_ASPECT_RELATIONSHIP';
const PART_OF = /^SHAPE_ASPECT_(DERIVING_)?RELATIONSHIP$/;
const TARGET_ON = /^FEATURE_FOR_DATUM_TARGET_RELATIONSHIP$/;

export const DATUM = /^(COMMON_)?DATUM$/;

/** How shape aspects, geometry and annotations lead to each other. */
export class Links {
  readonly annotationsOf;
  readonly definitionsOf;
  /** The aspects that an aspect is a member of; of a datum, its features and targets. */
  readonly wholesOf;
  readonly membersOf;
  private readonly items;
  private readonly targetFeatures;
  private readonly properties;
  private readonly representations;

  constructor(private readonly model: Model) {
    this.annotationsOf = relation(model, ASSOCIATION, USAGE, 'definition', 'identifiedItem');
    this.definitionsOf = relation(model, ASSOCIATION, USAGE, 'identifiedItem', 'definition');
    this.items = relation(model, GEOMETRY_USAGE, USAGE, 'definition', 'identifiedItem');
    this.membersOf = relation(model, PART_OF, RELATIONSHIP, 'relatingShapeAspect', 'relatedShapeAspect');
    this.wholesOf = relation(model, PART_OF, RELATIONSHIP, 'relatedShapeAspect', 'relatingShapeAspect');
    this.targetFeatures = relation(model, TARGET_ON, RELATIONSHIP, 'relatedShapeAspect', 'relatingShapeAspect');
    this.properties = relation(model, /^PROPERTY_DEFINITION$/, 'PROPERTY_DEFINITION', 'definition');
    this.representations = relation(
      model,
      /^SHAPE_DEFINITION_REPRESENTATION$/,
      'PROPERTY_DEFINITION_REPRESENTATION',
      'definition',
      'usedRepresentation',
    );
  }

  /** The items of the representations that describe an aspect. */
  describing(aspect: number): number[] {
    return this.properties
      .all(aspect)
      .flatMap((property) => this.representations.all(property))
      .flatMap((id) => (this.model.get(id) ? declared(this.model, id, 'REPRESENTATION').someRefs('items') : []));
  }

  /** The faces, edges and other items that these aspects and their members stand for. */
  geometryOf(starts: readonly number[]): number[] {
    const { model } = this;
    const aspects = new Set(starts);
    const found = new Set<number>();
    for (const aspect of aspects) {
      for (const item of this.items.all(aspect)) found.add(item);
      // Before there were usages, an aspect had its faces in a representation of its own.
      for (const item of this.describing(aspect))
        if (isA(model, item, 'FACE') || isA(model, item, 'EDGE')) found.add(item);
      for (const member of this.membersOf.all(aspect)) if (!isLike(model, member, DATUM)) aspects.add(member);
      for (const feature of this.targetFeatures.all(aspect)) aspects.add(feature);
    }
    return [...found].filter((id) => model.typeOf(id) && !isLike(model, id, /CALLOUT|ANNOTATION/));
  }
}
