import type { Curve } from '../../../geometry/curve';
import { SAME_JOINT } from '../../../geometry/tolerances/translation';
import type { Mat4 } from '../../../geometry/transform';
import type { SplineCurveForm } from '../../../writer/forms';
import { fitArc } from '../../foreign/fitting';
import type { Context } from '../context';
import type { Entity } from '../records/entity';
import { readPoint } from './analytic-surfaces';
import { TracedCurve } from './approximation';
import { readCurve } from './curves';
import { Odometer } from './path';
import { igesSurface } from './surface';
import type { IgesSurface } from './surface';

const BY_LENGTH = 0;
const ATTEMPTS = 4;

/** Ascending, from 0 to 1, without those that only rounding tells apart. */
function merged(stops: readonly number[]): number[] {
  const inner = stops.filter((t) => t > SAME_JOINT && t < 1 - SAME_JOINT).sort((a, b) => a - b);
  return [0, ...inner.filter((t, i) => i === 0 || t - inner[i - 1] > SAME_JOINT), 1];
}

/** A rail by a parameter from 0 to 1, which is a share of its length in form 0 and of its own parameter in form 1. */
function railOf(rail: Entity, ruled: Entity, backwards: boolean, matrix: Mat4, context: Context) {
  if (rail.type === 116) {
    const point = readPoint(rail, matrix);
    return { at: () => point, stops: [] };
  }
  const path = readCurve(rail, matrix, context, ruled);
  const { first, last } = path.range;
  const odometer = ruled.form === BY_LENGTH ? new Odometer(path) : undefined;
  const directed = (share: number) => (backwards ? 1 - share : share);
  const shareOf = (t: number) => (odometer ? odometer.lengthTo(t) / odometer.total : (t - first) / (last - first));
  const parameterAt = (share: number) =>
    odometer?.parameterAt(share * odometer.total) ?? first + share * (last - first);
  return {
    at: (share: number) => path.point(parameterAt(directed(share))),
    stops: path.joints(first, last).map((t) => directed(shareOf(t))),
  };
}

const fitted = (curve: Curve, tolerance: number) => fitArc(curve, 0, 1, tolerance).curve as SplineCurveForm;

/** Entity 118. STEP has no ruled surface, so both rails become splines over the same knots. */
export function ruledSurface(entity: Entity, matrix: Mat4, context: Context): IgesSurface {
  const data = entity.parameters();
  const given = [data.ref(), data.ref()];
  const backwards = data.number(0) === 1;
  const rails = given.map((rail, i) => railOf(rail, entity, backwards && i === 1, matrix, context));
  let stops = merged(rails.flatMap((rail) => rail.stops));
  // Each rail is split where it needs to be, and then where the other is. The last round splits no further.
  for (let attempt = 1; ; attempt++) {
    const tolerance = attempt < ATTEMPTS ? context.tolerance : Infinity;
    const [near, far] = rails.map(({ at }) => fitted(new TracedCurve(at, stops), tolerance));
    const finer = merged([...near.knots, ...far.knots]);
    if (attempt < ATTEMPTS && (finer.length > stops.length || near.knots.length !== far.knots.length)) {
      stops = finer;
      continue;
    }
    const points = near.points.flatMap((point, i) => [point, far.points[i]]);
    const knots = [near.knots, [0, 0, 1, 1]] as const;
    const form = { kind: 'spline', degrees: [near.degree, 1], knots, points, source: entity.record } as const;
    return igesSurface(form, [[0, 1], [0, 1]]); // prettier-ignore
  }
}
