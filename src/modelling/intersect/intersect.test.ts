import { describe, expect, it } from 'vitest';
import { Ellipse, Line } from '../../geometry/elementary-curves';
import { Cone, Plane, Sphere, Torus } from '../../geometry/elementary-surfaces';
import type { Surface } from '../../geometry/surface';
import { Extrusion } from '../../geometry/swept-surfaces';
import { frame } from '../../geometry/transform';
import { ORIGIN, X_AXIS, Y_AXIS, Z_AXIS, distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Arc } from '../../writer/forms';
import { widestGap } from '../foot';
import { polylineLength, sampleArc } from '../samples';
import { intersectCurve } from './curve-surface';
import { balance, intersectAt, surfaceLocus } from './meeting-point';
import { intersectSurfaces, intersectionBranches } from './surfaces';

const { PI, SQRT2, sqrt } = Math;
const plane = (origin: Vec3, normal: Vec3) => new Plane(frame(origin, normal));
const cylinder = (radius: number, axis = Z_AXIS, origin = ORIGIN) => new Cone(frame(origin, axis), radius);
const sphere = (radius: number, centre = ORIGIN) => new Sphere(frame(centre), radius);
const CONE = new Cone(frame(ORIGIN), 0, PI / 4);
const TORUS = new Torus(frame(ORIGIN), 5, 3);
/** Half the perimeter of the ellipse with the semi-axes √2 and 1. */
const HALF_ELLIPSE = 3.820197789;

function found(arc: Arc | undefined): Arc {
  if (!arc) throw new Error('no curve was found');
  return arc;
}
const lengthOf = (arc: Arc) => polylineLength(sampleArc(arc, 790));

describe('two surfaces', () => {
  // prettier-ignore
  it.each<[string, Surface, Surface, Vec3, Vec3, string, number]>([
    ['planes', plane(ORIGIN, Z_AXIS), plane(ORIGIN, [0, 1, 1]), [1, 0, 0], [4, 0, 0], 'line', 3],
    ['a plane along a cylinder', plane([3, 0, 0], X_AXIS), cylinder(5), [3, 4, 0], [3, 4, 7], 'line', 7],
    ['a plane that touches a cylinder', plane([5, 0, 0], X_AXIS), cylinder(5), [5, 0, 0], [5, 0, 7], 'line', 7],
    ['parallel cylinders', cylinder(5), cylinder(5, Z_AXIS, [6, 0, 0]), [3, 4, 0], [3, 4, 2], 'line', 2],
    ['a plane across a cylinder', plane(ORIGIN, Z_AXIS), cylinder(2), [2, 0, 0], [0, 2, 0], 'ellipse', PI],
    ['a slanted plane and a cylinder', plane(ORIGIN, [1, 0, 1]), cylinder(1), [0, 1, 0], [0, -1, 0], 'ellipse', HALF_ELLIPSE],
    ['a mitre', cylinder(1), cylinder(1, X_AXIS), [0, 1, 0], [0, -1, 0], 'ellipse', HALF_ELLIPSE],
    ['a plane along the side of a cone', plane([0, 0, 2], [1, 0, 1]), CONE, [1, 0, 1], [0, 2, 2], 'parabola', sqrt(3) + Math.asinh(SQRT2) / SQRT2],
    ['spheres', sphere(5), sphere(5, [6, 0, 0]), [3, 4, 0], [3, 4, 0], 'ellipse', 8 * PI],
    ['a sphere and a plane', sphere(5), plane([3, 0, 0], X_AXIS), [3, 4, 0], [3, 0, 4], 'ellipse', 2 * PI],
    ['a sphere in a cylinder', sphere(2), cylinder(2, Y_AXIS), [2, 0, 0], [2, 0, 0], 'ellipse', 4 * PI],
    ['a torus on a plane', TORUS, plane([0, 0, 3], Z_AXIS), [5, 0, 3], [5, 0, 3], 'ellipse', 10 * PI],
    ['a bend and its pipe', TORUS, cylinder(3, Y_AXIS, [5, 0, 0]), [8, 0, 0], [5, 0, 3], 'ellipse', 1.5 * PI],
    ['a circle of Villarceau', TORUS, plane(ORIGIN, [-3, 0, 4]), [0, 8, 0], [0, -2, 0], 'ellipse', 5 * PI],
    ['one cylinder twice', cylinder(2), cylinder(2), [2, 0, 0], [2, 0, 3], 'line', 3],
  ])('meet exactly: %s', (_, a, b, start, end, kind, size) => {
    const arc = found(intersectSurfaces(a, b, { start, end }));
    expect(arc.curve.kind).toBe(kind);
    expect(lengthOf(arc) / size).toBeCloseTo(1, 4);
    expect(widestGap(sampleArc(arc, 20), [a, b])).toBeLessThan(1e-7);
  });

  it('meet in a hyperbola where a plane is parallel to the axis of a cone', () => {
    const arc = found(intersectSurfaces(CONE, plane([3, 0, 0], X_AXIS), { start: [3, 4, 5], end: [3, -4, 5] }));
    expect(arc.curve).toMatchObject({ kind: 'hyperbola', a: expect.closeTo(3), b: expect.closeTo(3) });
  });

  it('give both ways round, and the one along a guide first', () => {
    const [a, b] = [plane(ORIGIN, Z_AXIS), cylinder(2)];
    const [start, end]: Vec3[] = [[2, 0, 0], [0, 2, 0]]; // prettier-ignore
    const guide: Vec3[] = [start, [0, -2, 0], [-2, 0, 0], end];
    const lengths = intersectionBranches(a, b, { start, end, guide }).map(({ arc }) => lengthOf(arc) / PI);
    expect(lengths).toEqual([expect.closeTo(3), expect.closeTo(1)]);
  });

  it('are marched round where a thin pipe enters a thick one', () => {
    const start: Vec3 = [5, 0, 3];
    const arc = found(intersectSurfaces(cylinder(5), cylinder(3, X_AXIS), { start, end: start }));
    for (const [x, y, z] of sampleArc(arc, 200)) {
      expect(Math.abs(Math.hypot(x, y) - 5)).toBeLessThan(2e-4);
      expect(Math.abs(Math.hypot(y, z) - 3)).toBeLessThan(2e-4);
    }
    expect(lengthOf(arc)).toBeGreaterThan(6 * PI);
    expect(arc.curve.kind === 'spline' && arc.curve.points.length).toBeLessThan(70);
  });

  it('are marched along a contact', () => {
    // Seen along its axis, the slanted extrusion of this ellipse is the outline of the sphere.
    const tube = new Extrusion(new Ellipse(frame(ORIGIN), 2 * SQRT2, 2), [1, 0, 1]);
    const arc = found(intersectSurfaces(sphere(2), tube, { start: [0, 2, 0], end: [SQRT2, 0, -SQRT2] }));
    expect(lengthOf(arc)).toBeCloseTo(PI, 3);
    for (const [x, , z] of sampleArc(arc, 20)) expect(x + z).toBeCloseTo(0, 4);
  });

  it('find a contact from ends that lie beside it', () => {
    const request = { start: [5, 0.05, 0], end: [5, -0.03, 7], slack: 0.1 } as const;
    const arc = found(intersectSurfaces(plane([5, 0, 0], X_AXIS), cylinder(5), request));
    expect(distance(sampleArc(arc, 1)[0], [5, 0, 0])).toBeLessThan(1e-6);
  });

  it('have no curve if they are apart, or the points are on different branches', () => {
    expect(
      intersectSurfaces(plane([6, 0, 0], X_AXIS), cylinder(5), { start: [5, 0, 0], end: [5, 0, 1] }),
    ).toBeUndefined();
    expect(
      intersectSurfaces(plane([3, 0, 0], X_AXIS), cylinder(5), { start: [3, 4, 0], end: [3, -4, 1] }),
    ).toBeUndefined();
  });
});

