import { IN_CIRCLE_ERROR } from '../../geometry/tolerances/meshing';

// Triangles as corners, three by three. Half-edge e runs from corner e to the next corner of its triangle.

export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);

/**
 * Whether the origin is surely inside the circle through three points that run anticlockwise. Points on the circle,
 * which grids and arcs are full of, never are: so every flip is a real gain, and flipping ends.
 */
export function circleHoldsOrigin(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): boolean {
  const a = ax * ax + ay * ay;
  const b = bx * bx + by * by;
  const c = cx * cx + cy * cy;
  const determinant = a * (bx * cy - by * cx) + b * (cx * ay - cy * ax) + c * (ax * by - ay * bx);
  return (
    determinant > 0 &&
    determinant >
      IN_CIRCLE_ERROR *
        (a * (Math.abs(bx * cy) + Math.abs(by * cx)) +
          b * (Math.abs(cx * ay) + Math.abs(cy * ax)) +
          c * (Math.abs(ax * by) + Math.abs(ay * bx)))
  );
}
