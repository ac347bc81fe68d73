import {
  BufferAttribute,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Sphere,
} from 'three';
import type { Material, Object3D } from 'three';
import type { Rgba } from '../../session/view-data';
import type { Occurrence } from '../drawing/drawing';
import { HIDDEN, UNSTYLED } from './shaders';

/** A wholly transparent body would look like one that is missing. */
const LEAST_OPACITY = 0.12;

/** Name and size of what the shaders read for each occurrence. */
const OCCURRENCE_LAYOUT = Object.entries({ row0: 4, row1: 4, row2: 4, tint: 4, placement: 1, ghost: 1, moment: 1 });
export const STRIDE = OCCURRENCE_LAYOUT.reduce((sum, [, size]) => sum + size, 0);

const legible = ([red, green, blue, alpha]: Rgba): Rgba => [red, green, blue, Math.max(alpha, LEAST_OPACITY)];

export function occurrenceBuffer(occurrences: readonly Omit<Occurrence, 'hidden'>[]): InstancedInterleavedBuffer {
  const values = new Float32Array(STRIDE * occurrences.length);
  occurrences.forEach(({ matrix, colour, placement, ghost, moment }, index) => {
    const at = STRIDE * index;
    for (let k = 0; k < 12; k++) values[at + k] = matrix[4 * (k % 4) + (k >> 2)];
    if (colour) values.set(legible(colour), at + 12);
    values[at + 16] = placement;
    values[at + 17] = ghost ? 1 : 0;
    if (moment) values[at + 18] = moment === 'before' ? -1 : 1;
  });
  return new InstancedInterleavedBuffer(values, STRIDE);
}

/** Geometry that one call draws at every occurrence. */
export function instanced(occurrences: InstancedInterleavedBuffer, positions: Float32Array): InstancedBufferGeometry {
  const geometry = new InstancedBufferGeometry();
  geometry.instanceCount = occurrences.count;
  geometry.setAttribute('position', new BufferAttribute(positions, 3));
  let offset = 0;
  for (const [name, size] of OCCURRENCE_LAYOUT) {
    geometry.setAttribute(name, new InterleavedBufferAttribute(occurrences, size, offset));
    offset += size;
  }
  // The shaders place the points, so three's own bounds would be wrong; this stops it from working them out.
  geometry.boundingSphere = new Sphere();
  return geometry;
}

export interface PaintedRun {
  readonly first: number;
  readonly count: number;
  readonly colour?: Rgba;
  readonly hidden?: boolean;
}

/** Gives each run of vertices its colour, in four bytes a vertex. All others are unstyled. */
export function paint(geometry: InstancedBufferGeometry, runs: readonly PaintedRun[]): InstancedBufferGeometry {
  const words = new Uint32Array(geometry.getAttribute('position').count);
  const word = new Uint32Array(1);
  const bytes = new Uint8ClampedArray(word.buffer);
  bytes[3] = UNSTYLED;
  words.fill(word[0]);
  for (const { first, count, colour, hidden } of runs) {
    if (hidden) bytes.set([0, 0, 0, HIDDEN]);
    else if (colour) legible(colour).forEach((channel, k) => (bytes[k] = channel * 255));
    else continue;
    words.fill(word[0], first, first + count);
  }
  return geometry.setAttribute('paint', new BufferAttribute(new Uint8Array(words.buffer), 4, true));
}

const CORNERS = [-1, -1, 1, -1, 1, 1, -1, 1];
const QUAD = [0, 1, 2, 0, 2, 3];

/** A quadrilateral for each segment, since WebGL's own lines are one pixel wide. */
export function strokes(occurrences: InstancedInterleavedBuffer, segments: Float32Array): InstancedBufferGeometry {
  const count = segments.length / 6;
  const ends = (offset: number): Float32Array =>
    new Float32Array(12 * count).map((_, k) => segments[6 * Math.floor(k / 12) + offset + (k % 3)]);
  const corners = new Float32Array(8 * count).map((_, k) => CORNERS[k % 8]);
  const indices = new Uint32Array(6 * count).map((_, k) => 4 * Math.floor(k / 6) + QUAD[k % 6]);
  return instanced(occurrences, ends(0))
    .setAttribute('end', new BufferAttribute(ends(3), 3))
    .setAttribute('corner', new BufferAttribute(corners, 2))
    .setIndex(new BufferAttribute(indices, 1));
}

export type Drawable = Object3D & { readonly geometry: InstancedBufferGeometry; readonly material: Material };

export function inLayer(renderOrder: number, object: Drawable): Drawable {
  return Object.assign(object, { renderOrder, frustumCulled: false, matrixAutoUpdate: false });
}
