import { IDENTITY, transformPoint } from '../../geometry/transform';
import { subtract } from '../../geometry/vec3';
import { shownOccurrences } from './drawing';
import type { Drawing, DrawnBody, Occurrence } from './drawing';
import type { Figure } from './figure';

export type FigureInstance = Pick<Occurrence, 'placement' | 'matrix'>;

/** For the drawing as it is now: the maps from a figure's positions to the drawing's axes, one for each copy shown. */
export function figurePlacer(drawing: Drawing): (figure: Figure) => FigureInstance[] {
  let bodies: Map<number, DrawnBody> | undefined;
  return ({ frame, origin }) => {
    if (frame === 'scene') {
      return [{ placement: 0, matrix: [...IDENTITY.slice(0, 12), ...subtract(origin, drawing.origin), 1] }];
    }
    bodies ??= new Map(drawing.bodies.map((body) => [body.mesh.key, body]));
    const key = 'body' in frame ? frame.body : drawing.placements.at(frame.placement)?.body;
    const body = key === undefined ? undefined : bodies.get(key);
    if (!body) return [];
    const offset = subtract(origin, body.mesh.origin);
    return shownOccurrences(body)
      .filter(({ placement }) => 'body' in frame || placement === frame.placement)
      .map(({ placement, matrix }) => ({
        placement,
        matrix: [...matrix.slice(0, 12), ...transformPoint(matrix, offset), 1],
      }));
  };
}
