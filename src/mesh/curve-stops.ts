import type { Curve } from '../geometry/curve';
import { Ellipse } from '../geometry/elementary-curves';
import { subdivide } from '../geometry/interval';
import { angleBetween, distance, distanceToSegment, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { interpolate, runningSums } from './piecewise';
import { demand } from './quality';
import type { Tolerance } from './quality';

const MAX_SEGMENTS = 50_000;
const MAX_HALVINGS = 10;
const MIN_PROBES = 12;
const PROBES_PER_PIECE = 3;
/** Radians. A smaller jump of the tangent is rounding, and needs no point of its own. */
const KINK = 0.02;

/** Parameters from `from` to `to`, both included, between which the curve is straight within the tolerance. */
export function curveStops(curve: Curve, from: number, to: number, tolerance: Tolerance): number[] {
  if (to < from) return curveStops(curve, to, from, tolerance).reverse();
  if (curve.kind === 'line' || !(to > from)) return [from, to];
  if (curve instanceof Ellipse && curve.kind === 'circle') {
    const needed = demand(Math.abs(curve.semiAxisX) * (to - from), to - from, tolerance);
    return subdivide([from, to], wholeNumber(needed));
  }
  const nudge = (to - from) * 1e-9;
  const kinks = (curve.corners?.(from, to) ?? []).filter(
    (t) => curve.kind === 'polyline' || angleBetween(curve.derivative(t - nudge), curve.derivative(t + nudge)) > KINK,
  );
  const ends = [from, ...kinks, to];
  if (curve.kind === 'polyline') return ends;
  return [from, ...ends.slice(1).flatMap((end, i) => smoothStops(curve, ends[i], end, tolerance))];
}

const wholeNumber = (needed: number) => Math.min(MAX_SEGMENTS, Math.max(1, Math.ceil(needed - 1e-6) || 1));

/** Spreads stops by how much the curve bends, then halves what still strays. Leaves out `from`. */
function smoothStops(curve: Curve, from: number, to: number, tolerance: Tolerance): number[] {
  const pieces = [from, ...(curve.joints?.(from, to) ?? []), to];
  const probes = subdivide(pieces, Math.max(PROBES_PER_PIECE, Math.ceil(MIN_PROBES / (pieces.length - 1))));
  const points = probes.map((t) => curve.point(t));
  const nudge = (to - from) * 1e-7;
  const tangentAt = (t: number) => curve.derivative(Math.min(Math.max(t, from + nudge), to - nudge));
  const tangents = probes.map(tangentAt);
  const sums = runningSums(
    points.slice(1).map((point, i) => {
      const chord = subtract(point, points[i]);
      const turn = angleBetween(tangents[i], chord) + angleBetween(chord, tangents[i + 1]);
      const length = distance(point, points[i]);
      // A curl far smaller than the chord tolerance is noise of the fit, and invisible.
      return length * turn < 1e-5 * tolerance.chord ? 1e-9 : demand(length, turn, tolerance);
    }),
  );
  const total = sums[sums.length - 1];
  const count = wholeNumber(total * 1.05);

  const stops: number[] = [];
  let probe = 0;
  const add = (a: number, pa: Vec3, b: number, pb: Vec3, halvings: number) => {
    const middle = (a + b) / 2;
    const pm = curve.point(middle);
    while (probes[probe] <= a && probe < probes.length - 1) probe++;
    let sag = distanceToSegment(pm, pa, pb);
    for (let i = probe; probes[i] < b; i++) sag = Math.max(sag, distanceToSegment(points[i], pa, pb));
    const turns = () => sag > 1e-3 * tolerance.chord && angleBetween(tangentAt(a), tangentAt(b)) > tolerance.angle;
    if (halvings >= MAX_HALVINGS || stops.length > MAX_SEGMENTS || !(sag > tolerance.chord || turns())) {
      stops.push(b);
      return;
    }
    add(a, pa, middle, pm, halvings + 1);
    add(middle, pm, b, pb, halvings + 1);
  };
  for (let i = 1, a = from, pa = points[0]; i <= count; i++) {
    const b = i === count ? to : interpolate(sums, probes, (total * i) / count);
    const pb = curve.point(b);
    add(a, pa, b, pb, 0);
    [a, pa] = [b, pb];
  }
  return stops;
}
