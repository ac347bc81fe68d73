import { BufferAttribute, Mesh } from 'three';
import type { Material } from 'three';
import type { Vec3 } from '../../session/view-data';
import type { Located } from '../drawing/locate';
import { outlineOf, segmentsOf, trianglesOf } from '../drawing/mesh-ranges';
import { inLayer, instanced, occurrenceBuffer, strokes } from './geometry';
import type { Drawable } from './geometry';
import { LAYERS } from './layers';
import type { SelectionMaterials } from './materials';

/** Beyond this many triangles or segments a selection is large enough to be seen without an outline. */
const MOST_OUTLINED = 50_000;

const asDots = (points: readonly Vec3[]): Float32Array => Float32Array.from(points.flatMap((p) => [...p, ...p]));

/**
 * What lights a selection. Faces are solid where in sight and a veil where hidden; their outlines, edges and vertices
 * show through everything. `rank` is 0 for marks and 1 for the highlight, which lies over them.
 */
export function selectionObjects(located: Located, pen: SelectionMaterials, rank: 0 | 1): Drawable[] {
  const { mesh, whole, faces, edges, vertices, spot } = located;
  const places = occurrenceBuffer(located.occurrences);
  const objects: Drawable[] = [];
  const stroke = (segments: Float32Array, inks: readonly Material[], ...layers: number[]): void => {
    if (segments.length === 0) return;
    const geometry = strokes(places, segments);
    objects.push(...inks.map((ink, k) => inLayer(layers[k] + rank, new Mesh(geometry, ink))));
  };

  const triangles = whole ? mesh.indices : trianglesOf(mesh, faces);
  if (triangles.length > 0) {
    const geometry = instanced(places, mesh.positions).setIndex(new BufferAttribute(triangles, 1));
    objects.push(...[pen.ghost, pen.fill].map((ink) => inLayer(LAYERS.fill + rank, new Mesh(geometry, ink))));
  }
  if (whole && mesh.edgePositions.length / 6 <= MOST_OUTLINED) {
    stroke(mesh.edgePositions, pen.outline, triangles.length > 0 ? LAYERS.outline : LAYERS.line);
  } else if (!whole && triangles.length / 3 <= MOST_OUTLINED) {
    stroke(outlineOf(mesh, triangles), pen.outline, LAYERS.outline);
  }
  stroke(segmentsOf(mesh, edges), pen.line, LAYERS.lineCasing, LAYERS.line);
  stroke(asDots(vertices), pen.dot, LAYERS.dotCasing, LAYERS.dot);
  stroke(asDots(spot ? [spot] : []), pen.ring, LAYERS.dotCasing, LAYERS.dot);
  return objects;
}
