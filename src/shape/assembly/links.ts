import { Entity, isA } from '../../entities/entity';
import { IDENTITY, compose, invert } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import type { NoteFlaw } from '../flaw';
import type { Representations } from './representations';

export const WITH_TRANSFORMATION = 'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION';

/**
 * The map from the child's axes to the parent's that a representation relationship gives.
 * By the standard the child is rep_1 and owns the first placement; `isChild` and `isParent` tell if it is not.
 */
export function relationshipMatrix(
  id: number,
  representations: Representations,
  sides: { isChild(representation: number): boolean; isParent(representation: number): boolean },
  note: NoteFlaw,
): Mat4 {
  const { model } = representations;
  if (!isA(model, id, WITH_TRANSFORMATION)) return IDENTITY;
  const relationship = Entity.read(model, id, WITH_TRANSFORMATION);
  const [first, second] = [relationship.ref('rep1'), relationship.ref('rep2')];
  const evidence = (child: number, parent: number) => Number(sides.isChild(child)) + Number(sides.isParent(parent));
  const reversed = evidence(second, first) > evidence(first, second);
  if (reversed) note('reversed-link', `Relationship #${id} names the assembly first and the component second.`, id);

  const operator = relationship.ref('transformationOperator');
  let matrix;
  if (isA(model, operator, 'ITEM_DEFINED_TRANSFORMATION')) {
    const transformation = relationship.follow('transformationOperator', 'ITEM_DEFINED_TRANSFORMATION');
    let [from, to] = [transformation.ref('transformItem1'), transformation.ref('transformItem2')];
    const owns = (representation: number, item: number) => representations.has(representation, item);
    if (!(owns(first, from) && owns(second, to)) && owns(first, to) && owns(second, from)) {
      note('reversed-link', `The two placements of transformation #${operator} are swapped.`, operator, id);
      [from, to] = [to, from];
    }
    const source = representations.reader(first).transformation(from);
    matrix = compose(representations.reader(second).transformation(to), invert(source));
  } else {
    matrix = representations.reader(second).transformation(operator);
  }
  return reversed ? invert(matrix) : matrix;
}

/** The representation that a mapped item shows, and the map from its axes to those of `holder`. */
export function mappedItem(
  id: number,
  holder: number,
  representations: Representations,
): { source: number; matrix: Mat4 } {
  const item = Entity.read(representations.model, id, 'MAPPED_ITEM');
  const map = item.follow('mappingSource', 'REPRESENTATION_MAP');
  const source = map.ref('mappedRepresentation');
  const origin = representations.reader(source).transformation(map.ref('mappingOrigin'));
  return {
    source,
    matrix: compose(representations.reader(holder).transformation(item.ref('mappingTarget')), invert(origin)),
  };
}
