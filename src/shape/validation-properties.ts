import { Entity, idsOf, isA, optional } from '../entities/entity';
import type { Vec3 } from '../geometry/vec3';
import type { Model } from '../model/model';
import { Representations } from './assembly/representations';
import { measureScale } from './units';

/** A figure that the sending system computed, for the receiver to compare. In millimetres. */
export type StatedProperty = {
  /** The item that holds the figure. */
  readonly id: number;
  /** The product definition, assembly usage or shape aspect that it is of. */
  readonly subject: number;
} & (
  | { readonly kind: 'volume' | 'area' | 'sheet area'; readonly value: number }
  | { readonly kind: 'centroid' | 'sheet centroid'; readonly value: Vec3 }
);

/** By the names that the CAx-IF practice and its forerunners give the items. */
const KINDS: readonly [RegExp, StatedProperty['kind']][] = [
  [/^volume( measure)?$/, 'volume'],
  [/^(surface|wetted) area( measure)?$/, 'area'],
  [/^independent surface area measure$/, 'sheet area'],
  [/^(cent(re|er) point|centroid|)$/, 'centroid'],
  [/^surface cent(re|er) point$/, 'sheet centroid'],
];

const plain = (name: string) => name.toLowerCase().replaceAll('_', ' ');

/** The geometric validation properties of a model. */
export function statedProperties(model: Model): StatedProperty[] {
  const representations = new Representations(model, () => undefined);
  return idsOf(model, 'PROPERTY_DEFINITION_REPRESENTATION').flatMap((link) => {
    const found = optional(() => {
      const entity = Entity.read(model, link, 'PROPERTY_DEFINITION_REPRESENTATION');
      const property = entity.follow('definition', 'PROPERTY_DEFINITION');
      if (plain(property.text('name')) !== 'geometric validation property') return [];
      const owner = property.ref('definition');
      const subject = isA(model, owner, 'PROPERTY_DEFINITION')
        ? property.follow('definition', 'PROPERTY_DEFINITION').ref('definition')
        : owner;
      const representation = representations.get(entity.ref('usedRepresentation'));
      return representation.items.flatMap(
        (id) => optional(() => readItem(id, subject, representation.id, representations)) ?? [],
      );
    });
    return found ?? [];
  });
}

function readItem(
  id: number,
  subject: number,
  representation: number,
  representations: Representations,
): StatedProperty | undefined {
  const { model } = representations;
  const item = Entity.readAny(model, id, 'REPRESENTATION_ITEM');
  const kind = KINDS.find(([name]) => name.test(plain(item.text('name'))))?.[1];
  if (kind === 'centroid' || kind === 'sheet centroid') {
    return item.is('CARTESIAN_POINT')
      ? { id, subject, kind, value: representations.reader(representation).point(id) }
      : undefined;
  }
  if (!kind || !item.is('MEASURE_REPRESENTATION_ITEM')) return undefined;
  const measure = item.own('MEASURE_WITH_UNIT') ?? item.as('MEASURE_REPRESENTATION_ITEM');
  const power = kind === 'volume' ? 3 : 2;
  const scale =
    optional(() => measureScale(model, measure.ref('unitComponent'), power)) ??
    representations.get(representation).units.length ** power;
  return { id, subject, kind, value: measure.number('valueComponent') * scale };
}
