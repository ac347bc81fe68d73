import { figure } from '../../../base/wording';
import { subdivide } from '../../../geometry/interval';
import { SplineSurface } from '../../../geometry/spline-surface';
import { AXES, across, uvOn } from '../../../geometry/surface';
import { COLLAPSED_SIDE } from '../../../geometry/tolerances';
import type { Code } from '../../finding';
import { polylineLength } from '../edge-curve';
import { thresholdCheck } from '../threshold-check';
import { splinesOf } from './splines';

const SIDE: Code = {
  code: 'quality.nearly-collapsed-side',
  level: 3,
  severity: 'remark',
  title: 'Side of a surface nearly a point',
  explanation:
    'A side of a spline surface is neither a point nor longer than the tolerance. Systems disagree on whether it is a pole, and the normal beside it is unsteady.',
  cause: 'A three-sided patch made from a four-sided surface whose corners do not quite meet.',
  remedy: 'Collapse the side exactly, or trim the face from a larger surface.',
  part59: ['nearly_degenerate_surface_boundary'],
  sasig: ['G-SU-DC'],
};

export const COLLAPSED_SIDE_CHECK = thresholdCheck(
  'Checking splines',
  SIDE,
  splinesOf,
  ({ name, instances, geometry }, limit) => {
    if (!(geometry instanceof SplineSurface)) return undefined;
    for (const axis of AXES) {
      const [own, other] = [geometry.knots[axis], geometry.knots[across(axis)]];
      for (const value of [own.first, own.last]) {
        const points = subdivide([other.first, other.last], 5).map((t) => geometry.point(...uvOn(axis, value, t)));
        const measured = polylineLength(points);
        if (!(measured > COLLAPSED_SIDE && measured < limit)) continue;
        const text = `${name} has a side of only ${figure(measured)} mm`;
        return { text, instances, measured, limit, unit: 'mm', point: points[0] };
      }
    }
    return undefined;
  },
);
