import { positionsOf } from '../entities/attributes';
import type { Attribute, EntityName } from '../entities/attributes';
import { Entity, isA } from '../entities/entity';
import { lineOf } from '../entities/lineage';
import { asValue, refs } from '../entities/records';
import type { Given } from '../entities/records';
import type { Model } from '../model/model';
import { forEachReference, isIntact } from '../part21/value';
import type { EntityRecord } from '../part21/value';
import { facesOf } from '../shape/brep';
import type { Face, Loop, Shell } from '../shape/brep';

/** Changes the records of an instance, unless it has text that could not be read: writing it anew would hide that. */
export function editRecords(model: Model, id: number, change: (record: EntityRecord) => EntityRecord): void {
  const instance = model.get(id);
  if (instance && isIntact(instance)) model.replace({ ...instance, records: instance.records.map(change) });
}

/** Makes a simple instance one of another entity with the same attributes. */
export function rename(model: Model, id: number, name: EntityName): void {
  if (model.typeOf(id)?.complex === false) editRecords(model, id, ({ values }) => ({ name, values }));
}

/** The instances that one refers to. */
export function targetsOf(model: Model, id: number): number[] {
  const targets: number[] = [];
  for (const { values } of model.get(id)?.records ?? []) forEachReference(values, (target) => targets.push(target));
  return targets;
}

/** Deletes those that nothing refers to, and returns what they referred to. */
export function deleteUnused(model: Model, ids: Iterable<number>): Set<number> {
  const freed = new Set<number>();
  // Asking for referrers between edits would index the edits again each time.
  const unused = [...ids].filter((id) => model.referrers(id).length === 0);
  for (const id of unused) {
    for (const target of targetsOf(model, id)) freed.add(target);
    if (model.typeOf(id)) model.delete(id);
  }
  return freed;
}

/** Deletes those that nothing refers to, and all that only they used. */
export function deleteUnusedTrees(model: Model, ids: Iterable<number>): void {
  for (let front = new Set(ids); front.size > 0;) front = deleteUnused(model, front);
}

/** Sets an attribute of the instance as a `name`, however it is written. */
export function setAttribute<Name extends EntityName>(
  model: Model,
  id: number,
  name: Name,
  key: Attribute<Name>,
  given: Given,
): void {
  let index = positionsOf(name)[key];
  const value = asValue(given);
  const { instance } = Entity.read(model, id, name);
  const order = instance.complex ? lineOf(name).toReversed() : [instance.records[0].name];
  for (const part of order) {
    const record = instance.records.find((candidate) => candidate.name === part);
    if (record && index < record.values.length) {
      const changed = { name: part, values: record.values.with(index, value) };
      editRecords(model, id, (other) => (other.name === part ? changed : other));
      return;
    }
    index -= record?.values.length ?? Number(part === 'REPRESENTATION_ITEM');
  }
}

export function setReferences<Name extends EntityName>(
  model: Model,
  id: number,
  name: Name,
  key: Attribute<Name>,
  ids: readonly number[],
): void {
  setAttribute(model, id, name, key, refs(ids));
}

/** Inverts flags, each at most once: an instance that two bodies share must not be turned back by the second. */
export class Inverter {
  private readonly done = new Set<number>();

  constructor(readonly model: Model) {}

  flag<Name extends EntityName>(id: number, name: Name, key: Attribute<Name>): void {
    if (!this.done.has(id)) setAttribute(this.model, id, name, key, !Entity.read(this.model, id, name).flag(key));
    this.done.add(id);
  }

  /** The loops of a primitive are implied, and have no flag. */
  bound({ boundId }: Loop): void {
    if (isA(this.model, boundId, 'FACE_BOUND')) this.flag(boundId, 'FACE_BOUND', 'orientation');
  }

  /** Turns every face over, loops and all. */
  shell(shell: Shell): void {
    for (const face of facesOf([shell])) {
      this.sense(face);
      for (const loop of face.loops) this.bound(loop);
    }
  }

  /** A face with no surface of its own has no sense but that of its bounds. */
  sense({ id }: Face): void {
    if (isA(this.model, id, 'FACE_SURFACE')) this.flag(id, 'FACE_SURFACE', 'sameSense');
  }
}
