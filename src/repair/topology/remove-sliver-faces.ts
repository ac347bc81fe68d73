import { count } from '../../base/wording';
import { LONE_EDGE } from '../../geometry/tolerances/sewing';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Edge, Face, Vertex } from '../../shape/brep';
import type { Repair, Step } from '../repair';
import { canGiveWay, edgesAtVertices, isTiny, slackFor } from '../sewing/collapse';
import { removeFaces } from '../sewing/copies';
import { misfitOn } from '../sewing/misfit';
import { replaceEdges, replaceVertices, usersOf } from '../sewing/rewire';
import type { Run } from '../sewing/rewire';
import { SEWN_FAULTS } from '../sewing/sewing';
import { lengthOf } from '../sewing/tracks';
import { compareEdges } from '../sewing/twin-edges';
import type { Twins } from '../sewing/twin-edges';
import { changedFaces, verticesOf, writeBack } from '../sewing/write-back';

/** A face of two long edges that run together, with or without tiny ones between their ends. */
interface Sliver extends Twins {
  readonly face: Face;
  readonly ends: readonly Edge[];
}

function asSliver(face: Face, width: number): Sliver | undefined {
  const uses = face.loops.flatMap((loop) => loop.uses);
  if (face.problem || uses.length < 2 || uses.length > 4) return undefined;
  const edges = edgesOf([face]);
  const ends = edges.filter((edge) => isTiny(edge, width));
  const [a, b, third] = edges.filter((edge) => !ends.includes(edge)) as (Edge | undefined)[];
  const twins =
    a && b && !third && !a.implied && uses.length - ends.length <= 3 ? compareEdges(a, b, width) : undefined;
  return twins && width < LONE_EDGE * lengthOf(twins.kept) ? { ...twins, face, ends } : undefined;
}

const swapped = (sliver: Sliver): Sliver => ({ ...sliver, kept: sliver.spare, spare: sliver.kept });

/** The vertices of the spare edge, each with that which takes its place. */
function heirsOf({ kept, spare, opposed }: Sliver): Map<Vertex, Vertex> {
  const ends = opposed ? [kept.end, kept.start] : [kept.start, kept.end];
  return new Map([spare.start, spare.end].map((vertex, i) => [vertex, ends[i]]));
}

export const REMOVE_SLIVER_FACES: Repair = {
  name: 'remove-sliver-faces',
  kind: 'unsafe',
  title: 'Remove sliver faces',
  explanation:
    "A face narrower than the profile's limit is taken out, and the faces on its two sides are given one of its edges. Unless the repair is named, that edge must lie on both of them.",
  uncovers: SEWN_FAULTS,
  summarise: (mended) => `Removed ${count(mended, 'sliver face')}.`,
  plan(body, context) {
    const faces = facesOf(body.shells.filter(({ declared }) => declared));
    const slivers = faces.flatMap((face) => (asSliver(face, context.limit) && asSliver(face, context.tolerance)) ?? []);
    if (slivers.length === 0) return [];
    const users = usersOf(faces);
    const edgesAt = edgesAtVertices(faces);
    const othersAt = (edge: Edge, { face }: Sliver) => (users.get(edge) ?? []).filter((other) => other !== face);
    const fits = (sliver: Sliver) => {
      const { kept, spare, face } = sliver;
      const slack = context.named ? context.tolerance : slackFor(sliver.gap);
      const neighbours = othersAt(spare, sliver);
      if (neighbours.length !== 1 || othersAt(kept, sliver).length !== 1 || neighbours[0] === othersAt(kept, sliver)[0])
        return false;
      const beside = (vertex: Vertex) => edgesAt.all(vertex).filter((edge) => !users.get(edge)?.includes(face));
      const isLong = (edge: Edge) => sliver.gap < LONE_EDGE * lengthOf(edge);
      return (
        misfitOn(kept, neighbours) <= slack + misfitOn(spare, neighbours) &&
        [...heirsOf(sliver)].every(
          ([old, heir]) => beside(old).every(isLong) && canGiveWay(old, heir, beside(old), slack),
        )
      );
    };
    const touched = new Set<Face>();
    return slivers.flatMap((found): Step[] => {
      const sliver = [found, swapped(found)].find(fits);
      const near = verticesOf([found.face]).flatMap((vertex) =>
        edgesAt.all(vertex).flatMap((edge) => users.get(edge) ?? []),
      );
      // One that shares a neighbour with another waits for the next turn.
      if (!sliver || near.some((face) => touched.has(face) || face.incomplete)) return [];
      for (const face of near) touched.add(face);
      const { face, kept, spare, opposed, ends } = sliver;
      const runs = new Map<Edge, Run>([
        ...ends.map((edge) => [edge, []] as [Edge, Run]),
        [spare, [{ edge: kept, forward: !opposed }]],
      ]);
      const heirs = heirsOf(sliver);
      const before = [...new Set(near)].filter((other) => other !== face);
      const after = replaceVertices(replaceEdges(before, runs), (vertex) => heirs.get(vertex) ?? vertex);
      const apply: Step['apply'] = ({ model, out }) => {
        writeBack(out, changedFaces(before, after));
        removeFaces(model, body, [face]);
        return 1;
      };
      return [{ apply, reach: context.tolerance, reshapes: [face.id] }];
    });
  },
};
