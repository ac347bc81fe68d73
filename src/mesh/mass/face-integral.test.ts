import { expect, test } from 'vitest';
import type { Vec3 } from '../../geometry/vec3';
import { polyline } from '../../testing/bounded';
import { open } from '../../testing/measure';
import { clamped, splineSurface } from '../../testing/splines';
import { part } from '../../testing/step-builder';

const PATCHES = 130;

/** A regular polygon of radius 50 on a flat spline of many patches. */
async function measurePolygon(corners: number) {
  const places = Array.from({ length: PATCHES + 1 }, (_, i) => i - PATCHES / 2);
  const points = Array.from({ length: corners + 1 }, (_, i): Vec3 => {
    const turn = (2 * Math.PI * (i % corners)) / corners;
    return [50 * Math.cos(turn), 50 * Math.sin(turn), 0];
  });
  const step = part((step) => {
    const direction = clamped(1, places.length);
    const rows = places.map((x) => places.map((y): Vec3 => [x, y, 0]));
    const vertex = step.vertex(points[0]);
    const loop = step.loop(step.edge(vertex, vertex, polyline(step, points)));
    return step.sheet([step.face(splineSurface(step, [direction, direction], rows), [loop])]);
  });
  return (await open(step)).measure();
}

test('a face that would take too many points to integrate is left out, and the result says so', async () => {
  expect(await measurePolygon(4)).toMatchObject({ complete: true, area: expect.closeTo(5000, 6) });
  expect(await measurePolygon(14_000)).toMatchObject({ complete: false, area: 0 });
});
