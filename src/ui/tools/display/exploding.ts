import type { Vec3 } from '../../../geometry/vec3';
import { shiftsOf } from '../../../view/drawing/explosion';
import { toolEngine } from '../../engine/tools';
import { drawing } from '../../state/drawing';

const engine = toolEngine('display');

/** It holds for the placements that it was worked out for, and goes when the drawing has others. */
let cached: { readonly placements: unknown; readonly shifts: Promise<readonly Vec3[]> } | undefined;

function dropIfStale(): void {
  if (cached?.placements !== drawing.placements) cached = undefined;
}

drawing.subscribe(dropIfStale);

/** The shifts for the drawing as it is now, which must be complete. They are worked out once for each scene. */
export function explosionShifts(): Promise<readonly Vec3[]> {
  dropIfStale();
  if (cached) return cached.shifts;
  const { placements } = drawing;
  const shifts = engine
    .structure()
    .then((structure) => (drawing.placements === placements ? shiftsOf(drawing, structure) : []));
  cached = { placements, shifts };
  shifts.catch(() => cached?.shifts === shifts && (cached = undefined));
  return shifts;
}
