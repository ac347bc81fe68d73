import { count } from '../../base/wording';
import { Entity, optional } from '../../entities/entity';
import { subdivide } from '../../geometry/interval';
import { PRECISION } from '../../geometry/tolerances/modelling';
import { distance, lerp } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { widestGap } from '../../modelling/foot';
import type { Edge } from '../../shape/brep';
import { segment } from '../../writer/forms';
import { GAP_FAULTS, ORIENTATION_FAULTS, UNREADABLE_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { setCurve } from './geometry-edits';
import { Network } from './network';

const PROBES = 8;

/** Reading puts a direction in place of a zero one, which may fit by luck. */
function lacksDirection(model: Model, { id }: Edge): boolean {
  const isZero = optional(() => {
    const vector = Entity.read(model, id, 'EDGE_CURVE').follow('edgeGeometry', 'LINE').follow('dir', 'VECTOR');
    const ratios = vector.follow('orientation', 'DIRECTION').numbers('directionRatios');
    return vector.number('magnitude') === 0 || ratios.every((x) => x === 0);
  });
  return isZero === true;
}

function isUnusable(network: Network, edge: Edge): boolean {
  if (!edge.curve) return network.isLost(edge);
  if (edge.curve.kind !== 'line') return false;
  return lacksDirection(network.model, edge) || network.offVertices(edge) > network.allowed;
}

/** Only two surfaces prove that an edge was straight: on one plane alone it could have been any curve. */
function isStraight(network: Network, edge: Edge): boolean {
  const { start, end, curve } = edge;
  const { allowed } = network;
  const faces = network.facesAt(edge);
  if (faces.some((face) => !network.sheetOf(face)) || distance(start.point, end.point) <= allowed) return false;
  const surfaces = network.surfacesOf(faces);
  const gap = widestGap(
    subdivide([0, 1], PROBES).map((share) => lerp(start.point, end.point, share)),
    surfaces,
  );
  if (curve || gap > allowed) return gap <= allowed;
  // The chord of a short arc is within the limit too, but further from the surfaces than its ends are.
  return !network.isFree(edge) && gap <= widestGap([start.point, end.point], surfaces) + PRECISION * allowed;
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
  plan(body, context) {
    const network = Network.of(body, context);
    return network.edges
      .filter((edge) => network.isEditable(edge) && isUnusable(network, edge) && isStraight(network, edge))
      .map((edge): Step => {
        const line = segment(edge.start.point, edge.end.point);
        return {
          reach: 2 * network.offVertices(edge) + network.allowed,
          apply: (tools) => (setCurve(tools, edge.id, line), 1),
        };
      });
  },
};
