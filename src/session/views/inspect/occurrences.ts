import type { Attribute, EntityName } from '../../../entities/attributes';
import { Entity, isA, optional } from '../../../entities/entity';
import type { Model } from '../../../model/model';
import type { Entry, Scene } from '../../../shape/assembly/scene';
import type { Shapes } from '../../../shape/shapes';

/** Entities that stand for those of their users that are of another entity. */
const THROUGH_USERS = {
  PRODUCT: 'PRODUCT_DEFINITION_FORMATION',
  PRODUCT_DEFINITION_FORMATION: 'PRODUCT_DEFINITION',
  ITEM_DEFINED_TRANSFORMATION: 'REPRESENTATION_RELATIONSHIP',
  REPRESENTATION_MAP: 'MAPPED_ITEM',
};
/** Entities that stand for what they have in this attribute. */
const THROUGH_ATTRIBUTE = {
  PROPERTY_DEFINITION: 'definition',
  SHAPE_DEFINITION_REPRESENTATION: 'definition',
  CONTEXT_DEPENDENT_SHAPE_REPRESENTATION: 'representedProductRelation',
} as const satisfies { [Name in EntityName]?: Attribute<Name> };
/** What the assembly names its parts and their occurrences by. */
const IN_ASSEMBLY = [
  'PRODUCT_DEFINITION',
  'NEXT_ASSEMBLY_USAGE_OCCURRENCE',
  'REPRESENTATION',
  'REPRESENTATION_RELATIONSHIP',
  'MAPPED_ITEM',
];

function subjectsOf(model: Model, start: number): Set<number> {
  const reached = new Set([start]);
  for (const id of reached) {
    for (const [entity, user] of Object.entries(THROUGH_USERS))
      if (isA(model, id, entity))
        for (const other of model.referrers(id)) if (isA(model, other, user)) reached.add(other);
    for (const [entity, key] of Object.entries(THROUGH_ATTRIBUTE))
      if (isA(model, id, entity))
        optional(() => reached.add(Entity.read(model, id, entity as EntityName).ref(key as never)));
  }
  return new Set([...reached].filter((id) => IN_ASSEMBLY.some((entity) => isA(model, id, entity))));
}

/** The placed bodies of a product, a definition or an occurrence, with those of all that it is assembled from. */
export function placementsOf(scene: Scene, file: Shapes, id: number): number[] {
  const subjects = subjectsOf(file.model, id);
  if (subjects.size === 0) return [];
  const found: number[] = [];
  let within: Entry | undefined;
  let placed = 0;
  scene.replay({
    enter(link, shapes) {
      if (within || shapes !== file) return;
      const { part, through } = link;
      // A representation with bodies of its own means those, and not the others of its part.
      const groups = part.representations.filter((each) => !part.bodies.some((body) => body.representation === each));
      if ([part.id, ...through, ...groups].some((each) => subjects.has(each))) within = link;
    },
    place() {
      if (within) found.push(placed);
      placed++;
    },
    leave(link) {
      if (link === within) within = undefined;
    },
  });
  return found;
}
