import { count } from '../../base/wording';
import { isA } from '../../entities/entity';
import { formatRecord } from '../../part21/format';
import { Ref, mapValues } from '../../part21/value';
import { deleteUnused, editRecords } from '../edits';
import { refuseLostReferences } from '../reading';
import type { Repair } from '../repair';

/** These take only the value of a point or direction. To a set, a style or a poly loop it matters which one it is. */
const BY_VALUE = ['PLACEMENT', 'VECTOR', 'CURVE', 'SURFACE', 'VERTEX_POINT'];
const IDS_PER_STEP = 2048;

export const MERGE_DUPLICATES: Repair = {
  name: 'merge-duplicates',
  kind: 'named',
  title: 'Merge duplicate points and directions',
  explanation:
    'Points and directions with exactly the same name and numbers become one instance, where only curves, surfaces, placements and vertices use them. The file gets smaller and the shape stays the same.',
  last: true,
  summarise: (mended) => `Merged ${count(mended, 'duplicate')}.`,
  *mendFile({ model }) {
    yield* refuseLostReferences(model);
    const firsts = new Map<string, number>();
    const merged = new Map<number, number>();
    const users = new Set<number>();
    const ids = model.idsNamed('CARTESIAN_POINT', 'DIRECTION');
    for (const [done, id] of ids.entries()) {
      if (done % IDS_PER_STEP === 0) yield done / ids.length;
      const referrers = model.referrers(id);
      if (referrers.length === 0 || !referrers.every((user) => BY_VALUE.some((name) => isA(model, user, name))))
        continue;
      const text = model.get(id)?.records.map(formatRecord).join('') ?? '';
      const first = firsts.get(text);
      if (first === undefined) firsts.set(text, id);
      else {
        merged.set(id, first);
        for (const user of referrers) users.add(user);
      }
    }
    for (const id of users) {
      editRecords(model, id, ({ name, values }) => ({
        name,
        values: mapValues(values, (value) =>
          value instanceof Ref ? new Ref(merged.get(value.id) ?? value.id) : value,
        ),
      }));
    }
    deleteUnused(model, merged.keys());
    return merged.size;
  },
};
