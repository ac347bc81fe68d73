import { count } from '../../base/wording';
import { isGrave } from '../../check/finding';
import { POINT_EDGE } from '../../geometry/tolerances/checks';
import { endOf, facesOf, startOf } from '../../shape/brep';
import type { Edge, EdgeUse, Face } from '../../shape/brep';
import { isClosedChain } from '../../shape/topology/chain';
import { LOOP_FAULTS } from '../repair';
import type { Repair } from '../repair';
import { changeLoops, usersOf } from '../sewing/rewire';
import { SEWN_FAULTS } from '../sewing/sewing';
import { lengthOf } from '../sewing/tracks';
import { compareEdges } from '../sewing/twin-edges';
import { rewiringSteps } from '../sewing/write-back';

/** How often the body's faces use an edge. */
type Uses = (edge: Edge) => number;

/** A seam runs out and back too: to a pole, or in a faulty body to a rim that is lost. */
function mayHaveBareSeam({ surface }: Face, isFaulty: boolean): boolean {
  if (!surface || surface.poles.length > 0) return true;
  const isClosed = surface.ranges.some(({ period }) => period > 0);
  return isClosed && (isFaulty || (surface.kind !== 'cylinder' && surface.kind !== 'torus'));
}

function isNull({ edge }: EdgeUse, loop: readonly EdgeUse[], face: Face, usesOf: Uses): boolean {
  if (edge.start !== edge.end || edge.problem) return false;
  if (lengthOf(edge) <= POINT_EDGE) return face.surface?.poles.length === 0;
  // From a vertex to itself is a full turn, but not along the curve of an arc that is sewn and has no such turn beside it.
  const isArcOfIt = ({ edge: other }: EdgeUse) =>
    other.start !== other.end && other.curve === edge.curve && usesOf(other) === 2;
  return loop.some(isArcOfIt) && usesOf(edge) === 1;
}

function isSpike(out: EdgeUse, back: EdgeUse, usesOf: Uses): boolean {
  if (startOf(out) === endOf(out) || endOf(out) !== startOf(back)) return false;
  if (out.edge === back.edge) return out.forward !== back.forward;
  if (startOf(out) !== endOf(back) || usesOf(out.edge) > 1 || usesOf(back.edge) > 1) return false;
  return compareEdges(out.edge, back.edge, POINT_EDGE) !== undefined;
}

function withoutSpikes(uses: readonly EdgeUse[], usesOf: Uses): EdgeUse[] {
  const path: EdgeUse[] = [];
  for (const use of uses) {
    if (path.length > 0 && isSpike(path[path.length - 1], use, usesOf)) path.pop();
    else path.push(use);
  }
  let ends = 0;
  while (path.length > 2 * ends + 2 && isSpike(path[path.length - 1 - ends], path[ends], usesOf)) ends++;
  return path.slice(ends, path.length - ends);
}

function withoutRepeats(uses: readonly EdgeUse[], usesOf: Uses): readonly EdgeUse[] {
  if (new Set(uses.map(({ edge }) => edge)).size === uses.length) return uses;
  const isRepeat = (use: EdgeUse, i: number) =>
    uses.findIndex(({ edge, forward }) => edge === use.edge && forward === use.forward) < i;
  // A seam with one sense wrong is also run through twice the same way, but by no other face.
  const once = uses.filter((use, i) => !isRepeat(use, i) || usesOf(use.edge) <= 2);
  if (isClosedChain(once)) return once;
  const last = uses.filter(
    (use, i) => usesOf(use.edge) <= 2 || uses.findLastIndex(({ edge }) => edge === use.edge) === i,
  );
  return isClosedChain(last) ? last : once;
}

export const TIDY_LOOPS: Repair = {
  name: 'tidy-loops',
  kind: 'safe',
  title: 'Tidy loops',
  explanation:
    'Edges that bound nothing are taken out of their loop: one with no length, one that is listed twice, and a spike that runs out and straight back.',
  uncovers: [...LOOP_FAULTS, ...SEWN_FAULTS],
  summarise: (mended) => `Took ${count(mended, 'idle edge')} out of ${mended === 1 ? 'its loop' : 'their loops'}.`,
  plan(body, { findings }) {
    const isFaulty = findings.some((found) => isGrave(found) && found.code.startsWith('topology.'));
    const faces = facesOf(body.shells);
    let users: Map<Edge, Face[]> | undefined;
    const usesOf = (edge: Edge) => (users ??= usersOf(faces)).get(edge)?.length ?? 0;
    const tidied = changeLoops(faces, ({ uses }, face) => {
      if (face.incomplete || uses.length < 2 || uses.some(({ edge }) => edge.implied && edge.curve)) return uses;
      const some = withoutRepeats(uses, usesOf).filter((use) => !isNull(use, uses, face, usesOf));
      const rest = mayHaveBareSeam(face, isFaulty) ? some : withoutSpikes(some, usesOf);
      return rest.length > 0 ? rest : uses;
    });
    const usesIn = ({ loops }: Face) => loops.reduce((sum, { uses }) => sum + uses.length, 0);
    return rewiringSteps(faces, tidied, (changes) => ({
      reshapes: changes.map(({ before }) => before.id),
      mended: changes.reduce((sum, { before, after }) => sum + usesIn(before) - usesIn(after), 0),
    }));
  },
};
