import { transformPoint } from '../../geometry/transform';
import { addScaled, distance, dot, length, lerp, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { axesOf, eyeDistance, pixelSize } from './camera';
import type { Size, View } from './camera';
import { shownOccurrences } from './drawing';
import type { DrawnBody } from './drawing';

/** Dots and outlines reach this many pixels beyond their body. */
const MARGIN = 4;

/** A sphere around each occurrence that is shown, as its centre and radius. */
export function spheresOf(body: DrawnBody): Float64Array {
  const [x0, y0, z0, x1, y1, z1] = body.mesh.bounds;
  const low: Vec3 = [x0, y0, z0];
  const high: Vec3 = [x1, y1, z1];
  const [middle, radius] = [lerp(low, high, 0.5), distance(low, high) / 2];
  const occurrences = shownOccurrences(body);
  const spheres = new Float64Array(4 * occurrences.length);
  occurrences.forEach(({ matrix }, index) => {
    const stretch = (k: number): number => Math.hypot(matrix[k], matrix[k + 1], matrix[k + 2]);
    spheres.set(transformPoint(matrix, middle), 4 * index);
    spheres[4 * index + 3] = radius * Math.max(stretch(0), stretch(4), stretch(8));
  });
  return spheres;
}

/** A part of the viewport, by its middle and its size in pixels. */
export interface Crop extends Size {
  readonly x: number;
  readonly y: number;
}

/** The middle and the half sides of a crop, or of the whole viewport, in millimetres from the view's centre. */
export function bordersOf(view: View, size: Size, crop: Crop = { ...size, x: size.width / 2, y: size.height / 2 }) {
  const pixel = pixelSize(view, size);
  const [x, y] = [pixel * (crop.x - size.width / 2), pixel * (size.height / 2 - crop.y)];
  return { x, y, halfWidth: (pixel * crop.width) / 2, halfHeight: (pixel * crop.height) / 2 };
}

/** Tells whether any of some spheres may show in the viewport, or in a crop of it. */
export function frustumTest(view: View, size: Size, crop?: Crop): (spheres: Float64Array) => boolean {
  const { right, up, back } = axesOf(view);
  const { x, y, halfWidth, halfHeight } = bordersOf(view, size, crop);
  const side = (axis: Vec3, sign: number, middle: number, half: number): number[] => {
    const border = sign * middle + half + MARGIN * pixelSize(view, size);
    const outward = addScaled(scale(axis, sign), back, border / eyeDistance(view));
    return [...outward, dot(view.centre, outward) + border].map((value) => value / length(outward));
  };
  const sides = Float64Array.from(
    [1, -1].flatMap((s) => [...side(right, s, x, halfWidth), ...side(up, s, y, halfHeight)]),
  );
  const isWithin = (spheres: Float64Array, k: number): boolean => {
    for (let i = 0; i < sides.length; i += 4) {
      const along = sides[i] * spheres[k] + sides[i + 1] * spheres[k + 1] + sides[i + 2] * spheres[k + 2];
      if (along > sides[i + 3] + spheres[k + 3]) return false;
    }
    return true;
  };
  return (spheres) => {
    for (let k = 0; k < spheres.length; k += 4) if (isWithin(spheres, k)) return true;
    return false;
  };
}
