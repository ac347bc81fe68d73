import type { Model } from '../model/model';
import { FALSE, Ref, TRUE } from '../part21/value';
import type { Value } from '../part21/value';
import type { Face, Loop } from '../shape/brep';
import { Entity, isA } from '../shape/entity';
import { lineOf } from '../shape/lineage';

/** Sets attribute `index`, counted as in the simple form of entity `name`, however the instance is written. */
export function setAttribute(model: Model, id: number, name: string, index: number, value: Value): void {
  const { instance } = Entity.read(model, id, name);
  const order = instance.complex ? lineOf(name).reverse() : [instance.records[0].name];
  for (const part of order) {
    const record = instance.records.find((candidate) => candidate.name === part);
    if (record && index < record.values.length) {
      const changed = { name: part, values: record.values.with(index, value) };
      model.replace({ ...instance, records: instance.records.map((other) => (other === record ? changed : other)) });
      return;
    }
    index -= record?.values.length ?? Number(part === 'REPRESENTATION_ITEM');
  }
}

function setFlag(model: Model, id: number, name: string, index: number, flag: boolean): void {
  setAttribute(model, id, name, index, flag ? TRUE : FALSE);
}

export function setReferences(model: Model, id: number, name: string, index: number, ids: readonly number[]): void {
  setAttribute(
    model,
    id,
    name,
    index,
    ids.map((target) => new Ref(target)),
  );
}

/** Inverts flags, each at most once: an instance that two bodies share must not be turned back by the second. */
export class Inverter {
  private readonly done = new Set<number>();

  constructor(readonly model: Model) {}

  flag(id: number, name: string, index: number): void {
    if (!this.done.has(id)) setFlag(this.model, id, name, index, !Entity.read(this.model, id, name).flag(index));
    this.done.add(id);
  }

  bound({ boundId }: Loop): void {
    this.flag(boundId, 'FACE_BOUND', 2);
  }

  /** A face with no surface of its own has no sense but that of its bounds. */
  sense({ id }: Face): void {
    if (isA(this.model, id, 'FACE_SURFACE')) this.flag(id, 'FACE_SURFACE', 3);
  }
}
