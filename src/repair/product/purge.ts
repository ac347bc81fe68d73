import { count } from '../../base/wording';
import { UNREFERENCED_CHECK } from '../../check/structure/unreferenced';
import { deleteUnusedTrees } from '../edits';
import { findingsOf, refuseLostReferences } from '../reading';
import type { Repair } from '../repair';

export const PURGE: Repair = {
  name: 'purge',
  kind: 'named',
  title: 'Purge unreferenced instances',
  explanation:
    'Geometry and topology that nothing refers to are deleted, with all that only they used. Solids, product data, styles and unknown entities are never the start of a purge.',
  last: true,
  summarise: (mended) => `Deleted ${count(mended, 'unreferenced instance')}.`,
  *mendFile({ model, shapes }) {
    yield* refuseLostReferences(model);
    const { size } = model;
    const findings = yield* findingsOf([UNREFERENCED_CHECK], shapes);
    const drawn = new Set(shapes.items.map((item) => item.id));
    deleteUnusedTrees(
      model,
      findings.flatMap((found) => found.instances).filter((id) => !drawn.has(id)),
    );
    return size - model.size;
  },
};
