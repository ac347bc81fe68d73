import { count } from '../../base/wording';
import { noticeable, sheetOf } from '../../check/geometry/gaps';
import { facesAtEdges } from '../../check/topology/edge-uses';
import { Entity, isA, optional } from '../../entities/entity';
import { ref } from '../../entities/records';
import { subdivide } from '../../geometry/interval';
import { distance, lerp, normalise, subtract } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import type { Edge, Face } from '../../shape/brep';
import { deleteUnusedTrees, setAttribute } from '../edits';
import { GAP_FAULTS, ORIENTATION_FAULTS, UNREADABLE_FAULTS } from '../repair';
import type { Repair } from '../repair';

const PROBES = 8;

/** Reading puts a direction in place of a zero one, which may fit by luck. */
function lacksDirection(model: Model, { id }: Edge): boolean {
  const vector = optional(() =>
    Entity.read(model, id, 'EDGE_CURVE').follow('edgeGeometry', 'LINE').follow('dir', 'VECTOR'),
  );
  return (
    optional(
      () =>
        vector?.number('magnitude') === 0 ||
        vector
          ?.follow('orientation', 'DIRECTION')
          .numbers('directionRatios')
          .every((x) => x === 0),
    ) === true
  );
}

function isUnusable(model: Model, edge: Edge, reach: number): boolean {
  const { curve, problem, start, end } = edge;
  if (!curve) return problem !== undefined && !problem.ours;
  if (curve.kind !== 'line') return false;
  return (
    lacksDirection(model, edge) ||
    [start, end].some(({ point }) => distance(point, curve.point(curve.project(point))) > reach)
  );
}

/** Only two surfaces prove that an edge was straight: on one plane alone it could have been any curve. */
function isStraight({ start, end, curve }: Edge, faces: readonly Face[], reach: number): boolean {
  const points = subdivide([0, 1], PROBES).map((share) => lerp(start.point, end.point, share));
  const holds = (face: Face) => {
    const surface = sheetOf(face);
    return (
      surface !== undefined &&
      points.every((point) => distance(point, surface.point(...surface.project(point))) <= reach)
    );
  };
  return (faces.length > 1 || curve !== undefined) && faces.every(holds);
}

export const REBUILD_LINES: Repair = {
  name: 'rebuild-lines',
  kind: 'unsafe',
  title: 'Rebuild lines',
  explanation:
    'An edge whose curve is missing or unusable, or whose line misses its vertices, is given the line through its vertices, if that lies on the surfaces of its faces.',
  uncovers: ORIENTATION_FAULTS,
  summarise: (mended) => `Rebuilt the line of ${count(mended, 'edge')}.`,
  treats: [...GAP_FAULTS, ...UNREADABLE_FAULTS, 'geometry.zero-direction'],
  plan: (body, { limit }) => [
    {
      reach: Infinity,
      apply({ model, out }) {
        const reach = Math.max(limit, noticeable(body));
        const edges = body.shells
          .flatMap((shell) => [...facesAtEdges(shell)])
          .filter(
            ([edge]) =>
              !edge.implied && isA(model, edge.id, 'EDGE_CURVE') && distance(edge.start.point, edge.end.point) > reach,
          )
          .filter(([edge, faces]) => isUnusable(model, edge, reach) && isStraight(edge, faces, reach));
        const old = [];
        for (const [{ id, start, end }] of edges) {
          old.push(Entity.read(model, id, 'EDGE_CURVE').optionalRef('edgeGeometry') ?? []);
          const orientation = ref(
            out.add('DIRECTION', { directionRatios: [...normalise(subtract(end.point, start.point))] }),
          );
          const pnt = ref(out.geometry.point(start.point));
          const line = out.add('LINE', { pnt, dir: ref(out.add('VECTOR', { orientation, magnitude: 1 })) });
          setAttribute(model, id, 'EDGE_CURVE', 'edgeGeometry', ref(line));
          setAttribute(model, id, 'EDGE_CURVE', 'sameSense', true);
        }
        deleteUnusedTrees(model, old.flat());
        return edges.length;
      },
    },
  ],
};
