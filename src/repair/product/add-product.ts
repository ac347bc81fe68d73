import { count } from '../../base/wording';
import { idsOf, isA } from '../../entities/entity';
import { ref } from '../../entities/records';
import type { Model } from '../../model/model';
import type { Part } from '../../shape/assembly/structure';
import { ModelWriter } from '../../writer/model-writer';
import type { Repair } from '../repair';
import { isCutShort } from './contexts';
import { ProductWriter } from './product-writer';
import type { ProductChain } from './product-writer';

/** What may refer to a shape without giving it a purpose, as an operand or a datum has. */
const INCIDENTAL =
  /^(STYLED_ITEM|OVER_RIDING_STYLED_ITEM|PRESENTATION_LAYER_ASSIGNMENT|(SHAPE_)?REPRESENTATION_RELATIONSHIP)$/;

const isLoose = (model: Model, id: number) =>
  model.referrers(id).every((user) => model.typeOf(user)?.names.some((name) => INCIDENTAL.test(name)));

/** It can be an item of a shape, unlike a bare shell or face. */
export const isWholeBody = (model: Model, id: number): boolean =>
  ['SOLID_MODEL', 'SHELL_BASED_SURFACE_MODEL', 'TESSELLATED_SOLID'].some((name) => isA(model, id, name));

/** Those with a shape, less any that only shows the bodies of another again, as the representation of a property does. */
export function distinctRoots(model: Model, roots: readonly Part[]): Part[] {
  const isProduct = ({ id }: Part) => isA(model, id, 'PRODUCT_DEFINITION');
  const fullestFirst = roots.toSorted(
    (a, b) => Number(isProduct(b)) - Number(isProduct(a)) || b.bodies.length - a.bodies.length,
  );
  const shown = new Set<number>();
  const distinct = new Set<Part>();
  for (const root of fullestFirst) {
    if (root.children.length > 0 || root.bodies.some(({ id }) => isProduct(root) || !shown.has(id))) distinct.add(root);
    for (const { id } of root.bodies) shown.add(id);
  }
  return roots.filter((root) => distinct.has(root));
}

/** The product of a file that has just one, if the way from it breaks off before any shape. */
function strandedProduct(model: Model): ProductChain {
  const links = ['PRODUCT', 'PRODUCT_DEFINITION_FORMATION', 'PRODUCT_DEFINITION', 'PRODUCT_DEFINITION_SHAPE'];
  const all = links.map((name) => idsOf(model, name));
  if (all.some((ids) => ids.length > 1)) return {};
  const [product, formation, definition, shape] = all.map((ids) => ids.at(0));
  const isUsed =
    shape !== undefined && model.referrers(shape).some((id) => isA(model, id, 'SHAPE_DEFINITION_REPRESENTATION'));
  return isUsed ? {} : { product, formation, definition, shape };
}

/** The representation of a part that has no product. A file with no context is for `add-context`. */
function shapeOf(model: Model, { id, representations }: Part): number | undefined {
  if (representations.length > 0) return id;
  const [context] = idsOf(model, 'GLOBAL_UNIT_ASSIGNED_CONTEXT');
  if (context === undefined || !isWholeBody(model, id)) return undefined;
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
    if (isCutShort(model)) return 0;
    const orphans = distinctRoots(model, shapes.structure.roots).filter(
      ({ id }) => !isA(model, id, 'PRODUCT_DEFINITION') && isLoose(model, id),
    );
    const writer = new ProductWriter(model);
    let mended = 0;
    for (const part of orphans) {
      const representation = shapeOf(model, part);
      if (representation === undefined) continue;
      writer.add(part.name || 'Part', representation, orphans.length === 1 ? strandedProduct(model) : {});
      mended++;
    }
    return mended;
  },
};
