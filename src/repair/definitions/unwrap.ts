import { count } from '../../base/wording';
import { Entity, isA, optional } from '../../entities/entity';
import { ref, refs } from '../../entities/records';
import type { Model } from '../../model/model';
import { Enum } from '../../part21/value';
import { deleteUnused, rename, setAttribute } from '../edits';
import { isCutShort } from '../product/contexts';
import type { Repair } from '../repair';
import { mendEach, suspects } from '../schema/conformance';
import { usersOf } from './parameters';

const TREATS = ['rule.where', 'schema.aggregate-size', 'schema.dangling-reference', 'schema.missing-value'];

/** Each oriented entity, and the attribute that names what it orients. */
const WRAPPERS = [
  ['ORIENTED_EDGE', 'edgeElement'],
  ['ORIENTED_FACE', 'faceElement'],
  ['ORIENTED_CLOSED_SHELL', 'closedShellElement'],
  ['ORIENTED_OPEN_SHELL', 'openShellElement'],
] as const;

function flatten(model: Model, id: number): boolean {
  const [name, element] = WRAPPERS.find(([each]) => isA(model, id, each)) ?? [];
  if (!name || !element) return false;
  const chain = new Set([id]);
  let [inner, forward] = [id, true];
  while (isA(model, inner, name)) {
    const wrapper = Entity.read(model, inner, name) as Entity<typeof element | 'orientation'>;
    [inner, forward] = [wrapper.ref(element), forward === wrapper.flag('orientation')];
    if (chain.has(inner)) return false;
    chain.add(inner);
  }
  if (chain.size < 3) return false;
  setAttribute(model, id, name, element as 'orientation', ref(inner));
  setAttribute(model, id, name, 'orientation', forward);
  for (const each of [...chain].slice(1, -1)) deleteUnused(model, [each]);
  return true;
}

/** A seam or an intersection that names one surface is just a curve on it, and one that names none is just a curve. */
function demote(model: Model, id: number): boolean {
  if (!isA(model, id, 'SURFACE_CURVE') || model.typeOf(id)?.complex) return false;
  const curve = Entity.read(model, id, 'SURFACE_CURVE');
  const inSpace = curve.ref('curve3d');
  const sides = curve.someRefs('associatedGeometry').filter((side) => model.typeOf(side));
  if (sides.length > 1 || !isA(model, inSpace, 'CURVE') || inSpace === id || isCutShort(model)) return false;
  const isWhole = sides.length === 1 && curve.list('associatedGeometry').length === 1;
  if (isWhole && !curve.is('SEAM_CURVE') && !curve.is('INTERSECTION_CURVE')) return false;
  model.begin();
  if (sides.length === 1) {
    setAttribute(model, id, 'SURFACE_CURVE', 'associatedGeometry', refs(sides));
    setAttribute(model, id, 'SURFACE_CURVE', 'masterRepresentation', new Enum('CURVE_3D'));
    rename(model, id, 'SURFACE_CURVE');
  } else {
    for (const edge of usersOf(model, id, 'EDGE_CURVE'))
      setAttribute(model, edge, 'EDGE_CURVE', 'edgeGeometry', ref(inSpace));
    deleteUnused(model, [id]);
  }
  return model.commit().length > 0;
}

export const UNWRAP: Repair = {
  name: 'unwrap',
  kind: 'safe',
  title: 'Take off wrappers that the standard forbids',
  explanation:
    'An oriented edge, face or shell that refers to another oriented one refers to the element itself, with the sense of both. A seam or intersection curve with only one side becomes a plain surface curve, and one with none its curve in space.',
  treats: TREATS,
  summarise: (mended) =>
    `Simplified ${count(mended, 'oriented element or surface curve', 'oriented elements or surface curves')}.`,
  mendFile(context) {
    const { model } = context;
    return mendEach(
      suspects(context, TREATS),
      (id) => optional(() => flatten(model, id) || demote(model, id)) ?? false,
    );
  },
};
