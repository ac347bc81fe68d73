import { distance, dot, lerp, norm, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { EditableMesh } from './editable-mesh';
import type { FacePoint, PointMaker } from './face-points';
import type { Tolerance } from './quality';
import { next } from './triangulate';
import type { Triangulation } from './triangulate';

/** Each generation at least halves a step. What is still wrong after these is a crease or a cusp, which no point mends. */
const CHORD_GENERATIONS = 12;
const ANGLE_GENERATIONS = 5;
/** The test points lie near, not at, the worst place of a triangle. */
const MARGIN = 0.92;
/** Inside a triangle the sag is at most 4/3 of that of its worst side. */
const CENTRE_RATIO = 0.75;

/** How far a chord's point is from the surface, given the surface's point with the same parameters. */
function sagAt(chordPoint: Vec3, { onSurface, normal }: FacePoint): number {
  const gap = subtract(onSurface, chordPoint);
  return Math.abs(dot(gap, normal));
}

/** Adds inner points until every triangle is within the tolerance. False if that takes more than `budget` points. */
export function refine(
  points: FacePoint[],
  triangulation: Triangulation,
  maker: PointMaker,
  tolerance: Tolerance,
  budget: number,
): boolean {
  const { corners, twins } = triangulation;
  const queue = Array.from({ length: corners.length / 3 }, (_, triangle) => triangle);
  const queued = queue.map(() => true);
  /** Of each inner half-edge whose triangle has passed since it last changed. */
  const sags = corners.map(() => 0);
  const passed = queue.map(() => false);
  const mesh = new EditableMesh(points, triangulation, (triangle) => {
    if (!queued[triangle]) queue.push(triangle);
    queued[triangle] = true;
    passed[triangle] = false;
  });
  const limit = MARGIN * tolerance.chord;
  const leastCosine = Math.cos(tolerance.angle * 1.001);

  /** A side that ends on a pole runs straight there, whichever of the pole's nodes the triangle has. */
  const seenFrom = (point: FacePoint, other: FacePoint): FacePoint => {
    if (!point.pole) return point;
    const moved = point.pole.axis === 0 ? maker.at(point.x, other.y) : maker.at(other.x, point.y);
    return { ...moved, pole: point.pole };
  };
  const sideSag = (a: FacePoint, b: FacePoint): number => {
    const middle = maker.at((a.x + b.x) / 2, (a.y + b.y) / 2);
    const chord = subtract(b.onSurface, a.onSurface);
    const centre = lerp(a.onSurface, b.onSurface, 0.5);
    // A side across an inflection touches the surface in the middle; the normals at its ends give it away.
    const wave = 0.048 * Math.abs(dot(chord, a.normal) + dot(chord, b.normal));
    const adrift = distance(middle.onSurface, centre) - 0.5 * norm(chord[0], chord[1], chord[2]);
    return Math.max(sagAt(centre, middle) + wave, adrift);
  };

  for (let at = 0; at < queue.length; at++) {
    if (points.length > budget) return false;
    const triangle = queue[at];
    queued[triangle] = false;
    let worst = -1;
    let worstExcess = 1;
    let deepest = 0;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const [from, to] = [points[corners[edge]], points[corners[next(edge)]]];
      const twin = twins[edge];
      if (from.pole && to.pole) continue;
      if (twin >= 0 && passed[Math.floor(twin / 3)]) {
        deepest = Math.max(deepest, (sags[edge] = sags[twin]));
        continue;
      }
      const [a, b] = [seenFrom(from, to), seenFrom(to, from)];
      const sag = (sags[edge] = sideSag(a, b));
      deepest = Math.max(deepest, sag);
      const generation = Math.max(from.generation, to.generation);
      if (twin < 0 || generation >= CHORD_GENERATIONS) continue;
      const cosine = dot(a.normal, b.normal);
      const turns =
        cosine < leastCosine && generation < ANGLE_GENERATIONS && distance(a.onSurface, b.onSurface) > tolerance.chord;
      const excess = Math.max(sag / limit, turns ? (1 - cosine) / (1 - leastCosine) : 0);
      if (excess > worstExcess) [worst, worstExcess] = [edge, excess];
    }

    if (worst >= 0) {
      const [a, b] = [points[corners[worst]], points[corners[next(worst)]]];
      const middle = maker.at((a.x + b.x) / 2, (a.y + b.y) / 2);
      middle.generation = Math.max(a.generation, b.generation) + 1;
      if (mesh.splitEdge(worst, middle)) continue;
    } else if (deepest > CENTRE_RATIO * limit) {
      const [a, b, c] = [0, 1, 2].map((corner) => points[corners[3 * triangle + corner]]);
      const centre = maker.at((a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3);
      centre.generation = Math.max(a.generation, b.generation, c.generation) + 1;
      const sag = sagAt(lerp(lerp(a.onSurface, b.onSurface, 0.5), c.onSurface, 1 / 3), centre);
      const mendable = centre.generation <= ANGLE_GENERATIONS && !a.pole && !b.pole && !c.pole;
      if (sag > limit && mendable && mesh.splitTriangle(triangle, centre)) continue;
    }
    passed[triangle] = true;
  }
  return true;
}
