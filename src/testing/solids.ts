import { ORIGIN, X_AXIS, Z_AXIS, add, cross, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { Ref, StepBuilder } from './step-builder';

export type Point2 = readonly [number, number];

/** A corner of a profile, and the way from it to the next: straight, or an arc about a centre. */
export interface Corner {
  readonly at: Point2;
  readonly centre?: Point2;
  readonly clockwise?: boolean;
}

/** Anticlockwise around material, clockwise around a hole. */
export type Profile = readonly Corner[];

export const polygon = (...points: Point2[]): Profile => points.map((at) => ({ at }));
export const disc = (x: number, y: number, radius: number): Profile => [{ at: [x + radius, y], centre: [x, y] }];
export const hole = (x: number, y: number, radius: number): Profile => [{ ...disc(x, y, radius)[0], clockwise: true }];

export function roundedRectangle(width: number, depth: number, radius: number): Profile {
  const [x, y] = [width / 2 - radius, depth / 2 - radius];
  return [
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].flatMap(([sx, sy]): Profile => {
    const ends: Point2[] = [
      [sx * x, sy * (y + radius)],
      [sx * (x + radius), sy * y],
    ];
    if (sx === sy) ends.reverse();
    return [{ at: ends[0], centre: [sx * x, sy * y] }, { at: ends[1] }];
  });
}

export const radiusOf = ({ at, centre = at }: Corner) => Math.hypot(at[0] - centre[0], at[1] - centre[1]);

export interface Seams {
  /** Whether a face that goes all the way round has a seam edge. */
  readonly seam?: boolean;
}

/** The faces of profiles drawn up along z: the sides, then bottom, then top. */
export function prism(
  step: StepBuilder,
  profiles: readonly Profile[],
  height: number,
  { seam = true, base = ORIGIN }: Seams & { base?: Vec3 } = {},
): Ref[] {
  const lift = ([x, y]: Point2, z: number): Vec3 => add(base, [x, y, z]);
  const sides: Ref[] = [];
  const ends = profiles.map((profile) => {
    const after = (i: number) => (i + 1) % profile.length;
    const vertices = [0, height].map((z) => profile.map(({ at }) => step.vertex(lift(at, z))));
    const [bottom, top] = [0, height].map((z, level) =>
      profile.map((corner, i) => {
        const { at, centre, clockwise } = corner;
        const curve = centre
          ? step.circle(lift(centre, z), radiusOf(corner))
          : step.line(lift(at, z), lift(profile[after(i)].at, z));
        return step.edge(vertices[level][i], vertices[level][after(i)], curve, !clockwise);
      }),
    );
    const upright = profile.length > 1 || seam;
    const rises = upright
      ? profile.map(({ at }, i) => step.edge(vertices[0][i], vertices[1][i], step.line(lift(at, 0), lift(at, height))))
      : [];
    profile.forEach((corner, i) => {
      const along = subtract(lift(profile[after(i)].at, 0), lift(corner.at, 0));
      const surface = corner.centre
        ? step.item('CYLINDRICAL_SURFACE', step.placement(lift(corner.centre, 0)), step.length(radiusOf(corner)))
        : step.plane(lift(corner.at, 0), cross(along, Z_AXIS), along);
      const loops = upright
        ? [step.loop(bottom[i], rises[after(i)], `-${top[i]}`, `-${rises[i]}`)]
        : [step.loop(bottom[i]), step.loop(`-${top[i]}`)];
      sides.push(step.face(surface, loops, !corner.clockwise));
    });
    return { bottom: step.loop(...bottom.map((edge) => `-${edge}`).reverse()), top: step.loop(...top) };
  });
  return [
    ...sides,
    step.face(
      step.plane(base),
      ends.map((end) => end.bottom),
      false,
    ),
    step.face(
      step.plane(lift([0, 0], height)),
      ends.map((end) => end.top),
    ),
  ];
}

export function box(step: StepBuilder, x = 10, y = 20, z = 30, base = ORIGIN): Ref[] {
  return prism(step, [polygon([0, 0], [x, 0], [x, y], [0, y])], z, { base });
}

export interface RevolveOptions extends Seams {
  /** Marks each pole and apex with a vertex loop, where there is no seam. */
  readonly vertexLoop?: boolean;
  /** Writes surfaces of revolution in place of cones, spheres and tori. */
  readonly swept?: boolean;
}

const inMeridian = ([radius, height]: Point2): Vec3 => [radius, 0, height];
const MERIDIAN_NORMAL: Vec3 = [0, -1, 0];

/** The surface that a side of a profile sweeps, and whether its normal points out of the material. */
export function sweptSurface(step: StepBuilder, corner: Corner, to: Point2): [Ref, boolean] {
  const { at, centre, clockwise } = corner;
  const level = (z: number, axis = Z_AXIS) => step.placement([0, 0, z], axis);
  if (centre) {
    const [major, minor] = [centre[0], radiusOf(corner)].map((size) => step.length(size));
    if (major === 0) return [step.item('SPHERICAL_SURFACE', level(centre[1]), minor), !clockwise];
    if (major >= minor) return [step.item('TOROIDAL_SURFACE', level(centre[1]), major, minor), !clockwise];
    return [step.item('DEGENERATE_TOROIDAL_SURFACE', level(centre[1]), Math.abs(major), minor, major > 0), !clockwise];
  }
  const [outwards, upwards] = [to[0] - at[0], to[1] - at[1]];
  if (upwards === 0) return [step.item('PLANE', level(at[1])), outwards < 0];
  if (outwards === 0) return [step.item('CYLINDRICAL_SURFACE', level(at[1]), step.length(at[0])), upwards > 0];
  const axis: Vec3 = [0, 0, Math.sign(outwards * upwards)];
  const angle = step.angle(Math.atan(Math.abs(outwards / upwards)));
  return [step.item('CONICAL_SURFACE', level(at[1], axis), step.length(at[0]), angle), upwards > 0];
}

/** The faces of a profile, in radius and height, turned about z. A straight side on the axis gives no face. */
export function revolve(
  step: StepBuilder,
  profile: Profile,
  { seam = true, vertexLoop, swept }: RevolveOptions = {},
): Ref[] {
  // A corner on the axis gets a vertex only if something uses it.
  const made: Ref[] = [];
  const vertex = (i: number) => (made[i] ??= step.vertex(inMeridian(profile[i].at)));
  const rims = profile.map(({ at }, i) =>
    at[0] > 0 ? [step.edge(vertex(i), vertex(i), step.circle([0, 0, at[1]], at[0]))] : [],
  );
  return profile.flatMap((corner, i) => {
    const next = (i + 1) % profile.length;
    const { at, centre, clockwise } = corner;
    const to = profile[next].at;
    if (!centre && at[0] === 0 && to[0] === 0) return [];
    const flat = !centre && at[1] === to[1];
    const curve = () =>
      centre
        ? step.circle(inMeridian(centre), radiusOf(corner), MERIDIAN_NORMAL, X_AXIS)
        : step.line(inMeridian(at), inMeridian(to));
    const axis = () => step.item('AXIS1_PLACEMENT', step.point(ORIGIN), step.direction(Z_AXIS));
    const [surface, outwards] =
      swept && !flat
        ? [step.item('SURFACE_OF_REVOLUTION', curve(), axis()), !clockwise]
        : sweptSurface(step, corner, to);
    const [lower, upper] = [rims[i], rims[next].map((rim) => `-${rim}`)];
    if (seam && !flat) {
      const edge = step.edge(vertex(i), vertex(next), curve(), !clockwise);
      return step.face(surface, [step.loop(...lower, edge, ...upper, `-${edge}`)], outwards);
    }
    const poles = vertexLoop && !flat ? [i, next].filter((k) => rims[k].length === 0).slice(0, 1) : [];
    const loops = [
      ...[...lower, ...upper].map((rim) => step.loop(rim)),
      ...poles.map((k) => step.item('VERTEX_LOOP', vertex(k))),
    ];
    return step.face(surface, loops, outwards);
  });
}

export const cylinder = (step: StepBuilder, radius: number, height: number, options?: RevolveOptions): Ref[] =>
  revolve(step, polygon([0, 0], [radius, 0], [radius, height], [0, height]), options);

export const cone = (step: StepBuilder, radius: number, height: number, options?: RevolveOptions): Ref[] =>
  revolve(step, polygon([0, 0], [radius, 0], [0, height]), options);

export const sphere = (step: StepBuilder, radius: number, options?: RevolveOptions): Ref[] =>
  revolve(step, [{ at: [0, -radius], centre: [0, 0] }, { at: [0, radius] }], options);

export const torus = (step: StepBuilder, major: number, minor: number, options?: RevolveOptions): Ref[] =>
  revolve(step, disc(major, 0, minor), options);
