import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, angleBetween, cross, dot, length, normalise, scale, subtract } from '../geometry/vec3';
import { Model } from '../model/model';
import { runTask } from '../session/task';
import { Shapes } from '../shape/shapes';
import { draw } from '../testing/measure';
import { cone, cylinder, sphere, torus } from '../testing/solids';
import { clamped, splineSurface, turnedSpline } from '../testing/splines';
import { part } from '../testing/step-builder';
import { meshBody } from './body/body-mesher';

const { PI, abs, hypot, min } = Math;
const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((step) => low + ((high - low) * step) / 1000);
const quality = fc.record({ chord: between(0.0008, 0.01), angle: between(12, 45) });
const seams = fc.record({ seam: fc.boolean(), vertexLoop: fc.boolean(), swept: fc.boolean() });

/** Barycentric weights: the middles of the sides, the centre, and points between. */
const PROBES = [[3, 3, 0], [0, 3, 3], [3, 0, 3], [2, 2, 2], [4, 1, 1], [1, 4, 1], [1, 1, 4], [4, 2, 0], [0, 4, 2], [2, 0, 4]]; // prettier-ignore
const probesOf = (triangle) =>
  PROBES.map((weights) => triangle.reduce((sum, corner, i) => add(sum, scale(corner, weights[i] / 6)), [0, 0, 0]));

function distanceToPolyline([x, y], points) {
  let least = Infinity;
  for (let i = 1; i < points.length; i++) {
    const [[ax, ay], [bx, by]] = [points[i - 1], points[i]];
    const share = min(
      1,
      Math.max(0, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
    );
    least = min(least, Math.sqrt((x - ax - share * (bx - ax)) ** 2 + (y - ay - share * (by - ay)) ** 2));
  }
  return least;
}

/** Bernstein's form, which owes nothing to the evaluator under test. */
function bezier(values, t) {
  return values.length === 1
    ? values[0]
    : bezier(
        values.slice(1).map((value, i) => values[i] + t * (value - values[i])),
        t,
      );
}

/** Solids of revolution about z, each with its true size and the distance of (radius, height) from its skin. */
const solids = fc.oneof(
  fc.tuple(between(1, 30), between(1, 60), seams).map(([r, h, options]) => ({
    build: (step) => cylinder(step, r, h, options),
    size: [2 * r, 2 * r, h],
    away: (p) => distanceToPolyline(p, [[0, 0], [r, 0], [r, h], [0, h]]), // prettier-ignore
  })),
  fc.tuple(between(1, 30), between(1, 60), seams).map(([r, h, options]) => ({
    build: (step) => cone(step, r, h, options),
    size: [2 * r, 2 * r, h],
    away: (p) => distanceToPolyline(p, [[0, 0], [r, 0], [0, h]]), // prettier-ignore
  })),
  fc.tuple(between(1, 30), seams).map(([r, options]) => ({
    build: (step) => sphere(step, r, options),
    size: [2 * r, 2 * r, 2 * r],
    away: (p) => abs(hypot(...p) - r),
  })),
  fc.tuple(between(5, 30), between(0.03, 0.9), seams).map(([major, share, options]) => ({
    build: (step) => torus(step, major, share * major, options),
    size: [2 * major * (1 + share), 2 * major * (1 + share), 2 * share * major],
    away: ([r, z]) => abs(hypot(r - major, z) - share * major),
  })),
  fc.array(between(2, 20), { minLength: 2, maxLength: 5 }).map((widths) => {
    const radii = [0, ...widths, 0];
    const heights = radii.map((_, i) => 6 * i);
    const profile = Array.from({ length: 241 }, (_, i) => [bezier(radii, i / 240), bezier(heights, i / 240)]);
    const width = 2 * Math.max(...profile.map(([r]) => r));
    const net = radii.map((r, i) => [r, heights[i]]);
    return {
      build: (step) => [step.face(turnedSpline(step, clamped(net.length - 1, net.length), net), [])],
      size: [width, width, heights.at(-1)],
      away: (p) => distanceToPolyline(p, profile),
    };
  }),
);

test('random solids mesh closed, outward and within the chord of their true surface', async () => {
  await fc.assert(
    fc.asyncProperty(solids, quality, async ({ build, size, away }, settings) => {
      const { triangles, openSides, volume } = await draw(
        part((step) => step.solid(build(step))),
        settings,
      );
      expect(openSides).toBe(0);
      expect(volume).toBeGreaterThan(0);
      const worst = triangles.flatMap(probesOf).reduce((most, [x, y, z]) => Math.max(most, away([hypot(x, y), z])), 0);
      expect(worst).toBeLessThanOrEqual(settings.chord * hypot(...size));
    }),
    { seed: 42, numRuns: 60 },
  );
});

const heightFields = fc.tuple(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 2, max: 5 })).chain(([rows, columns]) =>
  fc.record({
    heights: fc.array(fc.array(between(-8, 8), { minLength: columns, maxLength: columns }), {
      minLength: rows,
      maxLength: rows,
    }),
    width: between(4, 100),
  }),
);

