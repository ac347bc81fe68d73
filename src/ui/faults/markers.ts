import { transformPoint, transformVector } from '../../geometry/transform';
import { X_AXIS, dot, length, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Box } from '../../view/drawing/box';
import { axesOf, eyeDistance, pixelSize } from '../../view/drawing/camera';
import type { Size, View } from '../../view/drawing/camera';
import { shownOccurrences } from '../../view/drawing/drawing';
import type { DrawnBody } from '../../view/drawing/drawing';
import type { Plane } from '../../view/drawing/slice';
import type { FaultSites } from './sites';

/** In CSS pixels: its width, the radius of a fault that can be seen without one, and the least cell that holds one. */
export const MARKER = { width: 17, legible: 10, spacing: 20 };
/** Beyond this, each fault keeps its marker at fewer occurrences. */
const MOST_MARKERS = 20_000;
/** Halvings of the model's size, down to what single precision can tell apart. */
const LEVELS = 17;

/** It shows while a pixel stands for between `finest` and `coarsest` millimetres. */
export interface Marker {
  readonly fault: number;
  readonly placement: number;
  /** In the drawing's axes. */
  readonly point: Vec3;
  readonly finest: number;
  readonly coarsest: number;
}

/**
 * Markers that would cover each other are thinned out by ever finer grids: the first in a cell shows from that size of
 * cell on. This holds for every view, so turning the model costs nothing and makes no marker flicker.
 */
function thinned(markers: readonly Marker[]): Marker[] {
  const box = new Box();
  for (const { point } of markers) box.add(point);
  const { min, radius } = box;
  const coarsest = new Float64Array(markers.length);
  let waiting = markers.length;
  for (let level = 0; level < LEVELS && waiting > 0; level++) {
    const cells = 2 ** level;
    const cell = (2 * radius) / cells || 1;
    const pixel = level === 0 ? Infinity : cell / MARKER.spacing;
    const taken = new Set<number>();
    markers.forEach(({ point, finest }, k) => {
      // One that has given way to its fault by then leaves its cell to the next.
      if (finest > pixel) return;
      const key = point.reduce((sum, value, axis) => sum * (cells + 1) + Math.floor((value - min[axis]) / cell), 0);
      if (taken.has(key)) return;
      taken.add(key);
      if (coarsest[k] === 0) waiting--;
      coarsest[k] ||= pixel;
    });
  }
  return markers.flatMap((marker, k) => (coarsest[k] > 0 ? { ...marker, coarsest: coarsest[k] } : []));
}

/** A marker for each fault at each occurrence that is shown, and not cut away. */
export function placeMarkers(bodies: readonly DrawnBody[], sites: FaultSites, planes: readonly Plane[]): Marker[] {
  const spots = bodies.flatMap((body) => {
    const own = sites.in(body.mesh)?.spots ?? [];
    const occurrences = own.length > 0 ? shownOccurrences(body) : [];
    return own.map((spot) => ({ ...spot, occurrences, id: body.mesh.id }));
  });
  // A fault in several bodies has its marker in one. Its occurrences in other colours are bodies with the same number.
  const homes = new Map<number, number>();
  for (const { fault, id, leads } of spots) if (leads || !homes.has(fault)) homes.set(fault, id);
  const kept = spots.filter(({ fault, id }) => homes.get(fault) === id).sort((a, b) => a.fault - b.fault);
  const wanted = kept.reduce((sum, { occurrences }) => sum + occurrences.length, 0);
  const stride = Math.ceil(wanted / MOST_MARKERS);
  const markers: Marker[] = [];
  kept.forEach(({ fault, point: local, radius, occurrences }, index) => {
    // Each fault starts at another occurrence, so that none is left without markers.
    for (let k = index % Math.min(stride, occurrences.length); k < occurrences.length; k += stride) {
      const { placement, matrix } = occurrences[k];
      const point = transformPoint(matrix, local);
      if (!point.every(Number.isFinite) || planes.some(({ normal, offset }) => dot(normal, point) > offset)) continue;
      const finest = (radius * length(transformVector(matrix, X_AXIS))) / MARKER.legible;
      markers.push({ fault, placement, point, finest, coarsest: Infinity });
    }
  });
  return thinned(markers);
}

/** The nearest of the markers that show within `reach` pixels of a place in the view. */
export function markerAt(
  markers: readonly Marker[],
  view: View,
  size: Size,
  { x, y }: { readonly x: number; readonly y: number },
  reach: number,
): Marker | undefined {
  const { right, up, back } = axesOf(view);
  const [pixel, eye] = [pixelSize(view, size), eyeDistance(view)];
  let nearest: Marker | undefined;
  for (const marker of markers) {
    if (pixel < marker.finest || pixel > marker.coarsest) continue;
    const arm = subtract(marker.point, view.centre);
    const own = pixel * (1 - dot(arm, back) / eye);
    const away = Math.hypot(size.width / 2 + dot(arm, right) / own - x, size.height / 2 - dot(arm, up) / own - y);
    if (own > 0 && away < reach) [nearest, reach] = [marker, away];
  }
  return nearest;
}
