import { count } from '../../base/wording';
import { diagnoseLoop } from '../../check/topology/loops';
import { facesOf } from '../../shape/brep';
import { isClosedChain } from '../../shape/topology/chain';
import { setReferences } from '../edits';
import { ORIENTATION_FAULTS } from '../repair';
import type { Repair } from '../repair';

export const REORDER_LOOPS: Repair = {
  name: 'reorder-loops',
  kind: 'safe',
  title: 'Put loops in order',
  explanation: 'The edges of a loop are listed end to end, and an oriented edge that runs against the rest is turned.',
  uncovers: ORIENTATION_FAULTS,
  summarise: (mended) => `Put the edges of ${count(mended, 'loop')} end to end.`,
  treats: ['topology.misordered-loop', 'topology.reversed-edge-use'],
  plan: (body) => [
    {
      reshapes: facesOf(body.shells)
        .filter(({ loops }) => !loops.every(({ uses }) => isClosedChain(uses)))
        .map(({ id }) => id),
      apply({ model, invert }) {
        let mended = 0;
        for (const loop of facesOf(body.shells).flatMap((face) => (face.incomplete ? [] : face.loops))) {
          const { chain, reversed = [], misordered } = diagnoseLoop(loop, body.uncertainty) ?? {};
          if (!chain || chain.some((use) => use.edge.implied || use.id === use.edge.id)) continue;
          for (const use of reversed) invert.flag(use.id, 'ORIENTED_EDGE', 'orientation');
          if (misordered)
            setReferences(
              model,
              loop.id,
              'EDGE_LOOP',
              'edgeList',
              chain.map((use) => use.id),
            );
          if (misordered || reversed.length > 0) mended++;
        }
        return mended;
      },
    },
  ],
};
