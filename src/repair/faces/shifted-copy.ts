import { isA } from '../../entities/entity';
import { add } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Ref, mapValues } from '../../part21/value';
import type { GeometryReader } from '../../shape/geometry/geometry-reader';
import type { ModelWriter } from '../../writer/model-writer';

/** Writes a copy of a curve or surface, of whatever kind, with every point of its definition moved. */
export function shiftedCopy(out: ModelWriter, reader: GeometryReader, root: number, shift: Vec3): number {
  const { model } = out;
  const copies = new Map<number, number>();
  const copyOf = (id: number): number => {
    const instance = model.get(id);
    // The points of a pcurve are parameters, and a direction has no place.
    if (!instance || ['DIRECTION', 'VECTOR', 'REPRESENTATION'].some((name) => isA(model, id, name))) return id;
    if (instance.records.some(({ name }) => name === 'DEFINITIONAL_REPRESENTATION')) return id;
    let copy = copies.get(id);
    if (copy !== undefined) return copy;
    // What refers to itself cannot have been read, but may hang on a part that was not needed.
    copies.set(id, id);
    if (isA(model, id, 'CARTESIAN_POINT')) copy = out.geometry.point(add(reader.point(id), shift));
    else {
      const records = instance.records.map(({ name, values }) => ({
        name,
        values: mapValues(values, (value) => (value instanceof Ref ? new Ref(copyOf(value.id)) : value)),
      }));
      copy = model.insert({ ...instance, id: model.nextId, records });
    }
    copies.set(id, copy);
    return copy;
  };
  return copyOf(root);
}
