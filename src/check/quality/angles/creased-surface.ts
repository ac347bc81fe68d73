import { figure } from '../../../base/wording';
import { SplineSurface } from '../../../geometry/spline-surface';
import { AXES, uvOn } from '../../../geometry/surface';
import { KINK_ANGLE } from '../../../geometry/tolerances';
import type { Code } from '../../finding';
import { splinesOf } from '../splines/splines';
import { thresholdCheck } from '../threshold-check';
import { sharpestTurn } from './turns';

const CREASED_SURFACE: Code = {
  code: 'quality.creased-surface',
  level: 3,
  severity: 'warning',
  title: 'Crease inside a surface',
  explanation:
    'The normal of a spline surface jumps where there is no edge. Many systems split the face there, and offsets fail.',
  cause: 'A loft or sweep of a profile with a corner, written as one surface.',
  remedy: 'Split the surface at the crease in the sending system.',
  part59: ['g1_discontinuous_surface'],
  sasig: ['G-SU-NT'],
};

export const CREASED_SURFACE_CHECK = thresholdCheck(
  'Measuring angles',
  CREASED_SURFACE,
  splinesOf,
  ({ name, instances, geometry, directions }) => {
    if (!(geometry instanceof SplineSurface)) return undefined;
    const [{ angle, uv }] = AXES.flatMap((axis) => {
      const { knots, lines } = directions[axis];
      return lines.map(({ other }) => {
        const turn = sharpestTurn(knots.distinct, knots.sharp.slice(1, -1), (t) =>
          geometry.normal(...uvOn(axis, t, other)),
        );
        return { angle: turn.angle, uv: uvOn(axis, turn.at, other) };
      });
    }).sort((a, b) => b.angle - a.angle);
    if (angle <= KINK_ANGLE) return undefined;
    const text = `${name} has a crease of ${figure(angle)}°`;
    return { text, instances, measured: angle, limit: KINK_ANGLE, unit: '°', point: geometry.point(...uv) };
  },
);
