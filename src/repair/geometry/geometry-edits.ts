import { Entity, isA, optional } from '../../entities/entity';
import { ref } from '../../entities/records';
import type { Vec3 } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { Enum } from '../../part21/value';
import { edgesOf } from '../../shape/brep';
import type { Face } from '../../shape/brep';
import type { Arc, SurfaceForm } from '../../writer/forms';
import { deleteUnusedTrees, setAttribute, setReferences } from '../edits';
import type { Tools } from '../repair';

// Each writes new instances and leaves the old ones as they are, since something else may share them.

export function setPoint({ model, out }: Tools, vertex: number, point: Vec3): void {
  const old = Entity.read(model, vertex, 'VERTEX_POINT').optionalRef('vertexGeometry');
  setAttribute(model, vertex, 'VERTEX_POINT', 'vertexGeometry', ref(out.geometry.point(point)));
  deleteUnusedTrees(model, old === undefined ? [] : [old]);
}

/** The pcurves of the edge go with its old curve. */
export function setCurve({ model, out }: Tools, edge: number, { curve, from, to }: Arc): void {
  const old = Entity.read(model, edge, 'EDGE_CURVE').optionalRef('edgeGeometry');
  setAttribute(model, edge, 'EDGE_CURVE', 'edgeGeometry', ref(out.geometry.curve(curve)));
  setAttribute(model, edge, 'EDGE_CURVE', 'sameSense', to > from);
  deleteUnusedTrees(model, old === undefined ? [] : [old]);
}

export const surfaceCurveOf = (model: Model, edge: number) =>
  optional(() => Entity.read(model, edge, 'EDGE_CURVE').follow('edgeGeometry', 'SURFACE_CURVE'));

/** Takes pcurves or surfaces from the curve of an edge, and returns how many. A seam has both its pcurves or none. */
export function dropAssociated(model: Model, edge: number, isDropped: (id: number) => boolean): number {
  const holder = surfaceCurveOf(model, edge);
  const all = holder?.someRefs('associatedGeometry') ?? [];
  const kept = all.filter((id) => !isDropped(id));
  if (!holder || kept.length === all.length) return 0;
  if (kept.length === 0 || holder.is('SEAM_CURVE') || holder.is('INTERSECTION_CURVE')) {
    setAttribute(model, edge, 'EDGE_CURVE', 'edgeGeometry', ref(holder.ref('curve3d')));
    deleteUnusedTrees(model, [holder.id]);
    return all.length;
  }
  setReferences(model, holder.id, 'SURFACE_CURVE', 'associatedGeometry', kept);
  setAttribute(model, holder.id, 'SURFACE_CURVE', 'masterRepresentation', new Enum('CURVE_3D'));
  deleteUnusedTrees(model, all);
  return all.length - kept.length;
}

/** The surface is a form or an instance. Pcurves on the old one would be wrong for it, and are dropped. */
export function setSurface(
  { model, out }: Tools,
  face: Face,
  surface: SurfaceForm | number,
  sameSense = face.sameSense,
): void {
  const old = Entity.read(model, face.id, 'FACE_SURFACE').optionalRef('faceGeometry');
  const written = typeof surface === 'number' ? surface : out.geometry.surface(surface);
  setAttribute(model, face.id, 'FACE_SURFACE', 'faceGeometry', ref(written));
  setAttribute(model, face.id, 'FACE_SURFACE', 'sameSense', sameSense);
  if (old === undefined || (model.typeOf(old) && !isA(model, old, 'SURFACE'))) return;
  const basisOf = (id: number) =>
    isA(model, id, 'PCURVE') ? Entity.read(model, id, 'PCURVE').optionalRef('basisSurface') : id;
  for (const { id } of edgesOf([face])) dropAssociated(model, id, (associated) => basisOf(associated) === old);
  deleteUnusedTrees(model, [old]);
}
