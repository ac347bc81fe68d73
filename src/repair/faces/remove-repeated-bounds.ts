import { count } from '../../base/wording';
import { isA } from '../../entities/entity';
import { facesOf } from '../../shape/brep';
import type { Loop } from '../../shape/brep';
import { deleteUnusedTrees, setReferences } from '../edits';
import { LOOP_FAULTS } from '../repair';
import type { Repair } from '../repair';

/** The same for two loops that run through the same edges the same way. */
const keyOf = ({ id, uses, orientation }: Loop) =>
  uses.length === 0
    ? `${id}`
    : uses
        .map(({ edge, forward }) => (forward === orientation ? edge.id : -edge.id))
        .sort()
        .join();

export const REMOVE_REPEATED_BOUNDS: Repair = {
  name: 'remove-repeated-bounds',
  kind: 'safe',
  title: 'List each bound once',
  explanation:
    'Of several bounds of a face that run through the same edges the same way, one stays: the outer one, if it is marked.',
  treats: ['topology.repeated-bound', 'topology.over-used-edge'],
  uncovers: LOOP_FAULTS,
  summarise: (mended) => `Removed ${count(mended, 'repeated bound')}.`,
  plan: (body, { model }) =>
    facesOf(body.shells).flatMap(({ id, loops, incomplete }) => {
      if (incomplete || loops.length < 2 || !isA(model, id, 'FACE') || loops.some(({ uses }) => uses[0]?.edge.implied))
        return [];
      const kept = new Map<string, Loop>();
      for (const loop of loops) if (loop.outer || !kept.has(keyOf(loop))) kept.set(keyOf(loop), loop);
      if (kept.size === loops.length) return [];
      const apply = () => {
        setReferences(
          model,
          id,
          'FACE',
          'bounds',
          [...kept.values()].map(({ boundId }) => boundId),
        );
        deleteUnusedTrees(
          model,
          loops.map(({ boundId }) => boundId),
        );
        return loops.length - kept.size;
      };
      return [{ apply, reshapes: [id] }];
    }),
};
