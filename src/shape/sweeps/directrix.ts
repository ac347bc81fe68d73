import { LIMITS, spelled } from '../../base/limits';
import { Unusable } from '../../entities/entity';
import type { Entity } from '../../entities/entity';
import { TURN, subdivide } from '../../geometry/interval';
import { Spine, carried } from '../../geometry/spine';
import { GAP_LIMIT } from '../../geometry/tolerances';
import {
  EXACT_SHAPE,
  SAME_SECTION,
  SHARPEST_MITRE,
  SMOOTH_DIRECTRIX,
  WHOLE_SWEEP,
} from '../../geometry/tolerances/reading';
import { IDENTITY, compose, fromColumns, fromFrame, transformVector } from '../../geometry/transform';
import type { Frame, Mat4 } from '../../geometry/transform';
import {
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
  add,
  addScaled,
  angleBetween,
  distance,
  dot,
  scale,
  subtract,
} from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { between } from '../geometry/curves';
import type { GeometryReader, ReadSurface } from '../geometry/geometry-reader';
import { parametersOf } from '../geometry/parameters';
import { alongSpine, rotation, translation } from './motions';
import type { Motion } from './motions';
import { circleOf, courseOf, piecesOf } from './pieces';
import type { Piece } from './pieces';

export type Directed = Entity<'directrix' | 'startParam' | 'endParam'>;

interface Leg {
  readonly piece: Piece;
  readonly spine: Spine;
  readonly start: Frame;
  readonly end: Frame;
}

function piecesAlong(entity: Directed, reader: GeometryReader): Piece[] {
  const { id } = entity;
  const { geometry, parameter } = reader.curve(entity.ref('directrix'));
  const [from, to] = parametersOf(parameter, [entity.number('startParam'), entity.number('endParam')]);
  const { basis, sign, range } = between(geometry, from, to, parameter.scale > 0);
  const pieces = piecesOf(basis, sign * range.first, sign * range.last).filter(
    ({ curve, start, end }) => curve ?? distance(start, end) > 0,
  );
  if (from === to || pieces.length === 0) throw new Unusable(id, `#${id} is swept along no length of its directrix`);
  if (pieces.length > LIMITS.sweptFaces)
    throw new Unusable(id, `the directrix of #${id} has more than ${spelled(LIMITS.sweptFaces)} pieces`, true);
  // A spine has two ends, so one that would close is cut in two.
  const [{ curve, span, start, end }] = pieces;
  if (pieces.length > 1 || !curve || !range.period) return pieces;
  const middle = (span[0] + span[1]) / 2;
  return [
    { curve, span: [span[0], middle], start, end: curve.point(middle) },
    { curve, span: [middle, span[1]], start: curve.point(middle), end },
  ];
}

function legsOf(pieces: readonly Piece[], reference: ReadSurface | undefined): Leg[] {
  let before: Frame | undefined;
  return pieces.map((piece) => {
    const course = courseOf(piece);
    const { first, last } = course.range;
    let spine;
    if (reference) {
      spine = Spine.onSurface(course, reference.geometry, reference.reversed);
    } else {
      const { x, z } = new Spine(course, () => X_AXIS).frameAt(first);
      const across = before ? carried(before.x, before.z, z) : x;
      spine = piece.curve ? Spine.untwisted(course, across) : new Spine(course, () => across);
    }
    before = spine.frameAt(last);
    return { piece, spine, start: spine.frameAt(first), end: before };
  });
}

/** Moves each point along `direction` into a plane. */
function onto(origin: Vec3, normal: Vec3, direction: Vec3): Mat4 {
  const step = scale(direction, 1 / dot(direction, normal));
  const [x, y, z] = [X_AXIS, Y_AXIS, Z_AXIS].map((axis) => addScaled(axis, step, -dot(axis, normal)));
  return fromColumns(x, y, z, scale(step, dot(origin, normal)));
}

/** A translation or a rotation, if the leg's axes go with one. */
function plainMotion({ piece, spine, start }: Leg, size: number): Motion | undefined {
  const circle = circleOf(piece);
  if (piece.curve && !circle) return undefined;
  const arc = piece.span[1] - piece.span[0];
  const part = (share: number) => {
    if (!circle) return translation(scale(subtract(piece.end, piece.start), share));
    const { origin, z } = circle.frame;
    const angle = share * Math.min(Math.abs(arc), TURN * (1 - WHOLE_SWEEP));
    return rotation(origin, scale(z, Math.sign(arc)), angle, EXACT_SHAPE * size);
  };
  const { first, last } = spine.range;
  const follows = (share: number) =>
    distance(transformVector(part(share).matrix, start.x), spine.frameAt(first + share * (last - first)).x) <
    SAME_SECTION;
  return subdivide([0, 1], 4).slice(1).every(follows) ? part(1) : undefined;
}

/**
 * The way along a solid's directrix, and the map that puts a profile of the plane z = 0 at its start, with x along the
 * normal of the `reference` surface. `size` is the profile's. Two straight pieces meet in a mitre.
 */
export function followDirectrix(
  entity: Directed,
  reader: GeometryReader,
  size: number,
  reference?: ReadSurface,
): { placement: Mat4; motions: Motion[] } {
  const { id } = entity;
  const legs = legsOf(piecesAlong(entity, reader), reference);
  const motions = legs.map((leg) => plainMotion(leg, size));
  /** If leg n ends at a corner: the map that takes the section on one side of it into the plane that halves it. */
  const mitre = (n: number, side: 'before' | 'after'): Mat4 | undefined => {
    const next = (n + 1) % legs.length;
    const [{ end }, { start }] = [legs[n], legs[next]];
    const turn = angleBetween(end.z, start.z);
    const twist = angleBetween(carried(end.x, end.z, start.z), start.x);
    if (turn <= SMOOTH_DIRECTRIX && twist <= SMOOTH_DIRECTRIX) return undefined;
    if (
      turn < SHARPEST_MITRE &&
      twist <= SMOOTH_DIRECTRIX &&
      [n, next].every((k) => motions[k] && !legs[k].piece.curve)
    )
      return onto(end.origin, add(end.z, start.z), side === 'before' ? end.z : start.z);
    if (next === 0) return undefined;
    throw new Unusable(id, `the directrix of #${id} has a corner that Steplens cannot mitre`, true);
  };
  const last = legs.length - 1;
  const closes = last > 0 && distance(legs[0].start.origin, legs[last].end.origin) <= SAME_SECTION * size;
  return {
    placement: compose((closes && mitre(last, 'after')) || IDENTITY, fromFrame(legs[0].start)),
    motions: legs.map(({ piece, spine, end }, n) => {
      if (n < last && distance(end.origin, legs[n + 1].start.origin) > GAP_LIMIT)
        throw new Unusable(id, `the directrix of #${id} has a gap`);
      const corner = n < last || closes ? mitre(n, 'before') : undefined;
      const plain = motions[n];
      if (!plain && spine.jumps(size))
        throw new Unusable(id, `the profile of #${id} jumps or flips on its way, which Steplens cannot follow`, true);
      if (!plain || piece.curve) return plain ?? alongSpine(spine);
      return translation(subtract(piece.end, piece.start), corner ?? onto(end.origin, end.z, end.z));
    }),
  };
}
