import { MultiMap } from '../../base/multi-map';
import { count } from '../../base/wording';
import { distance } from '../../geometry/vec3';
import { facesOf } from '../../shape/brep';
import type { Edge, Loop } from '../../shape/brep';
import { pointsAlong } from '../../shape/topology/edge-span';
import { deleteUnused, deleteUnusedTrees, setReferences, targetsOf } from '../edits';
import type { Repair } from '../repair';
import { Weld } from '../sewing/weld';

function isTiny(edge: Edge, limit: number): boolean {
  if (edge.implied || edge.start === edge.end || distance(edge.start.point, edge.end.point) >= limit) return false;
  const points = pointsAlong(edge, 8);
  return points.slice(1).reduce((sum, point, i) => sum + distance(point, points[i]), 0) < limit;
}

export const COLLAPSE_TINY_EDGES: Repair = {
  name: 'collapse-tiny-edges',
  kind: 'unsafe',
  title: 'Collapse tiny edges',
  explanation:
    "An edge shorter than the profile's limit is taken out of its loops and its two vertices become one, unless a face would be left with no area.",
  summarise: (mended) => `Collapsed ${count(mended, 'tiny edge')}.`,
  plan: (body, { tolerance: reach }) => [
    {
      reach,
      apply({ model }) {
        const faces = facesOf(body.shells);
        const loopsAt = new MultiMap<Edge, Loop>();
        for (const loop of faces.flatMap((face) => face.loops)) {
          for (const { edge } of loop.uses) if (isTiny(edge, reach)) loopsAt.add(edge, loop);
        }
        if (loopsAt.size === 0) return 0;
        const unread = new Set(faces.flatMap((face) => (face.incomplete ? face.loops : [])));
        const weld = new Weld(faces, reach);
        const gone = new Set<Edge>();
        const rest = (loop: Loop) => loop.uses.filter((use) => !gone.has(use.edge));
        const survives = (loop: Loop, without: Edge) => {
          const edges = rest(loop).filter(({ edge }) => edge !== without);
          return (
            !unread.has(loop) &&
            edges.length >= (edges.some(({ edge }) => edge.curve && edge.curve.kind !== 'line') ? 2 : 3)
          );
        };
        for (const [edge, loops] of loopsAt) {
          if (loops.every((loop) => survives(loop, edge)) && weld.join(edge.start, edge.end, edge)) gone.add(edge);
        }
        const loops = [...new Set([...gone].flatMap((edge) => loopsAt.get(edge) ?? []))];
        for (const loop of loops)
          setReferences(
            model,
            loop.id,
            'EDGE_LOOP',
            'edgeList',
            rest(loop).map((use) => use.id),
          );
        deleteUnused(
          model,
          loops.flatMap((loop) => loop.uses.filter((use) => gone.has(use.edge)).map((use) => use.id)),
        );
        const remains = [...gone].flatMap(({ id, start, end }) =>
          [id, start.id, end.id].flatMap((each) => targetsOf(model, each)),
        );
        weld.apply(
          model,
          [...gone].map((edge) => edge.id),
        );
        deleteUnusedTrees(model, remains);
        return gone.size;
      },
    },
  ],
};