test('random spline patches keep to the chord and the angle inside, with their exact normals', async () => {
  await fc.assert(
    fc.asyncProperty(heightFields, quality, async ({ heights, width }, settings) => {
      const counts = [heights.length, heights[0].length];
      const net = heights.map((row, i) =>
        row.map((z, k) => [(20 * i) / (counts[0] - 1), (width * k) / (counts[1] - 1), z]),
      );
      const build = (step) =>
        step.item('GEOMETRIC_SET', [
          splineSurface(
            step,
            counts.map((count) => clamped(count - 1, count)),
            net,
          ),
        ]);
      const { triangles, box, meshes, area } = await draw(part(build), settings);
      const height = (x, y) =>
        bezier(
          heights.map((row) => bezier(row, y / width)),
          x / 20,
        );
      const normalAt = ([x, y]) =>
        normalise([height(x - 1e-4, y) - height(x + 1e-4, y), height(x, y - 1e-4) - height(x, y + 1e-4), 2e-4]);
      const chord = settings.chord * box.diagonal;

      const sags = triangles.flatMap(probesOf).map((p) => abs(p[2] - height(p[0], p[1])) * normalAt(p)[2]);
      expect(sags.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(chord);
      const sides = triangles.flatMap((corners) => corners.map((a, i) => [a, corners[(i + 1) % 3]]));
      const turns = sides
        .filter(([a, b]) => length(subtract(a, b)) > chord)
        .map(([a, b]) => angleBetween(normalAt(a), normalAt(b)));
      expect((turns.reduce((a, b) => Math.max(a, b)) * 180) / PI).toBeLessThanOrEqual(settings.angle * 1.01);
      const facing = triangles.map(([a, b, c]) => dot(cross(subtract(b, a), subtract(c, a)), normalAt(a)) / 2);
      expect(facing.reduce((folded, part) => folded - min(part, 0), 0)).toBeLessThan(area / 1000);
      const [{ positions, normals, origin }] = meshes;
      expect(angleBetween([...normals.slice(-3)], normalAt(add(origin, [...positions.slice(-3)])))).toBeLessThan(1e-3);
    }),
    { seed: 42, numRuns: 60 },
  );
});

test('a face over its budget is drawn coarser, still closed, and says so', async () => {
  const shapes = Shapes.of(Model.read(part((step) => step.solid(torus(step, 10, 3))).text()));
  const meshWith = async (budget) =>
    [
      ...(await runTask('', meshBody(shapes.body(shapes.items[0]), { chord: 1e-4, angle: 5 }, budget))).meshes.values(),
    ][0];
  const [full, limited] = [await meshWith(undefined), await meshWith(4000)];
  expect([full.coarse, limited.coarse]).toEqual([false, true]);
  expect(limited.triangles.length).toBeLessThan(full.triangles.length / 4);
  expect(limited.volume / (180 * PI * PI)).toBeCloseTo(1, 1);
});
