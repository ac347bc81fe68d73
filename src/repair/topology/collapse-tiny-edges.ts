import { count } from '../../base/wording';
import { LONE_EDGE } from '../../geometry/tolerances/sewing';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Edge, Face, Vertex } from '../../shape/brep';
import type { Repair } from '../repair';
import { canGiveWay, edgesAtVertices, isTiny, slackFor } from '../sewing/collapse';
import { replaceEdges, usersOf } from '../sewing/rewire';
import type { Run } from '../sewing/rewire';
import { SEWN_FAULTS } from '../sewing/sewing';
import { lengthOf } from '../sewing/tracks';
import { Weld } from '../sewing/weld';
import { fewer, rewiringSteps } from '../sewing/write-back';

/** Whether each loop of the face still encloses an area without these edges. */
const survives = ({ loops, incomplete }: Face, isGone: (edge: Edge) => boolean) =>
  !incomplete &&
  loops.every(({ uses }) => {
    const rest = uses.filter(({ edge }) => !isGone(edge)).map(({ edge }) => edge);
    const least = rest.some(({ curve }) => curve && curve.kind !== 'line') ? 1 : 3;
    return rest.length === uses.length || rest.length >= least;
  });

export const COLLAPSE_TINY_EDGES: Repair = {
  name: 'collapse-tiny-edges',
  kind: 'unsafe',
  title: 'Collapse tiny edges',
  explanation:
    "An edge shorter than the profile's limit, and far shorter than those beside it, is taken out of its loops and its two vertices become one. Unless the repair is named, that must open no gap between a vertex and a curve.",
  uncovers: SEWN_FAULTS,
  summarise: (mended) => `Collapsed ${count(mended, 'tiny edge')}.`,
  plan(body, context) {
    const faces = facesOf(body.shells);
    const tiny = edgesOf(faces).filter((edge) => isTiny(edge, context.limit) && isTiny(edge, context.tolerance));
    if (tiny.length === 0) return [];
    const users = usersOf(faces);
    const edgesAt = edgesAtVertices(faces);
    const weld = new Weld(faces);
    const gone = new Map<Edge, Run>();
    for (const edge of tiny) {
      const beside = (vertex: Vertex) => edgesAt.all(vertex).filter((other) => other !== edge);
      const [first, second] = [edge.start, edge.end].sort((a, b) => beside(b).length - beside(a).length || a.id - b.id);
      const size = lengthOf(edge);
      if (![...beside(first), ...beside(second)].every((other) => size < LONE_EDGE * lengthOf(other))) continue;
      // An edge that has both ends on the tiny one would become a closed one.
      if (beside(first).some((other) => beside(second).includes(other) && !other.curve?.range.period)) continue;
      if (!users.get(edge)?.every((face) => survives(face, (other) => other === edge || gone.has(other)))) continue;
      const slacks = context.named ? [slackFor(size), context.tolerance] : [slackFor(size)];
      const choices = slacks.flatMap((slack) => [
        { kept: first, old: second, slack },
        { kept: second, old: first, slack },
      ]);
      const choice = choices.find(({ kept, old, slack }) => canGiveWay(old, kept, beside(old), slack));
      if (!choice) continue;
      weld.collapse(edge, choice.kept);
      gone.set(edge, []);
    }
    return rewiringSteps(faces, weld.apply(replaceEdges(faces, gone)), (changes) => ({
      reach: context.tolerance,
      mended: fewer(changes, edgesOf),
    }));
  },
};
