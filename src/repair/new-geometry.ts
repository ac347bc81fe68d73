import type { Vec3 } from '../geometry/vec3';
import type { Model } from '../model/model';
import { Ref } from '../part21/value';
import type { Value } from '../part21/value';
import type { Units } from '../shape/units';

/** Creates a representation item with no name. */
export function createItem(model: Model, name: string, ...values: Value[]): Ref {
  return new Ref(model.create(name, ['', ...values]));
}

/** From millimetres, in the unit of the body that it is for. */
export function createPoint(model: Model, point: Vec3, units: Units): Ref {
  return createItem(
    model,
    'CARTESIAN_POINT',
    point.map((x) => x / units.length),
  );
}
