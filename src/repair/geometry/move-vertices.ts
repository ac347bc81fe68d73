import { MultiMap } from '../../base/multi-map';
import { count } from '../../base/wording';
import { noticeable } from '../../check/geometry/gaps';
import { Entity } from '../../entities/entity';
import { ref } from '../../entities/records';
import type { Curve } from '../../geometry/curve';
import { NO_OFFSET, SLIDING_DAMPER, SQUARE_OFFSET } from '../../geometry/tolerances/repair';
import {
  ORIGIN,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalise,
  scale,
  subtract,
} from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Vertex } from '../../shape/brep';
import { spanOf } from '../../shape/topology/edge-span';
import { deleteUnused, setAttribute } from '../edits';
import { GAP_FAULTS } from '../repair';
import type { Repair } from '../repair';

interface End {
  readonly curve: Curve;
  readonly t: number;
}

const STEPS = 12;
const AXES = [X_AXIS, Y_AXIS, Z_AXIS];

const gapAt = (point: Vec3, ends: readonly End[]) =>
  Math.max(...ends.map(({ curve, t }) => distance(point, curve.point(curve.descend(point, t)))));

/** The point nearest to all the curves, by least squares on their tangents. */
function meetingPoint(start: Vec3, ends: readonly End[]): Vec3 {
  let point = start;
  for (let step = 0; step < STEPS; step++) {
    let rows = AXES.map((axis) => scale(axis, ends.length + SLIDING_DAMPER));
    let pull = ORIGIN;
    for (const { curve, t } of ends) {
      const foot = curve.descend(point, t);
      const offset = subtract(curve.point(foot), point);
      const tangent = normalise(curve.derivative(foot));
      pull = add(pull, offset);
      // Beyond the end of a curve, its end holds the point in every direction.
      if (Math.abs(dot(offset, tangent)) <= SQUARE_OFFSET * length(offset) + NO_OFFSET)
        rows = rows.map((row, k) => addScaled(row, tangent, -tangent[k]));
    }
    const cofactors = rows.map((_, k) => cross(rows[(k + 1) % 3], rows[(k + 2) % 3]));
    const determinant = dot(rows[0], cofactors[0]);
    point = cofactors.reduce((sum, column, k) => addScaled(sum, column, pull[k] / determinant), point);
  }
  return point;
}

export const MOVE_VERTICES: Repair = {
  name: 'move-vertices',
  kind: 'unsafe',
  title: 'Move vertices onto their curves',
  explanation:
    "A vertex that lies off the curves of its edges is moved to where they meet, if they do meet within the profile's limit.",
  uncovers: ['geometry.edge-sense'],
  summarise: (mended) => `Moved ${count(mended, 'vertex', 'vertices')} onto ${mended === 1 ? 'its' : 'their'} curves.`,
  treats: GAP_FAULTS,
  plan: (body, { limit, thorough }) => [
    {
      reach: Infinity,
      *apply({ model, out }) {
        const ends = new MultiMap<Vertex, End>();
        for (const edge of [...edgesOf(facesOf(body.shells)), ...body.wires]) {
          const { curve } = edge;
          if (!curve || edge.implied) continue;
          [edge.start, edge.end].forEach((vertex, i) => {
            ends.add(vertex, { curve, t: spanOf(edge, curve)[i] });
          });
        }
        const grave = Math.max(limit, noticeable(body));
        const left = [];
        let done = 0;
        for (const [{ id, point }, own] of ends) {
          yield done++ / ends.size;
          const gap = gapAt(point, own);
          const allowed = gap <= grave && thorough ? noticeable(body) : grave;
          if (gap <= allowed) continue;
          const target = meetingPoint(point, own);
          if (!(gapAt(target, own) <= allowed)) continue;
          // The old point may also be that of a curve, which must stay where it is.
          left.push(Entity.read(model, id, 'VERTEX_POINT').ref('vertexGeometry'));
          setAttribute(model, id, 'VERTEX_POINT', 'vertexGeometry', ref(out.geometry.point(target)));
        }
        deleteUnused(model, left);
        return left.length;
      },
    },
  ],
};
