import { frame } from '../../geometry/transform';
import { addScaled, heightAlong, norm, normalise, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { SurfaceForm } from '../../writer/forms';
import { distanceFrom } from './curves';
import type { Axis } from './curves';
import { NormalEquations, fitRound, principalAxes, sizeOf } from './least-squares';

// A surface of revolution is its axis and its profile. For a given axis the profile has a closed form, so only the axis
// is ever searched for.

export type RevolvedKind = 'cylinder' | 'cone' | 'torus';

/** The distance from the axis and the height along it. */
export type ProfilePoint = readonly [number, number];

export interface ProfileFit {
  readonly axis: Axis;
  /** For each point, its signed distance from the surface. */
  readonly residuals: readonly number[];
  /** `reference` is where the angle is to be zero. Nothing if the profile gives no surface of its kind. */
  form(reference: Vec3): SurfaceForm | undefined;
}

const MOST_STEPS = 40;
/** Radians, and a share of the points' size. */
const DIFFERENCE_STEP = 2 ** -22;

export const profileOf = (axis: Axis, points: readonly Vec3[]): ProfilePoint[] =>
  points.map((point) => [distanceFrom(axis, point), heightAlong(point, axis.origin, axis.direction)]);

const at = ({ origin, direction }: Axis, height: number) => addScaled(origin, direction, height);

function cylinder(axis: Axis, profile: readonly ProfilePoint[]): ProfileFit {
  const radius = profile.reduce((sum, [r]) => sum + r, 0) / profile.length;
  return {
    axis,
    residuals: profile.map(([r]) => r - radius),
    form: (reference) => ({
      kind: 'cylinder',
      frame: frame(at(axis, profile[0][1]), axis.direction, reference),
      radius,
    }),
  };
}

function cone(axis: Axis, profile: readonly ProfilePoint[]): ProfileFit {
  const { centre, axes } = principalAxes(profile.map(([r, z]) => [r, z, 0]));
  const [outwards, upwards] = scale(axes[0], axes[0][0] < 0 ? -1 : 1);
  const semiAngle = Math.atan2(outwards, Math.abs(upwards));
  const direction = scale(axis.direction, upwards < 0 ? -1 : 1);
  return {
    axis,
    residuals: profile.map(([r, z]) => Math.sign(upwards) * ((r - centre[0]) * upwards - (z - centre[1]) * outwards)),
    form: (reference) =>
      semiAngle > 0 && upwards !== 0
        ? { kind: 'cone', frame: frame(at(axis, centre[1]), direction, reference), radius: centre[0], semiAngle }
        : undefined,
  };
}

function torus(axis: Axis, profile: readonly ProfilePoint[]): ProfileFit | undefined {
  const tube = fitRound(profile);
  if (!tube) return undefined;
  const { centre: [major, height], radius: minor } = tube; // prettier-ignore
  return {
    axis,
    residuals: profile.map(([r, z]) => norm(r - major, z - height) - minor),
    form: (reference) =>
      major > 0
        ? { kind: 'torus', frame: frame(at(axis, height), axis.direction, reference), major, minor }
        : undefined,
  };
}

const FITS = { cylinder, cone, torus };

export const fitAbout = (kind: RevolvedKind, axis: Axis, points: readonly Vec3[]): ProfileFit | undefined =>
  FITS[kind](axis, profileOf(axis, points));

export const squaresOf = ({ residuals }: ProfileFit): number => residuals.reduce((sum, each) => sum + each * each, 0);

/** Shifts and tilts the axis, by Levenberg and Marquardt, until the fit gets no better. */
export function refine(kind: RevolvedKind, start: ProfileFit, points: readonly Vec3[]): ProfileFit {
  const size = sizeOf(points);
  let best = start;
  for (let step = 0, damping = 1e-6; step < MOST_STEPS && damping < 1; step++) {
    const { direction } = best.axis;
    const { origin, x, y } = frame(at(best.axis, heightAlong(points[0], best.axis.origin, direction)), direction);
    const moved = (by: ArrayLike<number>) => {
      const shifted = addScaled(addScaled(origin, x, by[0] * size), y, by[1] * size);
      const tilted = normalise(addScaled(addScaled(direction, x, by[2]), y, by[3]));
      return fitAbout(kind, { origin: shifted, direction: tilted }, points);
    };
    const beside = [0, 1, 2, 3].flatMap((k) => moved([0, 1, 2, 3].map((i) => (i === k ? DIFFERENCE_STEP : 0))) ?? []);
    if (beside.length < 4) break;
    const equations = new NormalEquations(4);
    best.residuals.forEach((residual, i) =>
      equations.add(
        beside.map(({ residuals }) => (residuals[i] - residual) / DIFFERENCE_STEP),
        [-residual],
      ),
    );
    const change = equations.solve(damping)?.[0];
    const next = change && moved(change);
    const gain = next ? 1 - squaresOf(next) / squaresOf(best) : 0;
    if (next && gain > 0) best = next;
    if (gain > 0 && gain < damping) break;
    damping *= gain > 0 ? 0.1 : 30;
  }
  return best;
}
