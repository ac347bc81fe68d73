import type { Outline } from './triangulate';

/** In cells. A grid point nearer to the boundary would make slivers. */
const CLEARANCE = 0.4;

/** The points with whole coordinates that lie well inside the outline, as x, y pairs. */
export function gridPoints({ coordinates, segments }: Outline, size: readonly [number, number]): number[] {
  const [columns, rows] = size.map((extent) => Math.round(extent) + 1);
  if (columns < 3 || rows < 3) return [];
  const crossings = new Int8Array(columns * rows);
  const blocked = new Uint8Array(columns * rows);
  for (const { from, to, weight } of segments) {
    const [x0, y0, x1, y1] = [
      coordinates[2 * from],
      coordinates[2 * from + 1],
      coordinates[2 * to],
      coordinates[2 * to + 1],
    ];
    for (let row = Math.max(0, Math.ceil(Math.min(y0, y1))); row < Math.max(y0, y1) && row < rows; row++) {
      const column = Math.max(0, Math.ceil(x0 + ((row - y0) / (y1 - y0)) * (x1 - x0)));
      if (column < columns) crossings[row * columns + column] += y1 < y0 ? weight : -weight;
    }
    const steps = Math.ceil(5 * Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0))) || 1;
    for (let step = 0; step <= steps; step++) {
      const x = x0 + ((x1 - x0) * step) / steps;
      const y = y0 + ((y1 - y0) * step) / steps;
      const [column, row] = [Math.round(x), Math.round(y)];
      if ((x - column) ** 2 + (y - row) ** 2 < CLEARANCE ** 2) blocked[row * columns + column] = 1;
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
