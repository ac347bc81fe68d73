import { count } from '../../base/wording';
import { linkedGroups } from '../../check/topology/groups';
import { WELL_WITHIN } from '../../geometry/tolerances/modelling';
import { widestGap } from '../../modelling/foot';
import type { Edge, Face } from '../../shape/brep';
import { GAP_FAULTS, ORIENTATION_FAULTS, UNREADABLE_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { Network, verticesOf } from './network';
import { Rework } from './rework';

/** The face whose surface is more likely wrong than the edge that misses it. */
function faceAtFault(network: Network, edge: Edge): Face | undefined {
  const faces = network.facesAt(edge);
  const missed = faces.filter((face) => network.isOff(edge, face));
  const misplaced = missed.find((face) => network.isMisplaced(face));
  if (misplaced || missed.length !== 1 || faces.length < 2) return misplaced;
  // A spline that misses such an edge was fitted to it.
  return network.isDesigned(edge) && missed[0].surface?.kind === 'spline' ? missed[0] : undefined;
}

/** Edges that must be rebuilt together, because they end at vertices that must move, or at two ends of one edge. */
function clustersOf(network: Network, edges: readonly Edge[]): Edge[][] {
  const moving = new Set(
    verticesOf(edges).filter((vertex) => {
      const surfaces = network.surfacesOf(network.facesAt(...network.edgesAt(vertex)));
      return widestGap([vertex.point], surfaces) > WELL_WITHIN * network.allowed;
    }),
  );
  return linkedGroups(edges, (edge) =>
    verticesOf([edge])
      .filter((vertex) => moving.has(vertex))
      .flatMap((vertex) => network.edgesAt(vertex)),
  );
}

function obstacleAt(network: Network, edge: Edge): string {
  if (!network.isFree(edge)) return `the surfaces at edge #${edge.id} do not meet there`;
  return edge.curve
    ? `no curve was found near edge #${edge.id} that stays on its one surface`
    : `edge #${edge.id} has no second face to say where it runs`;
}

export const REBUILD_EDGES: Repair = {
  name: 'rebuild-edges',
  kind: 'unsafe',
  title: 'Rebuild edges from their surfaces',
  explanation:
    'An edge whose curve is lost, or is off its surfaces or vertices, gets the curve in which its two surfaces meet: a line or conic where that is exact, else a spline. A vertex moves only if it is off those surfaces itself.',
  treats: [
    ...GAP_FAULTS,
    ...UNREADABLE_FAULTS,
    'geometry.malformed-spline',
    'geometry.bad-radius',
    'geometry.zero-direction',
  ],
  uncovers: ORIENTATION_FAULTS,
  summarise: (mended) => `Rebuilt ${count(mended, 'edge')} from ${mended === 1 ? 'its' : 'their'} surfaces.`,
  *plan(body, context) {
    const { limit, decline } = context;
    const network = Network.of(body, context);
    const steps: Step[] = [];
    for (const edges of clustersOf(network, yield* network.faultyEdges())) {
      const bare = network.facesAt(...edges).find((face) => !network.sheetOf(face));
      const wrong = bare ?? edges.map((edge) => faceAtFault(network, edge)).find((face) => face);
      if (wrong) {
        decline(`the surface of face #${wrong.id} is ${bare ? 'lost' : 'what is wrong'}, and not its edges`, wrong.id);
        continue;
      }
      const rework = new Rework(network, limit);
      const failed = yield* rework.close(edges);
      if (!failed) steps.push(yield* rework.step(rework.curves.size || edges.length));
      else decline(obstacleAt(network, failed), failed.id);
    }
    return steps;
  },
};
