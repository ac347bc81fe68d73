import { Y_AXIS, Z_AXIS } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { axesOf, orientationOf, turnTo } from './camera';
import type { Orientation, View } from './camera';

// "Upright" axes are the model's, turned so that the axis which the user takes for up is Z.

export type UpAxis = 'y' | 'z';

export const UP_VECTORS = { y: Y_AXIS, z: Z_AXIS };

/** The side from which each is seen, in upright axes. */
export const STANDARD_VIEWS = {
  Front: [0, -1, 0],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
  Right: [1, 0, 0],
  Top: [0, 0, 1],
  Bottom: [0, 0, -1],
  Iso: [1, -1, 1],
} as const satisfies Record<string, Vec3>;

function turned(orientation: Orientation, turn: (vector: Vec3) => Vec3): Orientation {
  const { back, up } = axesOf(orientation);
  return orientationOf(turn(back), turn(up));
}

export const toUpright = (orientation: Orientation, up: UpAxis): Orientation =>
  up === 'z' ? orientation : turned(orientation, ([x, y, z]) => [x, -z, y]);

const fromUpright = (orientation: Orientation, up: UpAxis): Orientation =>
  up === 'z' ? orientation : turned(orientation, ([x, y, z]) => [x, z, -y]);

/** From a side in upright axes. From above and below, X points to the right. */
export function orientationFrom(side: Vec3, up: UpAxis): Orientation {
  const [x, y, z] = side;
  return fromUpright(orientationOf(side, x === 0 && y === 0 ? [0, z, 0] : Z_AXIS), up);
}

/** Turns like a turntable, by angles across and down the screen; `pivot` stays where it is on the screen. */
export function orbit(view: View, across: number, down: number, pivot: Vec3, up: UpAxis): View {
  const { azimuth, elevation, roll = 0 } = toUpright(view, up);
  const [cos, sin] = [Math.cos(roll), Math.sin(roll)];
  const orientation = {
    azimuth: azimuth - across * cos - down * sin,
    elevation: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation + down * cos - across * sin)),
    roll,
  };
  return turnTo(view, fromUpright(orientation, up), pivot);
}

/** A share of the shorter way from one orientation to another, with the horizon kept level. */
export function orientationBetween(from: Orientation, to: Orientation, share: number, up: UpAxis): Orientation {
  const [start, end] = [toUpright(from, up), toUpright(to, up)];
  const angle = (name: keyof Orientation): number => {
    const [a, b] = [start[name] ?? 0, end[name] ?? 0];
    const turn = name === 'elevation' ? b - a : Math.atan2(Math.sin(b - a), Math.cos(b - a));
    return a + share * turn;
  };
  return fromUpright({ azimuth: angle('azimuth'), elevation: angle('elevation'), roll: angle('roll') }, up);
}
