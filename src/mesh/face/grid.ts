import { GRID_CLEARANCE } from '../../geometry/tolerances/meshing';
import type { Outline } from '../triangulate/triangulate';

/** The points with whole coordinates that lie well inside the outline, as x, y pairs. */
export function gridPoints({ coordinates, segments }: Outline, size: readonly [number, number]): number[] {
  const columns = Math.round(size[0]) + 1;
  const rows = Math.round(size[1]) + 1;
  if (columns < 3 || rows < 3) return [];
  const crossings = new Int8Array(columns * rows);
  const blocked = new Uint8Array(columns * rows);
  for (let i = 0; i < segments.length; i++) {
    const { from, to, weight } = segments[i];
    const x0 = coordinates[2 * from], y0 = coordinates[2 * from + 1]; // prettier-ignore
    const x1 = coordinates[2 * to], y1 = coordinates[2 * to + 1]; // prettier-ignore
    for (let row = Math.max(0, Math.ceil(Math.min(y0, y1))); row < Math.max(y0, y1) && row < rows; row++) {
      const column = Math.max(0, Math.ceil(x0 + ((row - y0) / (y1 - y0)) * (x1 - x0)));
      if (column < columns) crossings[row * columns + column] += y1 < y0 ? weight : -weight;
    }
    // A segment along the border of the grid comes near to no inner point.
    if (Math.max(x0, x1) < 0.5 || Math.max(y0, y1) < 0.5) continue;
    if (Math.min(x0, x1) > columns - 1.5 || Math.min(y0, y1) > rows - 1.5) continue;
    const steps = Math.ceil(5 * Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0))) || 1;
    for (let step = 0; step <= steps; step++) {
      const x = x0 + ((x1 - x0) * step) / steps;
      const y = y0 + ((y1 - y0) * step) / steps;
      const column = Math.round(x), row = Math.round(y); // prettier-ignore
      if ((x - column) * (x - column) + (y - row) * (y - row) < GRID_CLEARANCE * GRID_CLEARANCE)
        blocked[row * columns + column] = 1;
    }
  }
  const points = [];
  for (let row = 1; row < rows - 1; row++) {
    for (let column = 0, winding = 0; column < columns - 1; column++) {
      winding += crossings[row * columns + column];
      if (winding > 0 && column > 0 && !blocked[row * columns + column]) points.push(column, row);
    }
  }
  return points;
}
