import type { Curve } from '../geometry/curve';
import { Line } from '../geometry/elementary-curves';
import { repeatWithin } from '../geometry/interval';
import { distance, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { Edge } from '../shape/brep';
import { spanOf } from '../shape/edge-span';
import type { Chart, Place } from './chart';
import { curveStops } from './curve-stops';
import { stepTolerance } from './quality';
import type { Tolerance } from './quality';

/** A point of the mesh. Faces that share a sample meet exactly there. */
export interface Sample {
  readonly point: Vec3;
}

interface Stop {
  readonly t: number;
  readonly sample: Sample;
  /** One for each of the edge's charts. */
  readonly places: readonly Place[];
}

const MAX_HALVINGS = 7;
/** An edge that its surfaces want halved more often than this does not lie on them, and gains nothing from more. */
const MAX_ADDED = 1000;

/** An edge as the one polyline that all its faces use, fine enough for its curve and for each of their surfaces. */
export class SampledEdge {
  stops: Stop[] = [];
  private readonly curve: Curve;
  private added = 0;

  constructor(
    readonly edge: Edge,
    start: Sample,
    end: Sample,
    private readonly charts: readonly Chart[],
    tolerance: Tolerance,
  ) {
    // A line is drawn from vertex to vertex even if the file displaces it.
    const straight = !edge.curve || edge.curve.kind === 'line';
    this.curve = straight ? new Line(start.point, subtract(end.point, start.point)) : edge.curve;
    const [from, to] = straight ? [0, 1] : spanOf(edge, this.curve);
    const step = stepTolerance(
      tolerance,
      charts.some((chart) => chart.doublyCurved),
    );
    const ends = [from, ...(straight ? [] : this.polePassages(from, to, start, end)), to];
    const parameters = ends.slice(1).flatMap((last, i) => curveStops(this.curve, ends[i], last, step).slice(1));

    const onSurface = { chord: 0.88 * tolerance.chord, angle: Math.min(tolerance.angle, 1.15 * step.angle) };
    const first = this.stop(from, start);
    this.stops.push(first);
    parameters.forEach((t, i) => {
      const previous = this.stops[this.stops.length - 1];
      const next = this.stop(t, i === parameters.length - 1 ? end : undefined, previous);
      this.append(previous, next, onSurface, 0);
    });
  }

  /** Where the samples lie in one of the edge's charts. */
  placesIn(chart: Chart): Place[] {
    const index = this.charts.indexOf(chart);
    return this.stops.map((stop) => stop.places[index]);
  }

  /** The point of the curve halfway along a segment. */
  middleOf(segment: number): Vec3 {
    return this.curve.point((this.stops[segment].t + this.stops[segment + 1].t) / 2);
  }

  halve(segments: ReadonlySet<number>): void {
    this.stops = this.stops.flatMap((stop, i, stops) =>
      segments.has(i) ? [stop, this.stop((stop.t + stops[i + 1].t) / 2, undefined, stop)] : [stop],
    );
  }

  /** A spline with a weight of zero can have no value in places. */
  private sampleAt(t: number): Sample {
    const point = this.curve.point(t);
    return { point: Number.isFinite(point[0] + point[1] + point[2]) ? point : this.edge.start.point };
  }

  private stop(t: number, sample: Sample = this.sampleAt(t), near?: Stop): Stop {
    return { t, sample, places: this.charts.map((chart, i) => chart.place(sample.point, near?.places[i])) };
  }

  private append(a: Stop, b: Stop, tolerance: Tolerance, halvings: number): void {
    const fits = (chart: Chart, i: number) => chart.flat || chart.joins(a.places[i], b.places[i], tolerance);
    if (halvings >= MAX_HALVINGS || this.added >= MAX_ADDED || this.charts.every(fits)) {
      this.stops.push(b);
      return;
    }
    this.added++;
    const middle = this.stop((a.t + b.t) / 2, undefined, a);
    this.append(a, middle, tolerance, halvings + 1);
    this.append(middle, b, tolerance, halvings + 1);
  }

  /** An edge that runs over a pole needs a sample there, because its way through the chart jumps. */
  private polePassages(from: number, to: number, start: Sample, end: Sample): number[] {
    const found = this.charts.flatMap(({ surface, poleReach }) =>
      (surface.kind === 'sphere' ? [] : surface.poles)
        .filter(({ point }) => distance(point, start.point) > poleReach && distance(point, end.point) > poleReach)
        .flatMap(({ point }) => this.curve.passages(point, poleReach).slice(0, 1)),
    );
    if (found.length === 0) return found;
    const within = repeatWithin(
      found.sort((a, b) => a - b),
      this.curve.range,
      Math.min(from, to),
      Math.max(from, to),
    );
    return from < to ? within : within.reverse();
  }
}
