import { count } from '../../base/wording';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { linkedGroups } from '../../check/topology/groups';
import { Entity } from '../../entities/entity';
import { ref, refs } from '../../entities/records';
import { cross, distance, dot, length, normalise, polygonNormal, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { reverseUse, startOf } from '../../shape/brep';
import type { EdgeUse, Shell } from '../../shape/brep';
import { chainUses, isClosedChain } from '../../shape/topology/chain';
import { pointsAlong } from '../../shape/topology/edge-span';
import type { ModelWriter } from '../../writer/model-writer';
import { setReferences } from '../edits';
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

function createFace(out: ModelWriter, rims: readonly Rim[]): number {
  const { geometry, topology } = out;
  const bounds = rims.map(({ uses }, i) => {
    const loop = topology.loop(uses.map(({ edge, forward }) => ({ edge: edge.id, forward })));
    return topology.bound({ loop, outer: i === 0, orientation: true });
  });
  const [{ points, normal }] = rims;
  const across = normalise(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const [axis, refDirection] = [normal, across].map((along) =>
    ref(out.add('DIRECTION', { directionRatios: [...along] })),
  );
  const position = ref(out.add('AXIS2_PLACEMENT_3D', { location: ref(geometry.point(points[0])), axis, refDirection }));
  const faceGeometry = ref(out.add('PLANE', { position }));
  return out.add('ADVANCED_FACE', { bounds: refs(bounds), faceGeometry, sameSense: true });
}

export const CAP_HOLES: Repair = {
  name: 'cap-holes',
  kind: 'unsafe',
  title: 'Cap flat holes',
  explanation:
    "An opening in a closed shell whose rim lies in one plane, within the profile's limit, gets a flat face. Rims inside it become its holes. The face that was lost may not have been flat.",
  uncovers: ['geometry.inside-out', 'geometry.void-orientation'],
  summarise: (mended) => `Capped ${count(mended, 'hole')}.`,
  treats: ['topology.free-edge'],
  plan: (body, { limit }) => [
    {
      reshapes: [],
      apply({ model, out }) {
        let mended = 0;
        for (const shell of body.shells) {
          // Around a face that could not be read, edges only seem free.
          if (!shell.declared || !shell.closed || shell.faces.some(({ face }) => face.incomplete)) continue;
          const listed = Entity.read(model, shell.id, 'CONNECTED_FACE_SET').someRefs('cfsFaces');
          // A shell that two bodies share has its caps from the first.
          if (listed.length > shell.faces.length) continue;
          const caps = openings(shell, limit).map((rims) => createFace(out, rims));
          if (caps.length > 0) setReferences(model, shell.id, 'CONNECTED_FACE_SET', 'cfsFaces', [...listed, ...caps]);
          mended += caps.length;
        }
        return mended;
      },
    },
  ],
};
