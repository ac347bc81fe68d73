import { count } from '../../base/wording';
import { limitFor } from '../../check/profile';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { linkedGroups } from '../../check/topology/groups';
import { Entity } from '../../entities/entity';
import { cross, distance, dot, length, normalise, polygonNormal, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { DERIVED, FALSE, Ref, TRUE } from '../../part21/value';
import { reverseUse, startOf } from '../../shape/brep';
import type { EdgeUse, Shell } from '../../shape/brep';
import { chainUses, isClosedChain } from '../../shape/topology/chain';
import { pointsAlong } from '../../shape/topology/edge-span';
import type { Units } from '../../shape/units';
import { setReferences } from '../edits';
import { createItem, createPoint } from '../new-geometry';
import type { Repair } from '../repair';

/** A flat, closed chain of free edges, in the direction in which the missing face ran through them. */
interface Rim {
  readonly uses: readonly EdgeUse[];
  readonly points: readonly Vec3[];
  readonly normal: Vec3;
  readonly area: number;
}

const SEGMENTS = 32;

const liesOn = ({ points: [origin], normal }: Rim, points: readonly Vec3[], reach: number) =>
  points.every((point) => Math.abs(dot(subtract(point, origin), normal)) <= reach);

function rimOf(free: readonly EdgeUse[], reach: number): Rim | [] {
  const [uses, ...others] = chainUses(free);
  if (others.length > 0 || !isClosedChain(uses) || new Set(uses.map(startOf)).size < uses.length) return [];
  if (uses.some(({ edge }) => edge.implied || edge.problem)) return [];
  const points = uses.flatMap(({ edge, forward }) =>
    forward ? pointsAlong(edge, SEGMENTS) : pointsAlong(edge, SEGMENTS).reverse(),
  );
  const vector = polygonNormal(points);
  const rim = { uses, points, normal: normalise(vector), area: length(vector) / 2 };
  const perimeter = points.slice(1).reduce((sum, point, i) => sum + distance(point, points[i]), 0);
  // A crack wants sewing, not a face.
  return rim.area > reach * perimeter && liesOn(rim, points, reach) ? rim : [];
}

function surrounds({ points, normal }: Rim, centre: Vec3): boolean {
  const rays = points.map((point) => subtract(point, centre));
  const turn = rays
    .slice(1)
    .reduce((sum, ray, i) => sum + Math.atan2(dot(cross(rays[i], ray), normal), dot(rays[i], ray)), 0);
  return Math.abs(turn) > Math.PI;
}

/** The rims of each missing face, the outer one first. */
function openings(shell: Shell, reach: number): Rim[][] {
  const free = new Set(freeEdges(facesAtEdges(shell)));
  const uses = [...new Map(shell.faces.map((use) => [use.face, use])).values()].flatMap(({ face, reversed }) =>
    face.loops.flatMap((loop) =>
      (loop.orientation === reversed ? loop.uses : loop.uses.map(reverseUse)).filter((use) => free.has(use.edge)),
    ),
  );
  const rims = linkedGroups(uses, ({ edge }) => [edge.start, edge.end]).flatMap((group) => rimOf(group, reach));
  const faces: Rim[][] = [];
  for (const rim of rims.sort((a, b) => b.area - a.area)) {
    const around = faces.findLast(
      ([outer]) =>
        dot(outer.normal, rim.normal) < 0 && liesOn(outer, rim.points, reach) && surrounds(outer, rim.points[0]),
    );
    if (!around?.push(rim)) faces.push([rim]);
  }
  return faces;
}

function createFace(model: Model, rims: readonly Rim[], units: Units): Ref {
  const bounds = rims.map(({ uses }, i) => {
    const edges = uses.map(({ edge, forward }) =>
      createItem(model, 'ORIENTED_EDGE', DERIVED, DERIVED, new Ref(edge.id), forward ? TRUE : FALSE),
    );
    return createItem(model, i === 0 ? 'FACE_OUTER_BOUND' : 'FACE_BOUND', createItem(model, 'EDGE_LOOP', edges), TRUE);
  });
  const [{ points, normal }] = rims;
  const across = normalise(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const directions = [normal, across].map((direction) => createItem(model, 'DIRECTION', [...direction]));
  const placement = createItem(model, 'AXIS2_PLACEMENT_3D', createPoint(model, points[0], units), ...directions);
  return createItem(model, 'ADVANCED_FACE', bounds, createItem(model, 'PLANE', placement), TRUE);
}

export const CAP_HOLES: Repair = {
  name: 'cap-holes',
  kind: 'unsafe',
  title: 'Cap flat holes',
  explanation:
    "An opening in a closed shell whose rim lies in one plane, within the profile's limit, gets a flat face. Rims inside it become its holes. The face that was lost may not have been flat.",
  uncovers: ['geometry.inside-out', 'geometry.void-orientation'],
  summarise: (mended) => `Capped ${count(mended, 'hole')}.`,
  mend(body, model, _invert, { limit, units }) {
    let mended = 0;
    for (const shell of body.shells) {
      // Around a face that could not be read, edges only seem free.
      if (!shell.declared || !shell.closed || shell.faces.some(({ face }) => face.incomplete)) continue;
      const listed = Entity.read(model, shell.id, 'CONNECTED_FACE_SET').someRefs(1);
      // A shell that two bodies share has its caps from the first.
      if (listed.length > shell.faces.length) continue;
      const caps = openings(shell, limitFor(limit, body)).map((rims) => createFace(model, rims, units).id);
      if (caps.length > 0) setReferences(model, shell.id, 'CONNECTED_FACE_SET', 1, [...listed, ...caps]);
      mended += caps.length;
    }
    return mended;
  },
};
