import { BufferAttribute, LineSegments, Mesh, Points } from 'three';
import type { InstancedInterleavedBuffer } from 'three';
import { shownOccurrences } from '../drawing/drawing';
import type { DrawnBody } from '../drawing/drawing';
import { segmentsOf } from '../drawing/mesh-ranges';
import { inLayer, instanced, occurrenceBuffer, paint, strokes } from './geometry';
import type { Drawable } from './geometry';
import { LAYERS } from './layers';
import type { Materials } from './materials';

/** What shows a body at all its occurrences, and what stands for it in the id buffer. They share their geometry. */
export interface BodyObjects {
  readonly places: InstancedInterleavedBuffer;
  /** What says most about the body, and is drawn first. */
  readonly opaque: readonly Drawable[];
  /** What is drawn after the opaque faces of all bodies. */
  readonly rest: readonly Drawable[];
  /** The rest without the edges of faces. */
  readonly essential: readonly Drawable[];
  readonly ids: readonly Drawable[];
}

export function bodyObjects(body: DrawnBody, materials: Materials): BodyObjects {
  const { mesh } = body;
  const occurrences = shownOccurrences(body);
  const places = occurrenceBuffer(occurrences);
  const [opaque, rest, ids]: Drawable[][] = [[], [], []];
  if (occurrences.length === 0 || (mesh.faces.length > 0 && mesh.faces.every(({ hidden }) => hidden))) {
    return { places, opaque, rest, essential: [], ids };
  }
  const isWire = mesh.kind === 'wire';

  if (mesh.indices.length > 0) {
    const runs = mesh.faces.map(({ firstVertex: first, vertexCount: count, colour, hidden }) => ({
      first,
      count,
      colour,
      hidden,
    }));
    const faces = paint(instanced(places, mesh.positions), runs)
      .setAttribute('normal', new BufferAttribute(mesh.normals, 3))
      .setIndex(new BufferAttribute(mesh.indices, 1));
    if (occurrences.some(({ ghost }) => !ghost)) opaque.push(inLayer(LAYERS.faces, new Mesh(faces, materials.opaque)));
    const isTranslucent = [...mesh.faces, ...occurrences].some(({ colour }) => colour && colour[3] < 1);
    if (isTranslucent || occurrences.some(({ ghost }) => ghost)) {
      rest.push(inLayer(LAYERS.faces, new Mesh(faces, materials.translucent)));
    }
    ids.push(inLayer(LAYERS.faces, new Mesh(faces, materials.ids.face)));
  }

  if (mesh.edgePositions.length > 0) {
    const runs = mesh.edges
      .filter(({ role }) => role === 'wire')
      .map(({ firstSegment, segmentCount, colour }) => ({ first: 2 * firstSegment, count: 2 * segmentCount, colour }));
    const edges = paint(instanced(places, mesh.edgePositions), runs);
    rest.push(inLayer(LAYERS.edges, new LineSegments(edges, isWire ? materials.wires : materials.edges)));
    ids.push(inLayer(LAYERS.edges, new LineSegments(edges, materials.ids.edge)));
  }

  const outlines = mesh.edges.filter(({ role }) => role === 'outline');
  if (outlines.length > 0) {
    rest.push(inLayer(LAYERS.edges + 1, new Mesh(strokes(places, segmentsOf(mesh, outlines)), materials.failures)));
  }

  if (mesh.vertexPositions.length > 0) {
    const vertices = paint(instanced(places, mesh.vertexPositions), []);
    if (isWire) rest.push(inLayer(LAYERS.edges, new Points(vertices, materials.wires)));
    ids.push(inLayer(LAYERS.dot, new Points(vertices, materials.ids.vertex)));
  }
  return { places, opaque, rest, essential: rest.filter(({ material }) => material !== materials.edges), ids };
}
