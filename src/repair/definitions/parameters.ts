// What depends on how a curve or a surface is parametrised, and not only on where it lies.
import { Entity, isA } from '../../entities/entity';
import { ref } from '../../entities/records';
import type { Model } from '../../model/model';
import { Enum, Ref } from '../../part21/value';
import { deleteUnusedTrees, rename, setAttribute } from '../edits';

export const usersOf = (model: Model, id: number, name: string): number[] =>
  model.referrers(id).filter((user) => isA(model, user, name));

/** Whether something takes its extent or its place from values of the parameters. Pcurves beside a curve in space do not. */
export function isTrimmedByParameter(model: Model, id: number): boolean {
  return model.referrers(id).some((user) => {
    if (isA(model, user, 'PCURVE')) return model.referrers(user).some((each) => !isSpare(model, user, each));
    if (!isA(model, user, 'TRIMMED_CURVE'))
      return ['RECTANGULAR_TRIMMED_SURFACE', 'POINT_ON_CURVE', 'POINT_ON_SURFACE', 'DEFINITIONAL_REPRESENTATION'].some(
        (name) => isA(model, user, name),
      );
    return Entity.read(model, user, 'TRIMMED_CURVE').values.some(
      (trim) => Array.isArray(trim) && trim.some((each) => !(each instanceof Ref)),
    );
  });
}

const isSpare = (model: Model, pcurve: number, user: number) =>
  isA(model, user, 'SURFACE_CURVE') && Entity.read(model, user, 'SURFACE_CURVE').optionalRef('curve3d') !== pcurve;

/** The curves on a surface name the surface itself in place of their pcurves, which an importer then works out. */
export function dropPcurves(model: Model, surface: number): void {
  const pcurves = new Set(usersOf(model, surface, 'PCURVE'));
  for (const id of new Set([...pcurves].flatMap((pcurve) => usersOf(model, pcurve, 'SURFACE_CURVE')))) {
    const associated = Entity.read(model, id, 'SURFACE_CURVE').someRefs('associatedGeometry');
    const rest = new Set(associated.map((each) => (pcurves.has(each) ? surface : each)));
    setAttribute(model, id, 'SURFACE_CURVE', 'associatedGeometry', [...rest].map(ref));
    setAttribute(model, id, 'SURFACE_CURVE', 'masterRepresentation', new Enum('CURVE_3D'));
    if (isA(model, id, 'SEAM_CURVE')) rename(model, id, 'SURFACE_CURVE');
  }
  deleteUnusedTrees(model, pcurves);
}
