import { Z_AXIS, addScaled, cross, dot, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { POLAR_TANGENT } from '../tolerances';
import { Box, cornersOf } from './box';
import { shownOccurrences } from './drawing';
import type { Drawing } from './drawing';

/** A direction of view, in radians about Z and above the XY plane. */
export interface Orientation {
  readonly azimuth: number;
  readonly elevation: number;
  /** About the line of sight. Without it Z points up on the screen. */
  readonly roll?: number;
}

export interface View extends Orientation {
  readonly centre: Vec3;
  /** Millimetres from the centre to the nearest border of the viewport. */
  readonly radius: number;
  /** Seen from `eyeDistance` in front of the centre. Orthographic without it. */
  readonly perspective?: boolean;
}

/** In CSS pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export const ISOMETRIC: Orientation = { azimuth: -Math.PI / 4, elevation: Math.atan(Math.SQRT1_2) };

/** In radii of the view: an opening of 30° across the shorter side. */
const EYE = 1 / Math.tan(Math.PI / 12);
const FIT_MARGIN = 1.2;
const LEAST_MARGIN = 1.06;
/** Up to this many placed points the fit follows the outline; beyond it, the boxes of the bodies. */
const MOST_FIT_POINTS = 200_000;

/** `back` points from the model to the viewer. */
export function axesOf({ azimuth, elevation, roll = 0 }: Orientation): { right: Vec3; up: Vec3; back: Vec3 } {
  const level = Math.cos(elevation);
  const back: Vec3 = [level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(elevation)];
  const flat: Vec3 = [-Math.sin(azimuth), Math.cos(azimuth), 0];
  const right = addScaled(scale(flat, Math.cos(roll)), cross(back, flat), Math.sin(roll));
  return { right, up: cross(back, right), back };
}

/** Looks from the side that `back` points to, turned so that `up` points up on the screen. Any lengths will do. */
export function orientationOf(back: Vec3, up: Vec3 = Z_AXIS): Required<Orientation> {
  const [x, y, z] = back;
  const elevation = Math.atan2(z, Math.hypot(x, y));
  // Straight above or below, a turn about Z does what a roll would.
  const isPolar = Math.hypot(x, y) <= POLAR_TANGENT * Math.abs(z);
  const azimuth = isPolar ? Math.atan2(-z * up[1], -z * up[0]) : Math.atan2(y, x);
  const level = axesOf({ azimuth, elevation });
  return { azimuth, elevation, roll: isPolar ? 0 : Math.atan2(-dot(up, level.right), dot(up, level.up)) };
}

/** From the view's centre. */
export const eyeDistance = ({ radius, perspective }: View): number => (perspective ? EYE * radius : Infinity);

/**
 * Where a point of the drawing shows, in pixels from the top left corner, and how many millimetres it lies in front of
 * the view's centre. What is behind the eye is at infinity.
 */
export function project(view: View, size: Size, point: Vec3): { x: number; y: number; depth: number } {
  const { right, up, back } = axesOf(view);
  const arm = subtract(point, view.centre);
  const depth = dot(arm, back);
  const pixel = pixelSize(view, size) * (1 - depth / eyeDistance(view));
  if (pixel <= 0) return { x: Infinity, y: Infinity, depth };
  return { x: size.width / 2 + dot(arm, right) / pixel, y: size.height / 2 - dot(arm, up) / pixel, depth };
}

/** At the depth of the view's centre. */
export function pixelSize({ radius }: View, { width, height }: Size): number {
  return (2 * radius) / Math.max(1, Math.min(width, height));
}

function offsetBy(point: Vec3, orientation: Orientation, [x, y, z]: Vec3): Vec3 {
  const { right, up, back } = axesOf(orientation);
  return addScaled(addScaled(addScaled(point, right, x), up, y), back, z);
}

/** The point under a pixel, `depth` millimetres in front of the view's centre. */
export function pointUnder(view: View, size: Size, x: number, y: number, depth = 0): Vec3 {
  const pixel = pixelSize(view, size) * (1 - depth / eyeDistance(view));
  return offsetBy(view.centre, view, [(x - size.width / 2) * pixel, (size.height / 2 - y) * pixel, depth]);
}

/** Moves the picture by a number of pixels. */
export function pan(view: View, size: Size, dx: number, dy: number): View {
  return { ...view, centre: pointUnder(view, size, size.width / 2 - dx, size.height / 2 - dy) };
}

/** Magnifies by the factor; `fixed` stays where it is on the screen. */
export function zoom(view: View, factor: number, fixed: Vec3): View {
  const centre = addScaled(fixed, subtract(view.centre, fixed), 1 / factor);
  return { ...view, centre, radius: view.radius / factor };
}

/** The same picture, with the view's centre as deep as the point, so that pans and zooms keep hold of that. */
export function atDepthOf(view: View, point: Vec3): View {
  const { back } = axesOf(view);
  const depth = dot(subtract(point, view.centre), back);
  return {
    ...view,
    centre: addScaled(view.centre, back, depth),
    radius: view.radius * (1 - depth / eyeDistance(view)),
  };
}

/** `pivot` stays where it is on the screen. */
export function turnTo(view: View, { azimuth, elevation, roll }: Orientation, pivot: Vec3): View {
  const orientation = { azimuth, elevation, roll };
  const { right, up, back } = axesOf(view);
  const arm = subtract(view.centre, pivot);
  return {
    ...view,
    ...orientation,
    centre: offsetBy(pivot, orientation, [dot(arm, right), dot(arm, up), dot(arm, back)]),
  };
}

/** The extent of the subject along three axes. */
function subjectAlong(drawing: Drawing, axes: readonly Vec3[]): Box {
  const bodies = drawing.painted.filter(({ mesh }) => mesh.kind !== 'wire' || drawing.surfaceExtent.isEmpty);
  const arraysOf = ({ mesh }: (typeof bodies)[number]) => [mesh.positions, mesh.edgePositions, mesh.vertexPositions];
  const points = bodies.reduce(
    (sum, body) => sum + body.occurrences.length * arraysOf(body).reduce((n, array) => n + array.length / 3, 0),
    0,
  );
  const box = new Box();
  for (const body of bodies) {
    const arrays = points > MOST_FIT_POINTS ? [Float32Array.from(cornersOf(body.mesh.bounds).flat())] : arraysOf(body);
    for (const { matrix } of shownOccurrences(body)) {
      for (const array of arrays) box.addProjected(array, matrix, axes);
    }
  }
  return box;
}

/** The view from this orientation that the drawing fills. */
export function fit(drawing: Drawing, from: Orientation & Pick<View, 'perspective'>, { width, height }: Size): View {
  const { azimuth, elevation, roll, perspective } = from;
  const orientation = { azimuth, elevation, roll };
  const { right, up, back } = axesOf(orientation);
  const seen = subjectAlong(drawing, [right, up, back]);
  const [across, down, deep] = subtract(seen.max, seen.min);
  const tight = (Math.max(across / width, down / height) * Math.min(width, height)) / 2;
  // In perspective, what is nearest looks largest.
  const radius = Math.max(FIT_MARGIN * tight, perspective ? LEAST_MARGIN * tight + deep / 2 / EYE : 0);
  return {
    ...orientation,
    perspective,
    centre: offsetBy([0, 0, 0], orientation, seen.centre),
    radius: radius > 0 ? radius : 1,
  };
}
