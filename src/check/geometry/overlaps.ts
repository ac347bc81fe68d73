import { NEARLY_HALF } from '../../geometry/tolerances/checks';
import { MultiMap } from '../../base/multi-map';
import { Sphere } from '../../geometry/elementary-surfaces';
import { GAP_LIMIT } from '../../geometry/tolerances';
import { MOST_OF_A_SPHERE } from '../../geometry/tolerances/checks';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { BodyFacts } from '../../mesh/body/facts';
import { Boundaries } from '../../mesh/edges/boundaries';
import type { FaceFacts } from '../../mesh/face/face-mesher';
import { edgesOf } from '../../shape/brep';
import type { Edge, Face } from '../../shape/brep';
import { EdgeCurve } from '../quality/edge-curve';
import { Region } from '../quality/intersections/region';
import { middleOf } from './folds';

/** Radians; the turn of a side of the polygon that stands for a face's boundary. */
const SIDE_TURN = 0.3;

/** The share of its sphere that a face covers; none, if it is on another surface. */
export const shareOfSphere = ({ face: { surface }, area }: FaceFacts): number =>
  surface instanceof Sphere ? area / (4 * Math.PI * surface.radius ** 2) : 0;

export function facesByEdge(faces: Iterable<Face>): MultiMap<Edge, Face> {
  const users = new MultiMap<Edge, Face>();
  for (const face of faces) for (const edge of edgesOf([face])) users.add(edge, face);
  return users;
}

/**
 * On a sphere, any loop bounds a face whichever way it runs. One that takes the long way round gives itself away by
 * covering an edge of its neighbour, or by an edge that runs over another.
 */
export function overlappingFaces({ faces, chord }: BodyFacts): Face[] {
  const large = [...faces.values()].filter((facts) => shareOfSphere(facts) > NEARLY_HALF && !facts.failure);
  if (large.length === 0) return [];
  const users = facesByEdge(faces.keys());
  return large.flatMap((facts) => {
    const { face } = facts;
    const own = new Set(edgesOf([face]));
    const beside = edgesOf([...new Set([...own].flatMap((edge) => users.all(edge)))]).filter((edge) => !own.has(edge));
    let region: Region | undefined;
    const covers = (edge: Edge) => {
      region ??= new Region(face, new Boundaries([face], { chord, angle: SIDE_TURN }));
      const point = middleOf(edge);
      const place = region.surface.project(point);
      return region.surface.gapAt(point, place) <= GAP_LIMIT && region.holds(place, chord);
    };
    const runsOver = (arc: Edge) => {
      const track = new EdgeCurve(arc);
      const isUnder = (point: Vec3) => distance(point, track.curve.point(track.nearest(point))) <= GAP_LIMIT;
      const others = [...own, ...beside].filter((edge) => edge !== arc && new EdgeCurve(edge).length > 4 * chord);
      // The two sides of a seam may be written as two free edges.
      return users.all(arc).length > 1 && others.some((edge) => isUnder(middleOf(edge)));
    };
    return (shareOfSphere(facts) > MOST_OF_A_SPHERE && beside.some(covers)) || [...own].some(runsOver) ? [face] : [];
  });
}
