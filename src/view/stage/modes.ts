import { BufferAttribute, LineSegments, Mesh } from 'three';
import type { Mode } from '../display';
import type { DrawnBody } from '../drawing/drawing';
import { segmentsOf, trianglesOf } from '../drawing/mesh-ranges';
import type { BodyObjects } from './body-objects';
import { inLayer, instanced, strokes } from './geometry';
import type { Drawable } from './geometry';
import { LAYERS } from './layers';
import type { Materials } from './materials';

/** Beyond this many segments, free edges are hairlines: wide ones take six times the memory. */
const MOST_WIDENED = 20_000;

function faultsOf({ mesh }: DrawnBody, { places }: BodyObjects, { faults }: Materials): Drawable[] {
  const objects: Drawable[] = [];
  const reversed = mesh.faces.filter(({ reversed, hidden }) => reversed && !hidden);
  if (reversed.length > 0) {
    const geometry = instanced(places, mesh.positions)
      .setAttribute('normal', new BufferAttribute(mesh.normals, 3))
      .setIndex(new BufferAttribute(trianglesOf(mesh, reversed), 1));
    objects.push(inLayer(LAYERS.faces, new Mesh(geometry, faults.reversed)));
  }
  const free = segmentsOf(
    mesh,
    mesh.edges.filter((edge) => edge.free),
  );
  if (free.length > 6 * MOST_WIDENED) {
    objects.push(inLayer(LAYERS.edges + 1, new LineSegments(instanced(places, free), faults.hairline)));
  } else if (free.length > 0) objects.push(inLayer(LAYERS.edges + 1, new Mesh(strokes(places, free), faults.free)));
  return objects;
}

/** A body's objects for a mode, from those that show it shaded with edges. */
export function inMode(mode: Mode, body: DrawnBody, objects: BodyObjects, materials: Materials): BodyObjects {
  const { rest, essential, ids } = objects;
  if (mode === 'edges' || ids.length === 0) return objects;
  if (mode === 'shaded') return { ...objects, rest: essential };
  if (mode === 'faults') {
    const faults = faultsOf(body, objects, materials);
    return { ...objects, rest: [...rest, ...faults], essential: [...essential, ...faults] };
  }
  // Triangles from the file have no isolines, and a closed set of them has no edges either.
  const isTessellated = body.mesh.faces.every(({ surface }) => surface === 'tessellated');
  const facets = ids
    .filter(({ material }) => isTessellated && material === materials.ids.face)
    .map(({ geometry }) => inLayer(LAYERS.edges, new Mesh(geometry, materials.facets)));
  const lines = rest.filter(({ material }) => material !== materials.translucent);
  return { ...objects, opaque: [...facets, ...lines], rest: [], essential: [] };
}
