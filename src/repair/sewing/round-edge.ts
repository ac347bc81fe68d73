import { TURN, modulo } from '../../geometry/interval';
import { INTO_FACE, SAME_BEARING } from '../../geometry/tolerances/sewing';
import { addScaled, cross, dot, normalise, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Side } from './rewire';
import { Track, lengthOf } from './tracks';

/** The unit vector, square to the edge, in which a face leaves the middle of it. */
export function intoFace({ face, use: { edge }, along }: Side): Vec3 | undefined {
  const { surface, sameSense } = face;
  if (!surface) return undefined;
  const track = new Track(edge);
  const heading = track.heading(track.parameterAt(0.5));
  const near = surface.project(track.pointAt(0.5));
  const foot = surface.point(...near);
  const left = scale(cross(surface.normal(...near), heading), sameSense === along ? 1 : -1);
  // Faces that are tangent at the edge part only further in.
  const further = surface.point(...surface.project(addScaled(foot, left, INTO_FACE * lengthOf(edge)), near));
  const way = subtract(further, foot);
  return normalise(addScaled(way, heading, -dot(way, heading)));
}

/**
 * The sides at one edge in pairs that have a wedge of material between them. Nothing if material and space do not
 * alternate round it, or two faces lie on each other. `isReversed` tells the faces that their shell turns over.
 */
export function pairsRound(sides: readonly Side[], isReversed: (side: Side) => boolean): Side[][] | undefined {
  const ways = sides.flatMap((side) => [intoFace(side)].filter((way) => way !== undefined));
  if (ways.length < sides.length || sides.length % 2 === 1) return undefined;
  const track = new Track(sides[0].use.edge);
  const across = cross(track.heading(track.parameterAt(0.5)), ways[0]);
  const round = sides
    .map((side, i) => ({ side, angle: modulo(Math.atan2(dot(ways[i], across), dot(ways[i], ways[0])), TURN) }))
    .sort((a, b) => a.angle - b.angle);
  const runsAlong = (side: Side) => side.along !== isReversed(side);
  const pairs: Side[][] = [];
  for (const [i, { side, angle }] of round.entries()) {
    const next = round[(i + 1) % round.length];
    if (!(modulo(next.angle - angle, TURN) > SAME_BEARING) || runsAlong(side) === runsAlong(next.side))
      return undefined;
    // The normal of a face that runs along the edge points the way in which the angle grows, away from its material.
    if (!runsAlong(side)) pairs.push([side, next.side]);
  }
  return pairs;
}
