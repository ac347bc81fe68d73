import { figure } from '../../../base/wording';
import { KNIFE_ANGLE } from '../../../geometry/tolerances';
import { angleBetween, length, scale } from '../../../geometry/vec3';
import { endOf, reverseUse } from '../../../shape/brep';
import type { EdgeUse } from '../../../shape/brep';
import { chainUses } from '../../../shape/topology/chain';
import type { Code } from '../../finding';
import { EdgeCurve, degrees } from '../edge-curve';
import { sizesOf } from '../small/sizes';
import { thresholdCheck } from '../threshold-check';

const SHARP_CORNER: Code = {
  code: 'quality.sharp-corner',
  level: 3,
  severity: 'remark',
  title: 'Face ends in a needle',
  explanation: 'Two edges of a face leave a corner in nearly the same direction. Meshers put very thin elements there.',
  cause: 'A fillet that runs out to nothing, or an arc tangent to a side of the face.',
  remedy: 'For analysis, cut off the tip or merge the face with its neighbour.',
  part59: ['steep_angle_between_adjacent_edges'],
  sasig: ['G-LO-SA'],
};

/** The direction in which an edge leaves the vertex at which this use of it starts. */
function heading({ edge, forward }: EdgeUse) {
  const { curve, from, to, backwards } = new EdgeCurve(edge);
  return forward === backwards ? scale(curve.derivative(to), -1) : curve.derivative(from);
}

export const SHARP_CORNER_CHECK = thresholdCheck(
  'Measuring angles',
  SHARP_CORNER,
  function* (body, limit) {
    return (yield* sizesOf(body, limit)).ample.flatMap((face) =>
      face.loops
        .flatMap((loop) => chainUses(loop.uses))
        .flatMap((uses) => uses.map((use, i) => ({ face, use, next: uses[(i + 1) % uses.length] }))),
    );
  },
  ({ face, use, next }) => {
    // A seam turns back on itself at a pole.
    if (use.edge === next.edge || use.edge.problem || next.edge.problem) return undefined;
    const [back, on] = [heading(reverseUse(use)), heading(next)];
    const measured = degrees(angleBetween(back, on));
    if (!(measured < KNIFE_ANGLE && length(back) > 0 && length(on) > 0)) return undefined;
    const text = `Edges #${use.edge.id} and #${next.edge.id} of face #${face.id} meet at ${figure(Number(measured.toFixed(6)))}°`;
    const instances = [face.id, use.edge.id, next.edge.id];
    return { text, instances, measured, limit: KNIFE_ANGLE, unit: '°', point: endOf(use).point };
  },
);
