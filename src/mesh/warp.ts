import { Box } from '../geometry/box';
import { subdivide, thin } from '../geometry/interval';
import { AXES, across, uvOn } from '../geometry/surface';
import type { Axis, Surface } from '../geometry/surface';
import { angleBetween, distance, dot, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { interpolate, runningSums } from './piecewise';
import { stepTolerance } from './quality';
import type { Tolerance } from './quality';
import type { Extent } from './ring';

const MAX_PROBES = 1500;
const MAX_LINES = 12;
/** Radians. A line of the chart may turn this far within the surface in one step without triangles folding over. */
const SIDEWAYS_TURN = 0.7;

/** The worst that the surface does between two probes, over all the lines probed. */
interface Stretch {
  length: number;
  /** Eight times the sag along the normal. */
  bend: number;
  normalTurn: number;
  tangentTurn: number;
}

interface Survey {
  readonly probes: readonly number[];
  readonly stretches: readonly Stretch[];
}

/** Stretches each parameter so that one unit is the longest step that the tolerance allows there. */
export class Warp {
  /** The face lies between 0 and these. */
  readonly size: readonly [number, number];

  private constructor(
    private readonly parameters: readonly (readonly number[])[],
    private readonly steps: readonly (readonly number[])[],
  ) {
    this.size = [steps[0][steps[0].length - 1], steps[1][steps[1].length - 1]];
  }

  /** Keeps shapes, for a plane: the longer side becomes one unit. */
  static uniform({ low, high }: Extent): Warp {
    const side = Math.max(high[0] - low[0], high[1] - low[1]) || 1;
    return new Warp(AXES.map((axis) => [low[axis], low[axis] + side]), [[0, 1], [0, 1]]); // prettier-ignore
  }

  /** With at most `maxCells` whole cells; `coarsened` tells if the tolerance asked for more. */
  static measured(
    surveys: readonly Survey[],
    tolerance: Tolerance,
    maxCells: number,
  ): { warp: Warp; coarsened: boolean } {
    const longest = Math.max(...surveys.map(({ stretches }) => stretches.reduce((sum, { length }) => sum + length, 0)));
    const demands = (step: Tolerance) =>
      surveys.map(({ stretches }) =>
        stretches.map(
          ({ length, bend, normalTurn, tangentTurn }) =>
            Math.max(
              Math.sqrt(bend / (8 * step.chord)),
              normalTurn / step.angle,
              tangentTurn / SIDEWAYS_TURN,
              length / longest,
              1e-9,
            ) || 1e-9,
        ),
      );
    const doublyCurved = surveys.every(
      ({ stretches }) => stretches.reduce((sum, { normalTurn }) => sum + normalTurn, 0) > 0.3 * tolerance.angle,
    );
    const sums = demands(stepTolerance(tolerance, doublyCurved)).map(runningSums);
    const totals = sums.map((values) => values[values.length - 1]);
    const surplus = Math.max(1, Math.sqrt((Math.max(1, totals[0]) * Math.max(1, totals[1])) / maxCells));
    const steps = sums.map((values, axis) => {
      const total = totals[axis];
      const cells = total > 1 ? Math.min(maxCells, Math.ceil(total / surplus - 1e-3)) : total;
      return values.map((value) => (value / total) * cells);
    });
    return {
      warp: new Warp(
        surveys.map((survey) => survey.probes),
        steps,
      ),
      coarsened: surplus > 1,
    };
  }

  apply(axis: Axis, parameter: number): number {
    return interpolate(this.parameters[axis], this.steps[axis], parameter);
  }

  invert(axis: Axis, step: number): number {
    return interpolate(this.steps[axis], this.parameters[axis], step);
  }
}

/** Probes the surface along a few lines in each direction. `box` takes in the points met. */
export function surveySurface(surface: Surface, { low, high }: Extent, box: Box): Survey[] {
  const stops = AXES.map((axis) => [low[axis], ...(surface.joints?.(axis, low[axis], high[axis]) ?? []), high[axis]]);
  const probesAlong = (axis: Axis) => {
    const { period } = surface.ranges[axis];
    const fewest = period ? Math.max(4, Math.ceil((16 * (high[axis] - low[axis])) / period)) : surface.joints ? 8 : 4;
    return thin(subdivide(stops[axis], Math.max(3, Math.ceil(fewest / (stops[axis].length - 1)))), MAX_PROBES);
  };
  const all = AXES.map(probesAlong);
  const jet = new Float64Array(9);
  return AXES.map((axis) => {
    const probes = all[axis];
    const stretches = probes.slice(1).map(() => ({ length: 0, bend: 0, normalTurn: 0, tangentTurn: 0 }));
    const others = all[across(axis)];
    for (const other of thin(others, Math.min(MAX_LINES, Math.max(3, Math.ceil(others.length / 3))))) {
      let point: Vec3 | undefined, normal: Vec3 | undefined, chord: Vec3 | undefined;
      probes.forEach((t, i) => {
        surface.pointAndNormal(...uvOn(axis, t, other), jet);
        const nextPoint: Vec3 = [jet[0], jet[1], jet[2]];
        const nextNormal: Vec3 = [jet[3], jet[4], jet[5]];
        box.add(nextPoint);
        if (point && normal) {
          const stretch = stretches[i - 1];
          const nextChord = subtract(nextPoint, point);
          const length = distance(nextPoint, point);
          stretch.length = Math.max(stretch.length, length);
          stretch.bend = Math.max(stretch.bend, Math.abs(dot(nextChord, subtract(nextNormal, normal))));
          // Along a pole nothing moves, and directions are noise.
          if (!surface.poles.some((pole) => pole.axis !== axis && Math.abs(pole.value - other) < 1e-9)) {
            stretch.normalTurn = Math.max(stretch.normalTurn, angleBetween(normal, nextNormal));
            if (chord) stretch.tangentTurn = Math.max(stretch.tangentTurn, angleBetween(chord, nextChord));
          }
          chord = nextChord;
        }
        point = nextPoint;
        normal = nextNormal;
      });
    }
    if (stretches.length > 1) stretches[0].tangentTurn = stretches[1].tangentTurn;
    return { probes, stretches };
  });
}
