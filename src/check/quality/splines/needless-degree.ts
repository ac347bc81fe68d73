import { subdivide, thin } from '../../../geometry/interval';
import { SplineSurface } from '../../../geometry/spline-surface';
import { FLATNESS } from '../../../geometry/tolerances/checks';
import { distance, distanceToSegment, dot, subtract } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import type { Code } from '../../finding';
import { thresholdCheck } from '../threshold-check';
import { splinesOf } from './splines';
import type { Spline } from './splines';

const NEEDLESS: Code = {
  code: 'quality.needless-degree',
  level: 3,
  severity: 'remark',
  title: 'Line or plane written as a spline',
  explanation:
    'A spline of degree two or more is straight or flat. Receiving systems cannot use it as an axis, a sketch plane or a mating face.',
  cause:
    'The exporter was set to write everything as splines, or the model came through a format that has nothing else.',
  remedy: 'Export with analytic geometry switched on.',
  part59: ['high_degree_linear_curve', 'high_degree_planar_surface'],
};

function isFlat({ geometry, directions: [{ knots, lines }] }: Spline, limit: number): boolean {
  const parameters = thin(subdivide(knots.distinct, knots.degree + 1), 24);
  const [start, end] = [lines[0].point(knots.first), lines[lines.length - 1].point(knots.last)];
  const reach = Math.min(limit, FLATNESS * distance(start, end));
  let offset = (point: Vec3) => distanceToSegment(point, start, end);
  if (geometry instanceof SplineSurface) {
    const [u, v] = geometry.knots.map(({ first, last }) => (first + last) / 2);
    const normal = geometry.normal(u, v);
    offset = (point) => Math.abs(dot(subtract(point, start), normal));
  }
  return lines.every((line) => parameters.every((t) => offset(line.point(t)) < reach));
}

export const NEEDLESS_DEGREE_CHECK = thresholdCheck('Checking splines', NEEDLESS, splinesOf, (spline, limit) => {
  const { name, instances, directions } = spline;
  const measured = Math.max(...directions.map(({ knots }) => knots.degree));
  if (measured === 1 || !isFlat(spline, limit)) return undefined;
  const text = `${name} has degree ${measured} but is ${directions.length > 1 ? 'flat' : 'straight'}`;
  return { text, instances, measured, limit: 1 };
});
