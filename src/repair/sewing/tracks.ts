import { EdgeCurve, polylineLength } from '../../check/quality/edge-curve';
import { distance, normalise, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Edge } from '../../shape/brep';
import { pointsAlong } from '../../shape/topology/edge-span';

/** Where a point is nearest to an edge. */
export interface Foot {
  /** The parameter of the edge's curve. */
  readonly t: number;
  /** mm. */
  readonly gap: number;
}

export const lengthOf = (edge: Edge): number => polylineLength(pointsAlong(edge, 8));

/** An edge as a path from its start to its end. A straight one runs between its vertices, wherever its line is. */
export class Track extends EdgeCurve {
  constructor(edge: Edge) {
    super(edge.curve?.kind === 'line' ? { ...edge, curve: undefined } : edge);
  }

  get isStraight(): boolean {
    return this.curve.kind === 'line';
  }

  parameterAt(share: number): number {
    return this.from + (this.backwards ? 1 - share : share) * (this.to - this.from);
  }

  pointAt(share: number): Vec3 {
    return this.curve.point(this.parameterAt(share));
  }

  /** The unit vector in which the edge runs. */
  heading(t: number): Vec3 {
    return scale(normalise(this.curve.derivative(t)), this.backwards ? -1 : 1);
  }

  /** Any foot within `enough` will do. */
  foot(point: Vec3, enough = 0): Foot {
    const footAt = (t: number) => ({ t, gap: distance(point, this.curve.point(t)) });
    const first = footAt(this.nearest(point));
    if (first.gap <= enough || !this.curve.joints) return first;
    // A spline may pass a place twice, and the edge cover only one of the passages.
    const passages = this.curve.passages(point, first.gap).map((t) => footAt(this.nearest(point, this.within(t))));
    const second = footAt(this.nearest(point, (this.from + this.to) / 2));
    return [second, ...passages].reduce((best, each) => (each.gap < best.gap ? each : best), first);
  }

  /** The parameter, moved by whole periods to lie on the edge if it can. */
  within(t: number): number {
    const { period } = this.curve.range;
    return period ? t - period * Math.floor((t - this.from) / period) : t;
  }
}
