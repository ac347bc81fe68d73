import type { Curve } from '../../geometry/curve';
import { Line } from '../../geometry/elementary-curves';
import { clamp, subdivide, thin, unwrap } from '../../geometry/interval';
import { PARAMETER_ROUNDING } from '../../geometry/tolerances/evaluation';
import { distance, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Edge, EdgeUse } from '../../shape/brep';
import { spanOf } from '../../shape/topology/edge-span';

const MIN_SEGMENTS = 12;
const MAX_PARAMETERS = 400;

export const degrees = (radians: number): number => (radians * 180) / Math.PI;

export function polylineLength(points: readonly Vec3[]): number {
  return points.reduce((sum, point, i) => (i > 0 ? sum + distance(points[i - 1], point) : 0), 0);
}

/** The edges that are used an odd number of times: not seams, nor those between two of the faces. */
export function rim(uses: readonly EdgeUse[]): Edge[] {
  const odd = new Set<Edge>();
  for (const { edge } of uses) if (!odd.delete(edge)) odd.add(edge);
  return [...odd];
}

/** The stretch of exact curve that an edge covers, with its parameters ascending. */
export class EdgeCurve {
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
  /** The edge starts at `to`. */
  readonly backwards: boolean;
  /** It goes all the way round, and so has no end to stop at. */
  readonly endless: boolean;

  constructor(readonly edge: Edge) {
    const { curve, start, end } = edge;
    const span = curve ? spanOf(edge, curve) : [0, 1];
    this.curve = curve ?? new Line(start.point, subtract(end.point, start.point));
    this.backwards = span[1] < span[0];
    [this.from, this.to] = [Math.min(...span), Math.max(...span)];
    const { period } = this.curve.range;
    this.endless = period > 0 && this.to - this.from >= period * (1 - PARAMETER_ROUNDING);
  }

  /** Parameters between which the curve is nearly straight. */
  parameters(): readonly number[] {
    const { curve, from, to } = this;
    if (curve.kind === 'line') return [from, to];
    const pieces = [from, ...(curve.joints?.(from, to) ?? []), to];
    return thin(subdivide(pieces, Math.max(2, Math.ceil(MIN_SEGMENTS / (pieces.length - 1)))), MAX_PARAMETERS);
  }

  get length(): number {
    return polylineLength(this.parameters().map((t) => this.curve.point(t)));
  }

  /** How far the vertices are from the ends of the curve. */
  get vertexGap(): number {
    const { edge, curve, from, to } = this;
    const [first, last] = this.backwards ? [to, from] : [from, to];
    return Math.max(distance(edge.start.point, curve.point(first)), distance(edge.end.point, curve.point(last)));
  }

  hold(t: number): number {
    return this.endless ? t : clamp(t, this.from, this.to);
  }

  /** The parameter nearest to a point; with `near`, the first such downhill from there. */
  nearest(point: Vec3, near?: number): number {
    const { curve } = this;
    const t = near === undefined ? curve.project(point) : curve.descend(point, near);
    return this.hold(unwrap(t, near ?? (this.from + this.to) / 2, curve.range.period));
  }
}
