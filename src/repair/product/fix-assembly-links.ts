import { count } from '../../base/wording';
import type { Attribute, EntityName } from '../../entities/attributes';
import { Entity, isA } from '../../entities/entity';
import type { Model } from '../../model/model';
import { Ref } from '../../part21/value';
import { WITH_TRANSFORMATION } from '../../shape/assembly/links';
import { Shapes } from '../../shape/shapes';
import { setAttribute } from '../edits';
import type { Repair } from '../repair';

const TRANSFORMATION = 'ITEM_DEFINED_TRANSFORMATION';

/** The relationships that reading had to turn: by their representations, by their placements, or both. */
function turnedLinks(model: Model): Map<number, { sides: boolean; placements: boolean }> {
  const { structure, flaws } = Shapes.of(model);
  const links = new Map<number, { sides: boolean; placements: boolean }>();
  for (const { kind, instances } of structure.parts.size > 0 ? flaws : []) {
    if (kind !== 'reversed-link') continue;
    const id = instances[instances.length - 1];
    const link = links.get(id) ?? { sides: false, placements: false };
    link[instances.length === 1 ? 'sides' : 'placements'] = true;
    links.set(id, link);
  }
  return links;
}

function swap<Name extends EntityName>(
  model: Model,
  id: number,
  name: Name,
  a: Attribute<Name>,
  b: Attribute<Name>,
): void {
  const entity = Entity.read(model, id, name);
  setAttribute(model, id, name, a, entity.value(b) ?? null);
  setAttribute(model, id, name, b, entity.value(a) ?? null);
}

export const FIX_ASSEMBLY_LINKS: Repair = {
  name: 'fix-assembly-links',
  kind: 'safe',
  title: 'Fix reversed assembly links',
  explanation:
    'A link that names the assembly before its component, or has its two placements swapped, is written in the order of the standard. Every part stays where Steplens draws it.',
  summarise: (mended) => `Put ${count(mended, 'assembly link')} in order.`,
  *mendFile({ model }) {
    const mended = new Set<number>();
    // A transformation that several links share is noted for one of them at a time.
    for (let before = -1; mended.size > before;) {
      yield 0;
      before = mended.size;
      const links = [...turnedLinks(model)].map(([id, turned]) => {
        const operator = Entity.read(model, id, WITH_TRANSFORMATION).optionalRef('transformationOperator') ?? id;
        return { id, ...turned, operator, shared: model.referrers(operator).length > 1 };
      });
      for (const { id, sides, placements, operator, shared } of links) {
        if (!isA(model, operator, TRANSFORMATION)) continue;
        mended.add(id);
        if (sides) swap(model, id, WITH_TRANSFORMATION, 'rep1', 'rep2');
        if (sides === placements) continue;
        const own = shared
          ? model.create(TRANSFORMATION, Entity.read(model, operator, TRANSFORMATION).values)
          : operator;
        if (shared) setAttribute(model, id, WITH_TRANSFORMATION, 'transformationOperator', new Ref(own));
        swap(model, own, TRANSFORMATION, 'transformItem1', 'transformItem2');
      }
    }
    return mended.size;
  },
};
