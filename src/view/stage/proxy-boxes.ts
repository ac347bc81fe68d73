import { BoxGeometry, BufferAttribute, InstancedInterleavedBuffer, Mesh } from 'three';
import type { Material } from 'three';
import { compose, fromColumns } from '../../geometry/transform';
import { shownOccurrences } from '../drawing/drawing';
import type { DrawnBody } from '../drawing/drawing';
import { join } from '../drawing/mesh-ranges';
import { STRIDE, inLayer, instanced, occurrenceBuffer, paint } from './geometry';
import type { Drawable } from './geometry';
import { LAYERS } from './layers';

const CUBE = new BoxGeometry().translate(0.5, 0.5, 0.5);
const TRIANGLES = 12;

/** Occurrences of the unit cube that fill a body's bounds, in the colour of its first face. */
export function boxesOf(body: DrawnBody): Float32Array {
  const [x0, y0, z0, x1, y1, z1] = body.mesh.bounds;
  const box = fromColumns([x1 - x0, 0, 0], [0, y1 - y0, 0], [0, 0, z1 - z0], [x0, y0, z0]);
  const solid = shownOccurrences(body).filter(({ ghost }) => !ghost);
  const boxes = solid.map(({ matrix, placement, moment, colour = body.mesh.faces[0]?.colour }) => ({
    placement,
    moment,
    matrix: compose(matrix, box),
    colour: colour && ([colour[0], colour[1], colour[2], 1] as const),
  }));
  return occurrenceBuffer(boxes).array as Float32Array;
}

/** One call that draws boxes in place of bodies, as many of the first as `mostTriangles` allow. */
export function proxyBoxes(boxes: readonly Float32Array[], mostTriangles: number, material: Material): Drawable {
  const values = join<Float32Array>(boxes, Float32Array).subarray(0, STRIDE * Math.floor(mostTriangles / TRIANGLES));
  const arrayOf = (name: string) => CUBE.getAttribute(name).array as Float32Array;
  const geometry = paint(instanced(new InstancedInterleavedBuffer(values, STRIDE), arrayOf('position')), [])
    .setAttribute('normal', new BufferAttribute(arrayOf('normal'), 3))
    .setIndex(CUBE.getIndex()?.clone() ?? null);
  return inLayer(LAYERS.faces, new Mesh(geometry, material));
}
