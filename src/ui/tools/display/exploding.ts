import type { Vec3 } from '../../../geometry/vec3';
import { drawing } from '../../drawing/drawing';
import { shiftsOf } from '../../drawing/explosion';
import { toolEngine } from '../../engine/tools';

const engine = toolEngine('display');
const known = new WeakMap<object, Promise<readonly Vec3[]>>();

/** The shifts for the drawing as it is now, which must be complete. They are worked out once for each scene. */
export function explosionShifts(): Promise<readonly Vec3[]> {
  const { placements } = drawing;
  const shifts =
    known.get(placements) ??
    engine.structure().then((structure) => (drawing.placements === placements ? shiftsOf(drawing, structure) : []));
  known.set(placements, shifts);
  shifts.catch(() => known.delete(placements));
  return shifts;
}
