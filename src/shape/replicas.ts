import type { Curve } from '../geometry/curve';
import type { Surface } from '../geometry/surface';
import { FARTHEST } from '../geometry/tolerances';
import { length } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { Unusable } from './entity';

function probes({ first, last }: Curve['range']): number[] {
  return Number.isFinite(last - first) ? [first, first + 0.4 * (last - first), last] : [0, 1];
}

function requireNear(id: number, points: readonly Vec3[]): void {
  if (points.some((point) => length(point) > FARTHEST))
    throw new Unusable(id, `#${id} is scaled to more than ${FARTHEST.toExponential()} mm`);
}

/** Scales multiply from replica to replica, so no limit on a single one keeps the result within floats. */
export function nearCurve(id: number, curve: Curve): Curve {
  requireNear(
    id,
    probes(curve.range).map((t) => curve.point(t)),
  );
  return curve;
}

export function nearSurface(id: number, surface: Surface): Surface {
  const [us, vs] = surface.ranges.map(probes);
  requireNear(
    id,
    us.flatMap((u) => vs.map((v) => surface.point(u, v))),
  );
  return surface;
}
