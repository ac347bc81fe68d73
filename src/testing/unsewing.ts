import { ORIGIN, normalise, polygonNormal, scale, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { idOf } from './step-builder';
import type { Argument, Ref, StepBuilder } from './step-builder';

/** A copy of an instance and of all that it refers to, moved by `shift`. */
export function deepCopy(step: StepBuilder, ref: Ref, shift: Vec3 = ORIGIN, copies = new Map<Ref, Ref>()): Ref {
  const { type, args } = step.records[idOf(ref) - 1];
  const copy = (argument: Argument): Argument => {
    if (typeof argument === 'object') return argument.map(copy);
    return typeof argument === 'string' && argument.startsWith('#')
      ? deepCopy(step, argument, shift, copies)
      : argument;
  };
  const moved = () => (args[1] as number[]).map((x, k) => x + step.length(shift[k]));
  const made =
    copies.get(ref) ?? (type === 'CARTESIAN_POINT' ? step.item(type, moved()) : step.add(type, ...args.map(copy)));
  copies.set(ref, made);
  return made;
}

/** The faces with edges and vertices of their own, each moved by `jitter` in another direction. */
export function unsewn(step: StepBuilder, faces: readonly Ref[], jitter = 0): Ref[] {
  return faces.map((face, n) => {
    const way = normalise([Math.sin(7 * n + 1), Math.sin(11 * n + 2), Math.sin(17 * n + 3)]);
    const copy = deepCopy(step, face, scale(way, jitter));
    // The original would be a face that is in no shell.
    step.records[idOf(face) - 1] = { type: 'APPLICATION_CONTEXT', args: ["''"] };
    return copy;
  });
}

/** Plane faces on these corners, anticlockwise from outside. They share every vertex and edge that they have in common. */
export function polyhedron(step: StepBuilder, polygons: readonly (readonly Vec3[])[], faceted = false): Ref[] {
  const known = new Map<string, Ref>();
  const once = (key: string, make: () => Ref) => known.get(key) ?? (known.set(key, make()).get(key) as Ref);
  const vertex = (point: Vec3) => once(point.join(), () => step.vertex(point));
  const side = (from: Vec3, to: Vec3) => {
    const back = known.get([to, from].join());
    return back ? `-${back}` : once([from, to].join(), () => step.edge(vertex(from), vertex(to), step.line(from, to)));
  };
  return polygons.map((corners) => {
    const plane = step.plane(corners[0], polygonNormal(corners), subtract(corners[1], corners[0]));
    if (!faceted)
      return step.face(plane, [step.loop(...corners.map((at, i) => side(at, corners[(i + 1) % corners.length])))]);
    const loop = step.item(
      'POLY_LOOP',
      corners.map((at) => step.point(at)),
    );
    return step.item('FACE_SURFACE', [step.item('FACE_OUTER_BOUND', loop, true)], plane, true);
  });
}

/** The sides of a box, for `polyhedron`: at low and high x, then y, then z. */
export function boxSides(low: Vec3, high: Vec3): Vec3[][] {
  return [0, 1, 2].flatMap((axis) =>
    [low, high].map((level) => {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const at = (a: Vec3, b: Vec3) => level.with(u, a[u]).with(v, b[v]) as readonly number[] as Vec3;
      const corners = [at(low, low), at(high, low), at(high, high), at(low, high)];
      return level === high ? corners : corners.reverse();
    }),
  );
}
