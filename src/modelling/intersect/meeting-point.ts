import type { Curve } from '../../geometry/curve';
import { Surface } from '../../geometry/surface';
import { CONVERGED, LEAST_DAMPING, OBLIQUE_OFFSET, SLIDING_DAMPING } from '../../geometry/tolerances/modelling';
import { frame } from '../../geometry/transform';
import {
  ORIGIN,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
  add,
  addScaled,
  cross,
  dot,
  length,
  normalise,
  scale,
  subtract,
} from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Follower } from '../foot';

/** How a curve or surface holds a point: the way to its foot, and the square unit directions in which it resists. */
interface Hold {
  readonly offset: Vec3;
  readonly directions: readonly Vec3[];
}

/** A curve or surface, as what it does to each point that it is shown. */
export type Locus = (point: Vec3) => Hold;

export interface Meeting {
  readonly point: Vec3;
  /** Its distance from the furthest of the curves and surfaces. */
  readonly gap: number;
}

const AXES = [X_AXIS, Y_AXIS, Z_AXIS];
const MOST_STEPS = 60;
const DRAWING_STEPS = 4;
const BALANCING_STEPS = 30;

const isOblique = (along: number, offset: Vec3) => Math.abs(along) > OBLIQUE_OFFSET * length(offset) + CONVERGED;

export function surfaceLocus(surface: Surface): Locus {
  const follower = new Follower(surface);
  return (point) => {
    const { point: foot, normal, height } = follower.footOf(point);
    const offset = subtract(foot, point);
    const inwards = addScaled(offset, normal, height);
    return { offset, directions: isOblique(length(inwards), offset) ? [normal, normalise(inwards)] : [normal] };
  };
}

/** With `near`, the part of the curve about that parameter. */
export function curveLocus(curve: Curve, near?: number): Locus {
  return (point) => {
    const t = near === undefined || !curve.joints ? curve.project(point) : curve.descend(point, near);
    const offset = subtract(curve.point(t), point);
    const tangent = normalise(curve.derivative(t));
    // Beyond the end of a curve, its end holds the point in every direction.
    if (length(tangent) === 0 || isOblique(dot(offset, tangent), offset)) return { offset, directions: AXES };
    const { x, y } = frame(point, tangent);
    return { offset, directions: [x, y] };
  };
}

export function planeLocus(origin: Vec3, normal: Vec3): Locus {
  return (point) => ({ offset: scale(normal, dot(subtract(origin, point), normal)), directions: [normal] });
}

/** The damped least-squares step towards the tangents at all the feet. */
function stepTowards(holds: readonly Hold[], damping: number, weights?: readonly number[]): Vec3 {
  const rows = AXES.map((axis) => scale(axis, damping));
  let pull = ORIGIN;
  holds.forEach(({ offset, directions }, i) => {
    const weight = weights?.[i] ?? 1;
    for (const direction of directions) {
      pull = addScaled(pull, direction, weight * dot(offset, direction));
      for (let k = 0; k < 3; k++) rows[k] = addScaled(rows[k], direction, weight * direction[k]);
    }
  });
  const cofactors = rows.map((_, k) => cross(rows[(k + 1) % 3], rows[(k + 2) % 3]));
  const determinant = dot(rows[0], cofactors[0]);
  if (!(determinant > 0)) return ORIGIN;
  return cofactors.reduce((sum, column, k) => addScaled(sum, column, pull[k] / determinant), ORIGIN);
}

const holdsAt = (point: Vec3, loci: readonly Locus[]) => loci.map((locus) => locus(point));
const squares = (holds: readonly Hold[]) => holds.reduce((sum, { offset }) => sum + dot(offset, offset), 0);
const widest = (holds: readonly Hold[]) => Math.max(0, ...holds.map(({ offset }) => length(offset)));

export const gapAt = (point: Vec3, loci: readonly Locus[]): number => widest(holdsAt(point, loci));

/** Downhill from `near` to where the sum of the squared distances is least, by Levenberg and Marquardt. */
export function meetingPoint(loci: readonly Locus[], near: Vec3): Meeting {
  let point = near;
  let holds = holdsAt(point, loci);
  let damping = SLIDING_DAMPING;
  for (let i = 0; i < MOST_STEPS && widest(holds) > CONVERGED; i++) {
    const step = stepTowards(holds, damping);
    if (!(length(step) > CONVERGED)) break;
    const next = holdsAt(add(point, step), loci);
    const gains = squares(next) < squares(holds);
    if (gains) [point, holds] = [add(point, step), next];
    damping = gains ? Math.max(LEAST_DAMPING, damping / 30) : damping * 10;
  }
  return { point, gap: widest(holds) };
}

/**
 * The point, drawn onto the loci where they cross and between them where they run along each other. The result
 * changes smoothly with the point, so the points of a curve give a curve.
 */
export function drawOnto(loci: readonly Locus[], near: Vec3): Vec3 {
  let point = near;
  for (let i = 0; i < DRAWING_STEPS; i++) {
    const step = stepTowards(holdsAt(point, loci), SLIDING_DAMPING);
    point = add(point, step);
    if (!(length(step) > CONVERGED)) break;
  }
  return point;
}

/** From near a meeting point to where the largest distance is least, by Lawson's reweighting. */
export function balance(loci: readonly Locus[], near: Vec3): Meeting {
  let point = near;
  let best = { point, gap: Infinity };
  let weights = loci.map(() => 1);
  for (let i = 0; i < BALANCING_STEPS && best.gap > CONVERGED; i++) {
    const holds = holdsAt(point, loci);
    if (widest(holds) < best.gap) best = { point, gap: widest(holds) };
    const raised = holds.map(({ offset }, k) => weights[k] * (length(offset) + widest(holds) / 4));
    const mean = raised.reduce((sum, weight) => sum + weight, 0) / raised.length;
    if (i > 0) weights = raised.map((weight) => weight / mean);
    point = add(point, stepTowards(holds, SLIDING_DAMPING, weights));
  }
  return best;
}

/** Where three surfaces meet, or a curve and a surface, or any number of both as nearly as they can. */
export function intersectAt(geometry: readonly (Curve | Surface)[], near: Vec3): Meeting {
  const loci = geometry.map((each) => (each instanceof Surface ? surfaceLocus(each) : curveLocus(each)));
  return meetingPoint(loci, near);
}