describe('a curve and a surface', () => {
  it('cross four times where a line runs through a torus', () => {
    const places = intersectCurve(new Line(ORIGIN, X_AXIS), [-10, 11], TORUS).map(({ t }) => t);
    expect(places).toEqual([-8, -2, 2, 8].map((t) => expect.closeTo(t, 7)));
  });

  it('touch once, or cross twice between two samples', () => {
    const at = (height: number) => intersectCurve(new Line([0, height, 0], X_AXIS), [-100, 90], sphere(5));
    expect(at(5).map(({ t }) => t)).toEqual([expect.closeTo(0, 4)]);
    expect(at(4.99).map(({ t }) => t)).toEqual([-1, 1].map((sign) => expect.closeTo(sign * sqrt(25 - 4.99 ** 2), 6)));
    expect(at(5.01)).toEqual([]);
  });
});

describe('three surfaces', () => {
  it('meet at the point that is nearest', () => {
    const { point, gap } = intersectAt([sphere(13), cylinder(5), plane([3, 0, 0], X_AXIS)], [2, 5, 10]);
    expect(distance(point, [3, 4, 12])).toBeLessThan(1e-8);
    expect(gap).toBeLessThan(1e-8);
  });

  it('leave the widest gap as narrow as it can be', () => {
    const loci = [0, 0, 1].map((z) => surfaceLocus(plane([0, 0, z], Z_AXIS)));
    expect(balance(loci, [1, 2, 3]).gap).toBeCloseTo(0.5, 3);
    expect(balance([], [1, 2, 3])).toEqual({ point: [1, 2, 3], gap: 0 });
  });

  it('share out a gap that they cannot close', () => {
    const planes = [plane(ORIGIN, X_AXIS), plane(ORIGIN, Y_AXIS), plane(ORIGIN, Z_AXIS), plane([0, 0, 1], Z_AXIS)];
    expect(intersectAt(planes, [1, 2, 3]).gap).toBeCloseTo(0.5, 6);
  });
});
