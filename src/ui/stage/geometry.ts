import {
  BufferAttribute,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Sphere,
} from 'three';
import type { Object3D } from 'three';
import type { Rgba } from '../../pipeline/view-data';
import type { Occurrence } from '../drawing/drawing';
import { HIDDEN, UNSTYLED } from './shaders';

/** A wholly transparent body would look like one that is missing. */
const LEAST_OPACITY = 0.12;

/** Name and size of what the shaders read for each occurrence. */
const OCCURRENCE_LAYOUT = Object.entries({ row0: 4, row1: 4, row2: 4, tint: 4, placement: 1 });
const STRIDE = OCCURRENCE_LAYOUT.reduce((sum, [, size]) => sum + size, 0);

const legible = ([red, green, blue, alpha]: Rgba): Rgba => [red, green, blue, Math.max(alpha, LEAST_OPACITY)];

export function occurrenceBuffer(occurrences: readonly Occurrence[]): InstancedInterleavedBuffer {
  const values = new Float32Array(STRIDE * occurrences.length);
  occurrences.forEach(({ matrix, colour, placement }, index) => {
    const rows = [0, 1, 2].flatMap((row) => [matrix[row], matrix[4 + row], matrix[8 + row], matrix[12 + row]]);
    values.set([...rows, ...(colour ? legible(colour) : [0, 0, 0, 0]), placement], STRIDE * index);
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
  const word = (bytes: readonly number[]): number => new Uint32Array(Uint8ClampedArray.from(bytes).buffer)[0];
  words.fill(word([0, 0, 0, UNSTYLED]));
  for (const { first, count, colour, hidden } of runs) {
    const bytes = hidden ? [0, 0, 0, HIDDEN] : colour && legible(colour).map((channel) => channel * 255);
    if (bytes) words.fill(word(bytes), first, first + count);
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

export type Drawable = Object3D & { readonly geometry: InstancedBufferGeometry };

export function inLayer(renderOrder: number, object: Drawable): Drawable {
  return Object.assign(object, { renderOrder, frustumCulled: false, matrixAutoUpdate: false });
}

/** Empties a group of drawables and frees their buffers on the graphics card. */
export function release(group: Object3D): void {
  // Taken off in one go: three's `clear` searches the list once for every child.
  for (const child of group.children.splice(0)) (child as Drawable).geometry.dispose();
}
