import { count } from '../../base/wording';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Repair } from '../repair';
import { partedFaces } from '../sewing/parting';
import { SEWN_FAULTS } from '../sewing/sewing';
import { fewer, rewiringSteps } from '../sewing/write-back';

export const PART_EDGES: Repair = {
  name: 'part-edges',
  kind: 'safe',
  title: 'Part solids that touch along an edge',
  explanation:
    'Where four or more faces meet at an edge, each two that have a wedge of material between them get an edge of their own, and vertices of their own where nothing else joins them.',
  treats: ['topology.over-used-edge'],
  uncovers: SEWN_FAULTS,
  summarise: (mended) => `Gave ${count(mended, 'pair')} of faces an edge of their own.`,
  plan: (body, { decline }) =>
    body.shells
      .filter(({ closed, declared }) => closed && declared)
      .flatMap((shell) => {
        const { faces, tangled } = partedFaces(shell, (edge) => !edge.implied);
        if (tangled.length > 0)
          decline(
            'material and space do not alternate round an edge with more than two faces',
            ...tangled.map(({ id }) => id),
          );
        return rewiringSteps(facesOf([shell]), faces, (changes) => ({ mended: -fewer(changes, edgesOf) }));
      }),
};
