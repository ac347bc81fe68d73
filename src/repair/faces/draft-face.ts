import type { Work } from '../../base/work';
import { isTangled } from '../../check/geometry/crossing-boundary';
import { isFolded } from '../../check/geometry/folds';
import { ref, refs } from '../../entities/records';
import { FOLDED_SHARE, TANGLED_FACE } from '../../geometry/tolerances/repair';
import { meshAlone } from '../../mesh/body/lone-face';
import type { FaceFacts } from '../../mesh/face/face-mesher';
import { polylineLength } from '../../modelling/samples';
import { startOf } from '../../shape/brep';
import type { Body, Edge, Face, Loop } from '../../shape/brep';
import type { ModelWriter } from '../../writer/model-writer';
import type { Rim } from './rims';
import type { Support } from './support';

/** A face that is not in the file yet. */
export interface DraftFace {
  readonly support: Support;
  readonly rims: readonly Rim[];
  readonly face: Face;
  readonly area: number;
  /** The rim around all the others, if there is one. */
  readonly outer: Rim | undefined;
}

/** In place of an instance's number. */
const UNWRITTEN = -1;

export const loopOf = ({ uses }: Rim, index: number): Loop => ({
  id: UNWRITTEN - 2 * index - 1,
  boundId: UNWRITTEN - 2 * index - 2,
  outer: false,
  orientation: true,
  uses,
});

/** Whether the loops, as they run, bound one region. */
export const isSound = (facts: FaceFacts): boolean =>
  !facts.failure && facts.backwards.size === 0 && !facts.placement?.strays.length && !isTangled(facts, TANGLED_FACE);

/** Whether the face would lie back on its neighbours along a rim, and so only double them. */
function doublesBack(face: Face, { uses, curves, neighbours, length }: Rim): boolean {
  const folded = uses.reduce((sum, { edge }, i) => {
    const neighbour = neighbours.get(edge);
    return sum + (neighbour && isFolded(face, neighbour, edge) ? polylineLength(curves[i]) : 0);
  }, 0);
  return folded > FOLDED_SHARE * length;
}

/** Whether the face would only carry its neighbours on, all the way round: then they would have been one face. */
export function carriesOn({ face, rims }: DraftFace): boolean {
  const turned = { ...face, sameSense: !face.sameSense };
  return rims.every(({ uses, neighbours }) =>
    uses.every(({ edge }) => {
      const neighbour = neighbours.get(edge);
      return (
        neighbour?.surface?.kind === face.surface?.kind && neighbour !== undefined && isFolded(turned, neighbour, edge)
      );
    }),
  );
}

/** The face that the rims bound on a surface, if there is one. On a closed surface, that is the smaller of two. */
export function* draftFace(body: Body, support: Support, rims: readonly Rim[]): Work<DraftFace | undefined> {
  const loops = rims.map(loopOf);
  let best: DraftFace | undefined;
  for (const sameSense of [true, false]) {
    const face = { id: UNWRITTEN, surface: support.surface, surfaceId: UNWRITTEN, sameSense, loops };
    if (rims.some((rim) => doublesBack(face, rim))) continue;
    const facts = yield* meshAlone(body, face);
    if (!isSound(facts) || !(facts.area < (best?.area ?? Infinity))) continue;
    const outer = rims[loops.indexOf(facts.placement?.outermost as Loop)];
    best = { support, rims, face, area: facts.area, outer };
  }
  return best;
}

/** `written` has the numbers of edges that are new too. */
export function writeLoop(out: ModelWriter, { uses }: Rim, written?: ReadonlyMap<Edge, number>): number {
  if (uses[0].edge.implied) return out.add('POLY_LOOP', { polygon: refs(uses.map((use) => startOf(use).id)) });
  return out.topology.loop(uses.map(({ edge, forward }) => ({ edge: written?.get(edge) ?? edge.id, forward })));
}

export function writeFace(
  out: ModelWriter,
  draft: DraftFace,
  name: string,
  written?: ReadonlyMap<Edge, number>,
): number {
  const { support, rims, outer, face } = draft;
  const bounds = rims.map((rim) => ({ loop: writeLoop(out, rim, written), outer: rim === outer, orientation: true }));
  const surface = typeof support.source === 'number' ? support.source : out.geometry.surface(support.source);
  if (!rims[0].uses[0].edge.implied) return out.topology.face(surface, bounds, face.sameSense, name);
  // An advanced face may not have a poly loop.
  const listed = refs(bounds.map((bound) => out.topology.bound(bound)));
  return out.add('FACE_SURFACE', { name, bounds: listed, faceGeometry: ref(surface), sameSense: face.sameSense });
}
