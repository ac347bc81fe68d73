import { count } from '../../base/wording';
import { Entity, isA, optional } from '../../entities/entity';
import { ref } from '../../entities/records';
import type { Model } from '../../model/model';
import { deleteUnused, rename, setAttribute } from '../edits';
import type { Repair } from '../repair';
import { mendEach, suspects } from '../schema/conformance';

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

/** A seam or an intersection that names one surface is just a curve on it. */
function demote(model: Model, id: number): boolean {
  const isPaired = isA(model, id, 'SEAM_CURVE') || isA(model, id, 'INTERSECTION_CURVE');
  if (
    !isPaired ||
    model.typeOf(id)?.complex ||
    Entity.read(model, id, 'SURFACE_CURVE').list('associatedGeometry').length !== 1
  )
    return false;
  rename(model, id, 'SURFACE_CURVE');
  return true;
}

export const UNWRAP: Repair = {
  name: 'unwrap',
  kind: 'safe',
  title: 'Take off wrappers that the standard forbids',
  explanation:
    'An oriented edge, face or shell that refers to another oriented one refers to the element itself, with the sense of both. A seam or intersection curve with only one side becomes a plain surface curve.',
  treats: ['rule.where'],
  summarise: (mended) =>
    `Simplified ${count(mended, 'oriented element or surface curve', 'oriented elements or surface curves')}.`,
  mendFile(context) {
    const { model } = context;
    return mendEach(
      suspects(context, ['rule.where']),
      (id) => optional(() => flatten(model, id) || demote(model, id)) ?? false,
    );
  },
};
