import { Box } from '../geometry/box';
import { subdivide, thin } from '../geometry/interval';
import { AXES, across, uvOn } from '../geometry/surface';
import type { Axis, Surface, Uv } from '../geometry/surface';
import { angleBetween, distance, dot, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { interpolate, runningSums } from './piecewise';
import { stepTolerance } from './quality';
import type { Tolerance } from './quality';
import type { Extent } from './ring';

const MAX_PROBES = 1500;
const MAX_LINES = 12;
/** A face over its budget will be wrong anyway, so it takes steps this much longer than would just fit. */
const FALLBACK_STEP = 3;
/** Radians. A line of the chart may turn this far within the surface in one step without triangles folding over. */
const SIDEWAYS_TURN = 0.7;

/** Radians. A larger jump of the normal between two patches is a crease. */
const CREASE = 0.02;
/** In cells. A point this near to a crease is on it. */
export const CREASE_WIDTH = 1e-3;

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
  /** The probes at which the surface has a crease, by index. */
  readonly creases: ReadonlySet<number>;
}

/** Stretches each parameter so that one unit is the longest step that the tolerance allows there. */
export class Warp {
  /** The face lies between 0 and these. */
  readonly size: readonly [number, number];
  readonly creased: boolean;

  private constructor(
    private readonly parameters: readonly (readonly number[])[],
    private readonly steps: readonly (readonly number[])[],
    /** Creases lie on whole steps, so that the grid has points on them. */
    private readonly creases: readonly ReadonlySet<number>[] = [],
  ) {
    this.size = [steps[0][steps[0].length - 1], steps[1][steps[1].length - 1]];
    this.creased = creases.some((steps) => steps.size > 0);
  }

  /** Keeps shapes, for a plane: the longer side becomes one unit. */
  static uniform({ low, high }: Extent): Warp {
    const side = Math.max(high[0] - low[0], high[1] - low[1]) || 1;
    return new Warp(AXES.map((axis) => [low[axis], low[axis] + side]), [[0, 1], [0, 1]]); // prettier-ignore
  }

  /**
   * With at most about `maxCells` cells; `coarsened` tells if the tolerance asked for more.
   * `maxSag` also bounds how far a step may stray sideways, within the surface.
   */
  static measured(
    surveys: readonly Survey[],
    tolerance: Tolerance,
    maxSag: number,
    maxCells: number,
  ): { warp: Warp; coarsened: boolean } {
    const total = (survey: Survey, what: keyof Stretch) =>
      survey.stretches.reduce((sum, stretch) => sum + stretch[what], 0);
    const longest = Math.max(...surveys.map((survey) => total(survey, 'length')));
    const step = stepTolerance(
      tolerance,
      surveys.every((survey) => total(survey, 'normalTurn') > 0.3 * tolerance.angle),
    );
    const sums = surveys.map(({ stretches }) =>
      runningSums(
        stretches.map(({ length, bend, normalTurn, tangentTurn }) => {
          const bySag = Math.sqrt(Math.max(bend / step.chord, (length * tangentTurn) / maxSag) / 8);
          return Math.max(bySag, normalTurn / step.angle, tangentTurn / SIDEWAYS_TURN, length / longest, 1e-9) || 1e-9;
        }),
      ),
    );
    const cells = sums.reduce((product, values) => product * Math.max(1, values[values.length - 1]), 1);
    const surplus = Math.max(
      1,
      Math.sqrt(cells / maxCells),
      ...sums.map((values) => values[values.length - 1] / maxCells),
    );
    const shrink = surplus > 1 ? FALLBACK_STEP * surplus : 1;
    const steps = sums.map((values, axis) =>
      wholeSteps(
        values.map((value) => value / shrink),
        surveys[axis].creases,
      ),
    );
    const creases = surveys.map((survey, axis) => new Set([...survey.creases].map((index) => steps[axis][index])));
    return {
      warp: new Warp(
        surveys.map((survey) => survey.probes),
        steps,
        creases,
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

  onCrease(x: number, y: number): boolean {
    return (
      this.creased &&
      [x, y].some(
        (step, axis) => Math.abs(step - Math.round(step)) < CREASE_WIDTH && this.creases[axis].has(Math.round(step)),
      )
    );
  }
}

/** The sums, stretched so that the last and those at creases are whole numbers. Less than one step stays as it is. */
function wholeSteps(sums: readonly number[], creases: ReadonlySet<number>): readonly number[] {
  if (creases.size === 0 && sums[sums.length - 1] <= 1) return sums;
  const steps = [0];
  for (const end of [...[...creases].sort((a, b) => a - b), sums.length - 1]) {
    const start = steps.length - 1;
    const length = sums[end] - sums[start];
    const cells = Math.max(1, Math.ceil(length - 1e-3));
    for (let i = start + 1; i <= end; i++) steps.push(steps[start] + cells * ((sums[i] - sums[start]) / length));
  }
  return steps;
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
  return AXES.map((axis) => {
    const probes = all[axis];
    const others = all[across(axis)];
    const survey = {
      probes,
      stretches: probes.slice(1).map(() => ({ length: 0, bend: 0, normalTurn: 0, tangentTurn: 0 })),
      creases: new Set<number>(),
    };
    const corners = new Set(surface.corners?.(axis, low[axis], high[axis]));
    for (const other of thin(others, Math.min(MAX_LINES, Math.max(3, Math.ceil(others.length / 3))))) {
      // Along a pole nothing moves, and directions are noise.
      if (surface.poles.some((pole) => pole.axis !== axis && Math.abs(pole.value - other) < 1e-9))
        box.add(surface.point(...uvOn(axis, low[axis], other)));
      else probeLine((t) => uvOn(axis, t, other), surface, corners, survey, box);
    }
    return survey;
  });
}

const jet = new Float64Array(9);

function probeLine(
  place: (t: number) => Uv,
  surface: Surface,
  corners: ReadonlySet<number>,
  { probes, stretches, creases }: Survey & { creases: Set<number> },
  box: Box,
): void {
  let point: Vec3 | undefined, normal: Vec3 | undefined, chord: Vec3 | undefined;
  probes.forEach((t, i) => {
    const [u, v] = place(t);
    surface.pointAndNormal(u, v, jet);
    const nextPoint: Vec3 = [jet[0], jet[1], jet[2]];
    let arriving: Vec3 = [jet[3], jet[4], jet[5]];
    let leaving = arriving;
    if (corners.has(t) || (i === probes.length - 1 && surface.corners)) {
      const nudge = 1e-6 * (t - probes[i - 1]);
      [arriving, leaving] = [t - nudge, t + nudge].map((beside) => surface.normal(...place(beside)));
    }
    const crease = corners.has(t) && angleBetween(arriving, leaving) > CREASE;
    if (crease) creases.add(i);
    box.add(nextPoint);
    if (point && normal) {
      const stretch = stretches[i - 1];
      const nextChord = subtract(nextPoint, point);
      stretch.length = Math.max(stretch.length, distance(nextPoint, point));
      stretch.bend = Math.max(stretch.bend, Math.abs(dot(nextChord, subtract(arriving, normal))));
      stretch.normalTurn = Math.max(stretch.normalTurn, angleBetween(normal, arriving));
      if (chord) stretch.tangentTurn = Math.max(stretch.tangentTurn, angleBetween(chord, nextChord));
      chord = corners.has(t) ? undefined : nextChord;
    }
    point = nextPoint;
    normal = leaving;
  });
  // The turn is measured between two stretches; the first takes that of the second.
  if (stretches.length > 1) stretches[0].tangentTurn = stretches[1].tangentTurn;
}
